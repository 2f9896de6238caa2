/** A path as typed at a question, where no shell expands `~` or removes the quotes that a dropped file comes with. */
export function typedPath(entry: string): string {
  const path = /^(['"])(.+)\1$/.exec(entry)?.[2] ?? entry;
  const home = Deno.env.get("HOME") ?? Deno.env.get("USERPROFILE");
  return home && path.startsWith("~/") ? home + path.slice(1) : path;
}
