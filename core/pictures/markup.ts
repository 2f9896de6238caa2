// HTML and SVG in which text stays text.

/** Markup that is safe to put in a page as it is. */
export class Markup {
  readonly source: string;

  /** Only for markup that the program made. Users' text goes through `markup`. */
  constructor(source: string) {
    this.source = source;
  }

  toString(): string {
    return this.source;
  }
}

export type Content = Markup | string | number | bigint | false | undefined | readonly Content[];

/** A template whose values are escaped, unless they are `Markup`. Quote every attribute. Lists are joined. */
export function markup(parts: TemplateStringsArray, ...values: readonly Content[]): Markup {
  return new Markup(parts.reduce((source, part, i) => source + render(values[i - 1]) + part));
}

function render(content: Content): string {
  if (content instanceof Markup) return content.source;
  if (Array.isArray(content)) return content.map(render).join("");
  if (content === false || content === undefined) return "";
  // XML allows no control characters, even escaped.
  return String(content).replace(/[&<>"']/g, (char) => `&#${char.charCodeAt(0)};`).replace(/[^\P{Cc}\t\n]/gu, "\ufffd");
}
