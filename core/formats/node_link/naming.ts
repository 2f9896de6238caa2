import { GraphloupeError } from "../../../kernels/base/error.ts";
import type { Names } from "../../graph/names.ts";
import { counted, quoted } from "../../text/wording.ts";
import { Labels } from "../assembling/labels.ts";
import type { ReadContext } from "../format.ts";

const SHOWN_KEYS = 20;
/** Keys that the user may have meant for the names, the likeliest first. */
const NAME_KEYS = ["name", "label", "Name", "Label"];

/** Names vertices by an attribute, and by their ids where they lack it. Distinct vertices never get one name. */
export class Naming {
  readonly #context: ReadContext;
  readonly #keys: Set<string> = new Set(["id"]);
  readonly #values: Map<string, (string | undefined)[]>;

  constructor(context: ReadContext) {
    this.#context = context;
    const kept = context.names === undefined ? NAME_KEYS : [context.names];
    this.#values = new Map(kept.map((key) => [key, []]));
  }

  /** Records that nodes can have this attribute, and says whether its values matter. */
  offer(key: string): boolean {
    if (this.#keys.size <= SHOWN_KEYS || this.#values.has(key)) this.#keys.add(key);
    return this.#values.has(key);
  }

  set(vertex: number, key: string, value: string): void {
    if (this.offer(key) && value !== "") this.#values.get(key)![vertex] = value;
  }

  valuesOf(key: string): readonly (string | undefined)[] {
    return this.#values.get(key) ?? [];
  }

  /** `spell` gives the text of an id, where ids are kept in another form. */
  finish(ids: Names, defaultKey: string, spell?: (id: string) => string): Names {
    const { names: asked, note } = this.#context;
    if (asked !== undefined && !this.#keys.has(asked)) {
      const keys = [...this.#keys].slice(0, SHOWN_KEYS).map(quoted).join(", ");
      throw new GraphloupeError(`No node has the attribute ${quoted(asked)}. For --names, choose from ${keys}`);
    }
    const key = asked ?? defaultKey;
    const values = this.valuesOf(key);
    const idOf = (v: number): string => spell ? spell(ids.at(v)) : ids.at(v);
    if (asked === undefined && values.length === 0) this.#suggestKey(idOf);
    if (values.length === 0 && !spell && (asked ?? "id") === "id") return ids;
    const labels = new Labels();
    values.forEach((value, v) => labels.set(v, value!));
    const unnamed = ids.count - labels.count;
    if (unnamed > 0 && (asked ?? "id") !== "id") {
      note(`Kept the id of ${counted(unnamed, "vertex", "vertices")} with no ${quoted(key)}`);
    }
    for (let v = 0; v < ids.count; v++) if (!labels.has(v)) labels.set(v, idOf(v));
    return labels.toNames(ids.count, (text) => note(key === "id" ? text : `${text} (--names id gives the ids)`));
  }

  #suggestKey(idOf: (v: number) => string): void {
    const key = NAME_KEYS.find((key) => this.valuesOf(key).some((value, v) => value!.normalize("NFC") !== idOf(v)));
    if (key) this.#context.note(`Vertices are named by their ids, not their "${key}" (--names ${key})`);
  }
}
