import { CHECKOUT } from "../shared_folder.ts";

/** Runs a program, and returns all that it printed. Throws that if it fails. */
export async function runProgram(program: string, args: string[], cwd: string = CHECKOUT): Promise<string> {
  const { success, stdout, stderr } = await new Deno.Command(program, { args, cwd, env: { NO_COLOR: "1" } }).output();
  const printed = [stdout, stderr].map((bytes) => new TextDecoder().decode(bytes)).join("");
  if (!success) throw new Error(printed.trim());
  return printed;
}

export function runDeno(args: string[], cwd?: string): Promise<string> {
  return runProgram(Deno.execPath(), args, cwd);
}
