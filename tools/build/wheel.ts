// A Python wheel with the executable among its scripts. setuptools builds the package, but takes only text as a script,
// so the executable is added with the `wheel` tool.
import { cpSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { VERSION } from "../../cli/program/version.ts";
import { CHECKOUT } from "../shared_folder.ts";
import { runProgram } from "./run.ts";
import type { Target } from "./targets.ts";

const SOURCES = ["pyproject.toml", "LICENSE", "python/graphloupe"];
/** The system's own comes second, since a package manager installs for that one, whichever leads the PATH. */
const PYTHONS = ["python3", "/usr/bin/python3", "python"];
/** As in pyproject.toml. An older one would ignore the project's settings there, and build an empty wheel. */
const OLDEST_SETUPTOOLS = 64;

export async function findPython(): Promise<string> {
  const check = `import setuptools, wheel; assert int(setuptools.__version__.split(".")[0]) >= ${OLDEST_SETUPTOOLS}`;
  for (const python of PYTHONS) {
    if (await runProgram(python, ["-c", check]).then(() => true, () => false)) return python;
  }
  throw new Error(
    `Building a wheel needs Python with setuptools ${OLDEST_SETUPTOOLS} or later, and wheel. ` +
      "Run pip install -U setuptools wheel, or apt install python3-setuptools python3-wheel",
  );
}

/** Writes the wheel into `folder`, and returns its path. */
export async function buildWheel(python: string, executable: string, target: Target, folder: string): Promise<string> {
  const scratch = await Deno.makeTempDir({ prefix: "graphloupe-wheel-" });
  const run = (...args: string[]): Promise<string> => runProgram(python, args, scratch);
  try {
    // From a copy, since setuptools writes beside the source, and would pack what an earlier build left there.
    for (const path of SOURCES) cpSync(join(CHECKOUT, path), join(scratch, path), { recursive: true });
    await run("-c", "from setuptools.build_meta import build_wheel; build_wheel('pure')");
    await run("-m", "wheel", "unpack", join("pure", readdirSync(join(scratch, "pure"))[0]));

    const name = `graphloupe-${VERSION}`;
    const tag = `py3-none-${target.wheelPlatform}`;
    const description = join(scratch, name, `${name}.dist-info`, "WHEEL");
    const text = await Deno.readTextFile(description);
    await Deno.writeTextFile(description, text.replace("py3-none-any", tag).replace("Purelib: true", "Purelib: false"));
    const script = target.name.startsWith("windows") ? "graphloupe.exe" : "graphloupe";
    cpSync(executable, join(scratch, name, `${name}.data`, "scripts", script));

    await run("-m", "wheel", "pack", name, "--dest-dir", folder);
    return join(folder, `${name}-${tag}.whl`);
  } finally {
    await Deno.remove(scratch, { recursive: true });
  }
}
