// Runs the real entry point as a child process.
import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { CHECKOUT } from "../tools/shared_folder.ts";

/** A folder that holds the bundled program, to be run in place of the source. */
export const BUNDLE = Deno.env.get("GRAPHLOUPE_BUNDLE");
export const ENTRY = BUNDLE ? join(BUNDLE, "main.js") : join(CHECKOUT, "cli/main.ts");

export function spawnCli(args: string[], options: Deno.CommandOptions = {}) {
  return new Deno.Command(Deno.execPath(), {
    args: ["run", "-A", ENTRY, ...args],
    stdin: "piped",
    stdout: "piped",
    stderr: "piped",
    ...options,
  }).spawn();
}

/** `line` is split at spaces, unless it is a list. */
export async function runCli(
  line: string | string[],
  input: string | Uint8Array = "",
  cwd?: string,
  env?: Record<string, string>,
) {
  const child = spawnCli(typeof line === "string" ? line.split(" ").filter(Boolean) : line, { cwd, env });
  // A command that fails early does not read its input.
  const writing = new Response(input as BodyInit).body!.pipeTo(child.stdin).catch(() => {});
  const { code, stdout, stderr } = await child.output();
  await writing;
  const decoder = new TextDecoder();
  return { code, stdout: decoder.decode(stdout), stderr: decoder.decode(stderr), bytes: stdout };
}

export function assertOneError(result: { code: number; stderr: string }, code: number, pattern: RegExp) {
  assert.match(result.stderr, pattern);
  assert.equal(result.stderr.trimEnd().split("\n").length, 1, result.stderr);
  assert.equal(result.code, code);
}

/** A temporary folder with some files, for `using`. */
export function scratch(files: Record<string, string | Uint8Array> = {}) {
  const path = Deno.makeTempDirSync({ prefix: "graphloupe-test-" });
  const folder = {
    path,
    at: (name: string) => join(path, name),
    run: (line: string | string[], input?: string | Uint8Array) => runCli(line, input, path),
    read: (name: string) => Deno.readTextFileSync(join(path, name)),
    write: (name: string, content: string | Uint8Array) =>
      Deno.writeFileSync(join(path, name), typeof content === "string" ? new TextEncoder().encode(content) : content),
    list: (name = "") => [...Deno.readDirSync(join(path, name))].map((entry) => entry.name).sort(),
    [Symbol.dispose]: () => Deno.removeSync(path, { recursive: true }),
  };
  for (const [name, content] of Object.entries(files)) folder.write(name, content);
  return folder;
}

/** A Python that can import the module, if there is one. In CI there must be. */
export function pythonWith(module: string) {
  const found = ["python3", "/usr/bin/python3"].find((python) => {
    try {
      return new Deno.Command(python, { args: ["-c", `import ${module}`] }).outputSync().success;
    } catch {
      return false;
    }
  });
  return found ?? (Deno.env.get("GRAPHLOUPE_REQUIRE_TOOLS") ? "python3" : undefined);
}

/** Whether a program is on the PATH. In CI it must be, so its tests are not skipped there. */
export function hasProgram(name: string) {
  const folders = (Deno.env.get("PATH") ?? "").split(delimiter);
  return folders.some((folder) => existsSync(join(folder, name))) || Boolean(Deno.env.get("GRAPHLOUPE_REQUIRE_TOOLS"));
}

/** A running `serve`, for `await using`. */
export function startServer(...flags: string[]) {
  return startServerOf(ENTRY, flags);
}

export async function startServerOf(entry: string, flags: string[] = []) {
  const args = ["run", "-A", entry, "serve", "--port", "0", "--quiet", ...flags];
  const child = spawnCli([], { args, stdin: "null", stderr: "inherit" });
  const reader = child.stdout.getReader();
  const address = new TextDecoder().decode((await reader.read()).value).trim();
  return {
    address,
    origin: new URL(address).origin,
    async [Symbol.asyncDispose]() {
      child.kill("SIGINT");
      await reader.cancel();
      assert.equal((await child.status).code, 0);
    },
  };
}
