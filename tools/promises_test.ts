// Programs keep working, and stored data keeps opening: everything here still gives what a release gave.
// The releases are b199ba1 and afa0d32.
//
// To add a line, record it from a checkout of the release that introduced it: GRAPHLOUPE_RECORD=that/checkout.
import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { scratch, startServerOf } from "../testing/cli.ts";
import { treeOf } from "../testing/cluster.ts";
import { CHECKOUT } from "./shared_folder.ts";

const RECORD = join(CHECKOUT, "testdata/release/outputs.json");
const recordedFrom = Deno.env.get("GRAPHLOUPE_RECORD");
const root = recordedFrom ?? CHECKOUT;

const EXTENSIONS = "vcp cfg csv gw in multiplex lpmade net mtx graphml".split(" ");
const STORED = ["type0", "type1", "type2", "type3", "type4", "unrooted", "even-rings"];

/** Each group runs in order in one copy of the test data. */
const GROUPS = {
  "the VCP commands": [
    "ell_2_pairs club.csv",
    ...["3 1 0", "4 1 0", "5 1 0", "3 1 1", "4 2 0", "4 1 0 --sparse", "4 1 0 -o out.npy", "4 1 0 --shard 2/2"]
      .map((shape) => `vcp_generate ${shape} club.csv --pairs pairs`),
    "vcp_map 4 1 0",
    "vcp_map --describe 3 1 1",
    "vcp_map -m 1k 5 1 0",
    "directed_to_undirected club.csv",
    "directed_to_undirected -b club.csv",
  ],
  "the file commands": [
    "info club.csv",
    ...EXTENSIONS.flatMap((extension) => [`convert club.csv out.${extension}`, `convert out.${extension} - --to leda`]),
    "convert release/diamond.vasp out.cfg --cutoff 2.6 --repeat 2,2,2",
  ],
  "swatches and rings": [
    ...[0, 1, 2, 3, 4].map((type) => `swatches -f foam_cold.cfg,foam_hot.cfg -t ${type} -r 3 -o out -p 2 -ke`),
    "swatches -f foam_hot.cfg -r 2 --unrooted --top 3 --classes classes.tsv -o out",
    "rings foam_hot.cfg --max-size 9",
    "rings release/diamond.vasp --cutoff Si-Si=2.6 --max-size 8",
  ],
  "orbits, crunch and each seed's networks": [
    ...["", "--size 4 --format orca", "--format tsv", "-o out.npy"].map((flags) => `orbits club.csv ${flags}`),
    "crunch -f network.gw -n 2 --seed 7",
    "crunch -d network -m geo:4d -c gcd:73,graphlet-dist:paper,diameter-avg:percenterr -n 1 --seed x",
    "compare club.csv network.gw foam_hot.cfg",
  ],
  "stored files": [
    ...STORED.map((name) => `swatches -f swatches/format1/${name}.dat -o out -e`),
    "crunch -D --data-dir crunch/format1/data",
    "crunch -d club --resume --data-dir crunch/format1/data",
    "crunch -d club -m sf -n 1 --seed 1 -c gcd:11 --data-dir crunch/format1/data",
  ],
  "the commands and flags of the second release": [
    "orbits club.csv --edges --size 4 --format tsv",
    "orbits club.csv --similar-to Ada --in network.gw --top 3",
    "orbits release/set.g6 --per-graph --size 4",
    "orbits release/scores.csv --columns a,b --where score>=2 --missing NA -o rows.npy",
    "convert club.csv club.in",
    "orca edge 4 club.in std",
    "compare release/set.g6 --matrix -c netemd",
    "mmd release/set.g6 release/other.g6 --kernel emd",
    "crunch -f club.csv -m er -c gcd:11 -n 19 --seed 1 --significance",
    "rings release/diamond.vasp --kind king --max-size 8 --count Si --profile --list rings.tsv --atoms rings.xyz",
    "swatches -f foam_cold.cfg,foam_hot.cfg -t 3 -r 2 --significance --shuffles 99 --seed 2 -o test",
    "swatches -f swatches/format2/chains.xyz -r 2 --per-frame --classes classes.xyz -o frames",
  ],
  "the stored files of the second release": [
    ...["type0", "type1", "unrooted"].map((name) => `swatches -f swatches/format2/${name}.dat -o out -e`),
    "predict network.gw --model predict/format1/model.json --pairs release/pairs.txt",
  ],
};

/** A fresh ranking is free to improve, so only its form is held. */
const RANKINGS = ["predict club.csv --top 3 --explain", "predict network.gw --evaluate --repeats 1"];

const digestOf = (bytes) => createHash("sha256").update(bytes).digest("hex").slice(0, 20);
const digestsIn = (folder) => Object.entries(treeOf(folder.path)).map(([path, bytes]) => `${path} ${digestOf(bytes)}`);

/** The standard output as lines, or as a digest where it is long; and a digest of the files that were written. */
async function outcomeOf(folder, args) {
  const before = new Set(digestsIn(folder));
  const { code, stdout, stderr } = await new Deno.Command(Deno.execPath(), { args, cwd: folder.path }).output();
  assert.equal(code, 0, new TextDecoder().decode(stderr));
  const written = digestsIn(folder).filter((line) => !before.has(line)).sort();
  return {
    stdout: new TextDecoder().decode(stdout).split("\n").map((line) => line.length > 400 ? digestOf(line) : line),
    written: written.length > 10 ? [`${written.length} files ${digestOf(written.join())}`] : written,
  };
}

function assertAsReleased(key, outcome) {
  const record = JSON.parse(Deno.readTextFileSync(RECORD));
  if (recordedFrom && !(key in record)) {
    Deno.writeTextFileSync(RECORD, `${JSON.stringify({ ...record, [key]: outcome }, null, 1)}\n`);
    return;
  }
  // info is a list of labelled lines, to which a release may add.
  const stdout = outcome.stdout.filter((line) => !key.startsWith("info") || record[key].stdout.includes(line));
  assert.deepEqual({ key, ...outcome, stdout }, { key, ...record[key] });
}

function withTestData() {
  const folder = scratch({ pairs: "Ada Eli\nEli Ada\nBen Dev\n" });
  cpSync(join(CHECKOUT, "testdata"), folder.path, { recursive: true });
  return folder;
}

for (const [name, lines] of Object.entries(GROUPS)) {
  Deno.test(`${name} give what the release gave`, async () => {
    using folder = withTestData();
    for (const line of lines) {
      const words = line.split(" ").filter(Boolean);
      assertAsReleased(line, await outcomeOf(folder, ["run", "-A", join(root, "cli/main.ts"), ...words]));
    }
  });
}

for (const program of ["program.ts", "second_program.ts"]) {
  Deno.test(`the library's ${program} gives what the release gave`, async () => {
    using folder = withTestData();
    folder.write("deno.json", JSON.stringify({ imports: { graphloupe: pathToFileURL(join(root, "mod.ts")) } }));
    assertAsReleased(program, await outcomeOf(folder, ["run", "-A", "--no-lock", `release/${program}`]));
  });
}

Deno.test("predict's tables have the release's form", async () => {
  using folder = withTestData();
  for (const line of RANKINGS) {
    const { stdout } = await outcomeOf(folder, ["run", "-A", join(root, "cli/main.ts"), ...line.split(" ")]);
    const rows = stdout.filter(Boolean).map((row) => row.split("\t"));
    assert.ok(rows.every((row) => row.length === rows[0].length));
    // The evaluation may gain columns, after those that it had.
    const held = rows[0].slice(0, rows[0].indexOf("no_candidate") + 1 || undefined);
    assertAsReleased(line, { stdout: [held.join("\t"), `${held.length} columns`] });
  }
});

/** A release may add to the list. Recording adds what another release had. */
function assertStillHas(key, names) {
  const record = JSON.parse(Deno.readTextFileSync(RECORD));
  if (recordedFrom) {
    record[key] = [...new Set([...record[key] ?? [], ...names])].sort();
    return Deno.writeTextFileSync(RECORD, `${JSON.stringify(record, null, 1)}\n`);
  }
  assert.deepEqual(record[key].filter((name) => !names.includes(name)), []);
}

const importFrom = (path) => import(pathToFileURL(join(root, path)).href);

Deno.test("every command, option and short form of a release is still there", async () => {
  const { COMMANDS } = await importFrom("cli/commands.ts");
  const names = [];
  for (const [name, entry] of COMMANDS) {
    names.push(name);
    for (const option of (await entry.load(COMMANDS)).command.options) {
      const long = `${name} --${option.name}${option.value ? " VALUE" : ""}`;
      names.push(long, ...option.letter ? [`${long} -${option.letter}`] : []);
    }
  }
  assertStillHas("options", names);
});

Deno.test("every export of a release, and every method of its classes, is still there", async () => {
  const membersOf = (holder) => Object.getOwnPropertyNames(holder ?? {}).filter((key) => !(key in Function));
  const names = Object.entries(await importFrom("mod.ts")).flatMap(([name, value]) => [
    name,
    ...membersOf(value).map((key) => `${name}.${key}`),
    ...membersOf(value.prototype).map((key) => `${name}#${key}`),
  ]);
  assertStillHas("exports", names);
});

Deno.test("the web interface still has each release's routes, fields and job status", async () => {
  await using server = await startServerOf(join(root, "cli/main.ts"));
  const first = await fetch(server.address, { redirect: "manual" });
  await first.body?.cancel();
  const headers = { cookie: first.headers.get("set-cookie")?.split(";")[0] ?? "", origin: server.origin };
  const ask = (path, options = {}) => fetch(`${server.origin}/${path}`, { headers, ...options });
  const names = [];
  const visit = async (path, label = path) => {
    const response = await ask(path);
    const text = await response.text();
    if (!response.ok) return;
    names.push(`GET /${label} ${response.headers.get("content-type")}`);
    for (const [, field] of text.matchAll(/<(?:input|select|textarea)[^>]* name="([^"]+)"/g)) {
      names.push(`/${label} ${field}`);
    }
  };
  for (const path of ["", "page.js", "style.css", "crunch", "swatches", "vcp", "predict"]) await visit(path);

  const body = new FormData();
  body.append("file", new File([Deno.readFileSync(join(CHECKOUT, "testdata/club.csv"))], "club.csv"));
  const { id } =
    await (await ask(names.some((name) => name.startsWith("/predict")) ? "predict" : "vcp", { method: "POST", body }))
      .json();
  let status;
  do {
    await new Promise((resolve) => setTimeout(resolve, 50));
    status = await (await ask(`jobs/${id}`)).json();
  } while (["waiting", "running"].includes(status.state));
  assert.equal(status.state, "done", status.error);
  names.push(...Object.keys(status).filter((key) => key !== "progress").map((key) => `status ${key}`));
  await visit(`jobs/${id}/report`, "jobs/ID/report");
  await visit(`jobs/${id}/files/${status.files[0]}`, "jobs/ID/files/NAME");
  names.push(`DELETE /jobs/ID ${(await (await ask(`jobs/${id}`, { method: "DELETE" })).json()).state}`);
  assertStillHas("routes", names);
});
