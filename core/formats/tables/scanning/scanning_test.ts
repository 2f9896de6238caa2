import assert from "node:assert/strict";
import { Random } from "../../../../kernels/base/random.ts";
import { BLANKS } from "../../lexing/rows.ts";
import { parseConditions } from "../row_filter.ts";
import { EdgeScanner } from "./edge_scanner.ts";
import { scanOnThreads, scanPool } from "./scan_on_threads.ts";

const ODD = ["007", "0", "12345678901", '"a b"', "é", "e\u0301", "'=x", "#x", "(1)", "NA", '"two\rlines"', "a'b"];

function linesOf(seed, separator, count) {
  const random = new Random(seed);
  const mark = separator === BLANKS ? " " : String.fromCharCode(separator);
  const name = () =>
    random.below(30) === 0 ? ODD[random.below(ODD.length)] : ["", "gene."][random.below(2)] + random.below(900);
  const odd = () =>
    ["", "# remark", ` ${name()}${mark} ${name()}${mark}1`, `${name()}${mark}""${mark}7`][random.below(4)];
  const row = () => [name(), name(), random.below(20) === 0 ? "NA" : random.below(10), name()].join(mark);
  return [`a${mark}b${mark}9`, ...Array.from({ length: count }, () => random.below(25) === 0 ? odd() : row())];
}

function scannerFor(separator, { where, ...columns }) {
  return new EdgeScanner({
    extension: ".csv",
    layout: { dialect: { separator }, skipped: [], dataRows: [["a", "b", "9"]], isHeaderComment: false },
    columns: {
      ends: [0, 1],
      conditions: parseConditions(where),
      isBipartite: false,
      missing: [],
      further: [],
      ...columns,
    },
  });
}

const bytesOf = (lines) => new TextEncoder().encode(`${lines.join("\n")}\n`);

async function outcomeOf(scanner, scan) {
  try {
    await scan(scanner);
  } catch (error) {
    return error.message;
  }
  return {
    names: scanner.sides.map((names) => Array.from({ length: names.count }, (_, v) => names.at(v))),
    ends: [scanner.edges.sources.view(), scanner.edges.targets.view()],
    lines: scanner.rows.linesPassed,
    tallies: scanner.takeTallies(),
  };
}

Deno.test("plain rows are read as the general rules read them", async () => {
  for (const separator of [BLANKS, 9, 44, 124]) {
    for (const last of [[], ["lone"]]) {
      const scan = (scanner) => scanner.push(bytesOf([...linesOf("plain", separator, 5000), ...last]));
      const general = await outcomeOf(scannerFor(separator, { missing: ["never written"] }), scan);
      assert.equal(typeof general, last.length > 0 ? "string" : "object");
      assert.deepEqual(await outcomeOf(scannerFor(separator, {}), scan), general);
    }
  }
});

Deno.test("several threads give the numbers, tallies and first fault that one does", async () => {
  const pool = scanPool(3);
  const readers = new Set();
  const map = pool.map.bind(pool);
  pool.map = async function* (...args) {
    for await (const piece of map(...args)) yield (readers.add(piece.reader), piece);
  };
  try {
    for (const columns of [{}, { isBipartite: true }, { where: "3>=4", missing: ["NA"] }, { ends: [1, 0] }]) {
      for (const faults of [[], [2500, 2600], [2990]]) {
        const lines = linesOf("threads", 44, 3000);
        for (const line of faults) lines[line] = "lone";
        const isCut = faults.length === 1;
        const blocks = async function* () {
          for (let line = 1; line < lines.length; line += 10) yield bytesOf(lines.slice(line, line + 10));
          if (isCut) throw new Error("cut short");
        };
        const shared = await outcomeOf(scannerFor(44, columns), (scanner) => {
          scanner.push(bytesOf(lines.slice(0, 1)));
          return scanOnThreads(scanner, blocks(), pool, { pieceBytes: 2000, longTasks: true });
        });
        const alone = await outcomeOf(scannerFor(44, columns), (scanner) => {
          scanner.push(bytesOf(lines));
          if (isCut) throw new Error("cut short");
        });
        assert.deepEqual(shared, alone);
      }
    }
  } finally {
    pool.close();
  }
  assert.ok(readers.has(1));
});
