import assert from "node:assert/strict";
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { CHECKOUT } from "../tools/shared_folder.ts";

const sample = (name: string) => Deno.readTextFileSync(join(CHECKOUT, "testdata", name));

export const CLUSTER_FILES = {
  "net.gw": sample("network.gw"),
  "cold.cfg": sample("foam_cold.cfg"),
  "hot.cfg": sample("foam_hot.cfg"),
  "pairs": Array.from({ length: 299 }, (_, v) => `${v} ${(v + 1 + v * v % 290) % 300}\n`).join(""),
};

export const CRUNCH = "crunch -f net.gw -m er,geo -n 3 --seed 9";

/** Every file below a folder, with its bytes. */
export function treeOf(folder: string) {
  const files = (readdirSync(folder, { recursive: true }) as string[]).filter((name) =>
    statSync(join(folder, name)).isFile()
  );
  return Object.fromEntries(files.map((name) => [name, Deno.readFileSync(join(folder, name))]));
}

/** A name that would leave a file called "ran" if any shell or engine took it for code. */
const AWKWARD = `-a b'"$(touch ran){}`;

/** Each tool gives the same bytes, and leaves the same files, with `flags` as without. */
export async function assertSameAsLocal(newFolder, run, flags: string[]) {
  const jobs = [
    [["vcp_generate", "4", "1", "0", "net.gw", "--pairs", AWKWARD], ["--tasks", "3"]],
    [["vcp_generate", "3", "1", "1", "net.gw", "--pairs", "pairs", "-o", `${AWKWARD}.npy`, "--labels", "l.tsv"], [
      "--tasks",
      "2",
    ]],
    [["vcp_generate", "4", "1", "0", "named.el", "--pairs", "named.el", "--table"], ["--tasks", "2"]],
    [["swatches", "-f", `cold.cfg,${AWKWARD}.cfg`, "-ke", "-o", AWKWARD, "--classes", "c.tsv"], ["--tasks", "3"]],
    [[...CRUNCH.replace("-n 3", "-n 2").split(" "), "--significance", "-o", "table.tsv"], []],
    [["motifs", "net.gw", "--undirected", "--random", "5", "-o", "motifs.tsv"], ["--tasks", "2"]],
  ];
  const files = {
    ...CLUSTER_FILES,
    "named.el": "é =b\n=b c\nc d\nd =b\n",
    [AWKWARD]: CLUSTER_FILES.pairs,
    [`${AWKWARD}.cfg`]: CLUSTER_FILES["hot.cfg"],
  };
  using local = newFolder(files);
  using spread = newFolder(files);
  for (const [words, more] of jobs) {
    const [here, there] = [await local.run(words), await run(spread, [...words, ...more, ...flags])];
    assert.deepEqual([there.code, there.stdout], [0, here.stdout], there.stderr);
  }
  assert.deepEqual(treeOf(spread.path), treeOf(local.path));
  assert.deepEqual(spread.list(), local.list());
}

export function freePort() {
  using listener = Deno.listen({ hostname: "127.0.0.1", port: 0 });
  return listener.addr.port;
}

export async function until(isMet: () => unknown, what: string) {
  for (const began = Date.now(); !await isMet(); await new Promise((resolve) => setTimeout(resolve, 50))) {
    assert.ok(Date.now() - began < 90_000, `Gave up waiting for ${what}`);
  }
}

/** A command that starts graphloupe, but logs each task, and fails the one that the file "failing" names. */
export function flakyCommand(folder) {
  folder.write("tasks.log", "");
  folder.write(
    "flaky.sh",
    `for task; do :; done
if [ "$1" = task ] && [ "$2" != --words ]; then
  echo "$task" >> '${folder.at("tasks.log")}'
  if [ "$task" = "$(cat '${folder.at("failing")}' 2>/dev/null)" ]; then echo partial; echo "out of luck" >&2; exit 1; fi
fi
exec '${Deno.execPath()}' run -A '${join(CHECKOUT, "cli/main.ts")}' "$@"
`,
  );
  return `sh ${folder.at("flaky.sh")}`;
}

/** A task that keeps failing is named, the others are kept, and --resume runs it alone. */
export async function assertResumes(folder, run, flags: string[]) {
  const command = flakyCommand(folder);
  for (
    const [line, label] of [["swatches -f hot.cfg -o out --tasks 3", "hot.cfg, roots 172 to 342"], [
      CRUNCH.replace("er,geo", "er"),
      "er 2",
    ]]
  ) {
    const words = [...line.split(" "), ...flags, "--remote-command", command];
    folder.write("failing", "2");
    const failed = await run(folder, words);
    assert.equal(failed.code, 1);
    assert.ok(failed.stderr.includes(`1 of 3 tasks did not finish. 2 (${label}): out of luck.`), failed.stderr);
    folder.write("failing", "");
    folder.write("tasks.log", "");
    const resumed = await run(folder, [...words, "--resume"]);
    assert.deepEqual([resumed.code, folder.read("tasks.log")], [0, "2\n"], resumed.stderr);
    assert.equal(resumed.stdout, (await folder.run(line)).stdout);
  }
}
