export function isComment(line: string): boolean {
  return /^ *[#%]/.test(line);
}

/** The first line that is neither empty nor a comment, trimmed. */
export function firstRowOf(sample: readonly string[]): string {
  return sample.find((line) => line.trim() !== "" && !isComment(line))?.trim() ?? "";
}
