// Messages name options as a command line spells them. Python and the web pages have their own names for them.
import type { Option } from "./syntax.ts";

/** A user's text in double quotes, which stays; or an option, as `--top`, `-r` or `-r (--radius)`. */
const MENTION = /"(?:[^"\\]|\\.)*"(?!\w)|(?<![^\s(])(?:-[a-zA-Z] \(--([a-z][a-z-]*)\)|--([a-z][a-z-]*)|-([a-zA-Z])\b)/g;
/** One word of a shell, less the punctuation of the sentence around it. */
const NEXT_WORD = /^ ((?:'[^']*'(?:\\'|"'")?)+|"[^"]*"|(?!--)[^\s'"(]\S*?)(?=[.,;]?\)?[.,;:]?(?:\s|$))/;
/** After these, `--top` belongs to the command line that the message suggests. */
const OTHER_COMMAND = /\b(?:graphloupe \S+|convert|info|crunch) $/;

/** As in "pass --frames N", where N is no value. */
export const PLACEHOLDER = /^(N|FILE|COLUMN|NAME)$/;
/** The end of an error that names a partial result, which only the command line leaves to its user. */
export const KEPT_PARTIAL = /\. Kept the .* before it in .*/;

/**
 * Rewrites each mention of one of `options`, with the value that follows it, if any. `spell` gets that value without a
 * shell's quotes.
 */
export function respellOptions(
  message: string,
  options: readonly Option[],
  spell: (option: Option, value?: string) => string,
): string {
  let [text, copied] = ["", 0];
  for (const { 0: whole, 1: both, 2: long, 3: letter, index } of message.matchAll(MENTION)) {
    const name = long ?? both;
    const option = options.find((option) => name ? option.name === name : letter && option.letter === letter);
    const [before, after] = [message.slice(0, index), message.slice(index + whole.length)];
    if (!option || index < copied || OTHER_COMMAND.test(before)) continue;
    const word = option.value ? valueAfter(option, before, after) : undefined;
    text += message.slice(copied, index) + spell(option, word && unquoted(word));
    copied = index + whole.length + (word === undefined ? 0 : word.length + 1);
  }
  return text + message.slice(copied);
}

/** A plain word is the sentence going on, as in "--top must be", unless it is a choice or ends a piece of advice. */
function valueAfter({ choices, value }: Option, before: string, after: string): string | undefined {
  const word = NEXT_WORD.exec(after)?.[1];
  if (word === undefined) return undefined;
  if (!/^[a-z]+$/.test(word) || choices?.includes(word) || value!.split("|").includes(word)) return word;
  const isAdvice = /\b(?:pass|else|add|try)\b[^.]*$/i.test(before);
  return isAdvice && /^(?:[.,;]|$| --)/.test(after.slice(word.length + 1)) ? word : undefined;
}

function unquoted(word: string): string {
  return /^['"]/.test(word) ? word.slice(1, -1).replace(/'\\''|'"'"'/g, "'") : word;
}
