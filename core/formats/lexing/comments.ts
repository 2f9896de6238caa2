export function isComment(line: string): boolean {
  return /^ *[#%]/.test(line);
}

/** The first line that is neither empty nor a comment, trimmed. */
export function firstRowOf(sample: readonly string[]): string {
  return sample.find((line) => line.trim() !== "" && !isComment(line))?.trim() ?? "";
}

/** How many cells each line has that is no comment, whatever its separator. */
export function widthsOf(sample: readonly string[]): number[] {
  return sample.filter((line) => !isComment(line)).map((line) => line.split(/[\s,;]+/).filter(Boolean).length);
}

/** The lines that are neither empty nor comments. */
export function rowsOf(lines: readonly string[]): string[] {
  return lines.filter((line) => line.trim() !== "" && !isComment(line));
}
