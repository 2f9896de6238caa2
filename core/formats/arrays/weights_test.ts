import assert from "node:assert/strict";
import { assertRefused, readText } from "../../../testing/reading.ts";

const CORRELATIONS = [[1, 0.9, -0.5, 0.1], [0.9, 1, 0.3, 0.2], [-0.5, 0.3, 1, 0.4], [0.1, 0.2, 0.4, 1]];
const NPY_HEADER = "{'descr': '<f8', 'fortran_order': False, 'shape': (4, 4)}\n";
const FILES = {
  text: CORRELATIONS.map((row) => row.join(" ")).join("\n"),
  labelled: [",a,b,c,d", ...CORRELATIONS.map((row, i) => `${"abcd"[i]},${row}`)].join("\n"),
  mtx: `%%MatrixMarket matrix array real general\n4 4\n${CORRELATIONS.flat().join("\n")}\n`,
  npy: Uint8Array.of(
    ...Array.from(
      `\x93NUMPY\x01\0${String.fromCharCode(NPY_HEADER.length)}\0${NPY_HEADER}`,
      (char) => char.charCodeAt(0),
    ),
    ...new Uint8Array(Float64Array.from(CORRELATIONS.flat()).buffer),
  ),
};

for (const [kind, file] of Object.entries(FILES)) {
  Deno.test(`correlations as ${kind} are cut by --where, and are a doubt without it`, async () => {
    const cut = async (where) => {
      const { graph, warnings } = await readText(file, { where });
      return [[0, 1, 2, 3].map((v) => [...graph.neighbours(v)].join("")).join(), warnings];
    };
    assert.deepEqual(await cut("weight>0.3"), ["1,0,3,2", ""]);
    assert.deepEqual(await cut(["weight>=0.3", "weight<0.4"]), [",2,1,", ""]);
    assert.deepEqual(await cut("weight!=0"), ["123,023,013,012", ""]);
    assert.match((await cut(undefined))[1], /--where 'weight>0.3'/);
  });
}

Deno.test("a test that a matrix cannot answer is refused", async () => {
  await assertRefused("matrix", [[FILES.text, /compares weight with a number/, { where: "score>1" }]]);
  await assertRefused("mtx", [["%%MatrixMarket matrix coordinate pattern general\n2 2 0\n", /pattern/, {
    where: "weight>1",
  }]]);
});

Deno.test("the names of groups in a matrix's margins are left out", async () => {
  for (
    const text of [
      ",,G,,H,\n,,a,b,c,d\nG,a,,1,,\n,b,1,,1,\nH,c,,1,,1\n,d,,,1,\n",
      "group,,G,G,H,H\nname,,a,b,c,d\ngroup,name,,,,\nG,a,0,1,0,0\nG,b,1,0,1,0\nH,c,0,1,0,1\nH,d,0,0,1,0\n",
      "name,group,a,b,c,d\na,G,0,1,0,0\nb,G,1,0,1,0\nc,H,0,1,0,1\nd,H,0,0,1,0\n",
      ",G,,,H,\n,a,b,,c,d\nG,,,,,\na,0,1,,0,0\nb,1,0,,1,0\nH,,,,,\nc,0,1,,0,1\nd,0,0,,1,0\n",
      ",,G,,H,\n,,a,b,c,d\n1,a,0,1,0,0\n1,b,1,0,1,0\n2,c,0,1,0,1\n2,d,0,0,1,0\n",
    ]
  ) assert.equal((await readText(text, { fileName: "m.csv" })).links, "a-b b-c c-d", text);
});
