// Siblings of the shared cases. Unless it says otherwise, each file holds the triangle a-b-c and the path c-d-e.
import assert from "node:assert/strict";
import { assertSurvives, assertWellFormed } from "../../../testing/fuzz.ts";
import { randomGraph } from "../../../testing/graphs.ts";
import { assertRefused, readText } from "../../../testing/reading.ts";
import { csrOf } from "../../graph/graph.ts";
import { readGraph } from "../library.ts";
import { readPairs } from "./pairs.ts";

const EDGES = ["ab", "ac", "bc", "cd", "de"].map((pair) => [...pair].map((name) => `g${name}`));
const RIGHT = "ga-gb ga-gc gb-gc gc-gd gd-ge";
const rows = (row) => EDGES.map(([a, b], i) => `${row(a, b, i)}\n`).join("");
const sorted = (links) => links.split(" ").map((link) => link.split("-").sort().join("-")).sort().join(" ");

const READ = {
  "an id first": [rows((a, b, i) => `${i + 1}\t${a}\t${b}`), /columns 2 and 3/],
  "an id first, under unknown headings": [`no,left,right\n${rows((a, b, i) => `${i},${a},${b}`)}`, /columns 2 and 3/],
  "a relation between": [rows((a, b, i) => `${a} ${i % 2 ? "binds" : "blocks"} ${b}`), /columns 1 and 3/],
  "arrows": [rows((a, b) => `${a} -> ${b}`), /columns 1 and 3/],
  "a weight first": [`weight,who,whom\n${rows((a, b, i) => `${i % 2},${a},${b}`)}`, /columns 2 and 3/],
  "marked headings": [
    `relation,x_index,x_type,y_index,y_type\n${rows((a, b) => `ppi,${a},gene,${b},gene`)}`,
    /columns 2 and 4/,
  ],
  "a column called source": [`TF\ttarget\tsource\n${rows((a, b) => `${a}\t${b}\tpaper`)}`, /^Skipped[^\n]*$/],
  "a start and an end time": [`who,whom,start,end\n${rows((a, b, i) => `${a},${b},${i},${i + 1}`)}`, /^Skipped[^\n]*$/],
  "pandas' numbered headings": [`,0,1\n${rows((a, b, i) => `${i},${a},${b}`)}`, /columns 2 and 3/],
  "R's row names, unquoted": [`V1 V2\n${rows((a, b, i) => `${2 * i + 1} ${a} ${b}`)}`, /columns 2 and 3/],
  "R's headings alone": [`"V1","V2"\n${rows((a, b) => `"${a}","${b}"`)}`, /^Skipped[^\n]*$/],
  "more words than headings": [`from to\n${rows((a, b) => `${a} ${b} binds well`)}`, /Ignored the words/],
  "a symmetric matrix whose rows are only numbered": [
    ",ga,gb,gc,gd,ge\n0,0,1,1,0,0\n1,1,0,1,0,0\n2,1,1,0,1,0\n3,0,0,1,0,1\n4,0,0,0,1,0\n",
    /rows only count.*--bipartite/,
  ],
  "a symmetric matrix whose columns are only numbered": [
    "V1 V2 V3 V4 V5\nga 0 1 1 0 0\ngb 1 0 1 0 0\ngc 1 1 0 1 0\ngd 0 0 1 0 1\nge 0 0 0 1 0\n",
    /columns only count.*--bipartite/,
  ],
  "semicolons within a cell": [rows((a, b) => `${a},${b},x;y`), /^$/, { fileName: "g.csv" }],
  "commas within a third column": [rows((a, b) => `${a} ${b} red,green`), /^$/],
  "bars": [rows((a, b) => `${a}|${b}|-1`), /^$/],
  "double colons": [rows((a, b, i) => `${a}::${b}::12:0${i}::5`), /^$/],
  "head, relation and tail": [
    `head relation tail\n${rows((a, b) => `${a} binds ${b}`)}`,
    /^Skipped[^\n]*1 and 3|1 and 3.*Skipped/,
  ],
  "Pathway Commons' header": [
    `PARTICIPANT_A\tINTERACTION_TYPE\tPARTICIPANT_B\tMEDIATOR_IDS\n${rows((a, b) => `${a}\tcontrols\t${b}\tx;y`)}`,
    /^Took columns 1 and 3[^\n]*$/,
  ],
  "ordinary headings": [`gene\tdisease\n${rows((a, b) => `${a}\t${b}`)}`, /^Skipped[^\n]*$/],
  "blanks of other kinds": [
    rows((a, b, i) => i % 2 ? `\u00a0${a}\u2003,"${b} "` : `\ufeff"${a}",${b}\u3000\u200b`),
    /^$/,
  ],
  "its header again": [
    `from,to\n${rows((a, b, i) => `${i === 2 ? "\ufefffrom,to\n" : ""}${a},${b}`)}`,
    /^Skipped[^\n]*$/,
  ],
  "MITAB's further identifiers": [rows((a, b, i) => `${a}|x:${i}\t${b}\tpsi-mi:"MI:0018"`), /^$/],
  "remarks": [rows((a, b, i) => `${a} ${b}${i % 2 ? " # ga gb" : ""}`), /^$/],
  "tabs that line up": [rows((a, b, i) => `${a}${i % 2 ? "\t" : "\t\t"}${b}`), /^$/],
  "SNAP's comments": [`# A graph\n# FromNodeId\tToNodeId\n${rows((a, b) => `${a}\t${b}`)}`, /^$/],
  "dictionaries after commas": [rows((a, b) => `${a},${b},{'x': 1, 'y': 'p q'}`), /^$/],
  "line breaks in quotes": [rows((a, b) => `${a},${b},"one\nga,ge\n""two"""`), /^$/],
  "a stray quote": [rows((a, b, i) => `${a},${b},${i === 1 ? '"5' : "5"}`), /^$/],
  "a score": [
    `protein1 protein2 combined_score\n${rows((a, b, i) => `${a} ${b} ${100 * i}`)}`,
    /--where 'combined_score>=200'/,
  ],
  "named columns": [`p,x,q\n${rows((a, b) => `${b},z,${a}`)}`, /Skipped/, { columns: ["q", "P"] }],
  "numbered columns": [rows((a, b) => `0 0 0 0 0 0 0 0 0 ${a} ${b}`), /^$/, { columns: [10, 11] }],
  "tests": [
    `a;b;s;kind;day\nx;y;0,1;ok;2020-01-02\nx;z;NA;ok;2020-01-02\ny;z;1;bad;2020-01-02\nw;z;1;ok;2021-01-01\n${
      rows((a, b) => `${a};${b};0,7;ok;2020-12-31 23:59`)
    }`,
    /Left out 1 row/,
    { where: ["s >= 0.7", "kind!=bad", "day<=2020-12-31"] },
  ],
  "a labelled matrix with its columns in another order": [
    "\tgb\tga\tgc\tgd\tge\nga\t1\t0\t1\t0\t0\ngb\t0\t1\t1\t0\t0\ngc\t1\t1\t0\t1\t0\ngd\t0\t0\t1\t0\t1\nge\t0\t0\t0\t1\t0\n",
    /^$/,
  ],
  "a matrix with labels above alone": [
    "ga,gb,gc,gd,ge\n0,2.5,1,0,0\n2.5,0,1,0,0\n1,1,0,1,0\n0,0,1,0,1\n0,0,0,1,0\n",
    /other than zero/,
  ],
};

for (const [form, [text, notes, options]] of Object.entries(READ)) {
  Deno.test(`a table with ${form} is read`, async () => {
    const read = await readText(text, { fileName: "g.txt", ...options });
    assert.equal(sorted(read.links), RIGHT);
    assert.match(read.notes.replace(/^g\.\w+: /gm, ""), notes);
  });
}

Deno.test("stars, matchings, trees and bipartite graphs with weights keep their first two columns, quietly", async () => {
  const count = Array.from({ length: 40 }, (_, i) => i + 1);
  const tables = [
    count.map((i) => `0,${i},${1 + i % 7}`),
    count.map((i) => `hub,leaf${i},${i}`),
    count.map((i) => `p${i},q${i},0.${i}`),
    count.map((i) => `${i},${i >> 1},${1 + i % 3}`),
    count.map((i) => `${i},${i + 1},${i}`),
    count.map((i) => `user${i % 9},film${i % 13},${1 + i % 5},${9000 + i}`),
    count.map((i) => `drug${i % 9},gene${i % 13},${i % 2 ? "inhibitor" : "agonist"}`),
  ];
  for (const table of tables) {
    const { graph, notes, names } = await readText(`${table.join("\n")}\n`, { fileName: "g.csv" });
    assert.deepEqual([graph.edgeCount, names.slice(0, 2), notes], [40, table[0].split(",").slice(0, 2), ""]);
  }
});

Deno.test("a sorted table is judged by more than its first hub", async () => {
  const hub = Array.from({ length: 1500 }, (_, i) => `hub\tbinds\tp${i}\n`).join("");
  const rest = Array.from({ length: 1500 }, (_, i) => `p${i}\tbinds\tp${(i + 1) % 1500}\n`).join("");
  const graph = await readGraph(hub + rest);
  assert.deepEqual([graph.vertexCount, graph.edgeCount], [1501, 3000]);
});

/** The options that a message tells the user to pass, each on its own. */
function remediesIn(message) {
  return [...message.matchAll(/--(from|columns|missing) '?([\w,-]+)|--(bipartite)/g)].map(([, name, value, flag]) =>
    flag
      ? { bipartite: true }
      : name === "from"
      ? { format: value }
      : { [name]: name === "columns" ? value.split(",") : value }
  );
}

Deno.test("the first remedy in a refusal or a warning gives the right graph", async () => {
  const graph = randomGraph(3, 34, 0.14);
  const lists = Array.from({ length: 34 }, (_, v) => [...graph.neighbours(v)]);
  const edges = lists.flatMap((list, v) => list.filter((w) => w > v).map((w) => [v, w]));
  const text = (rows) => rows.map((row) => `${row.join(" ")}\n`).join("");
  const refused = {
    "1-based lists after their vertex": text(lists.map((list, v) => [v, ...list].map((w) => w + 1))),
    "0-based lists in another order": text(lists.map((list, v) => [v, ...list.filter((w) => w > v)]).reverse()),
    "lists of names": text(lists.map((list, v) => [v, ...list].map((w) => `v${w}`))),
    "a time first": text(edges.map(([v, w], i) => [1000 + 20 * (i >> 1), v, w])),
    "a layer first": text(edges.map(([v, w], i) => [i % 2, v, w])),
    "SIF with several targets": text(
      lists.map((list, v) => list.length ? [`v${v}`, "pp", ...list.map((w) => `v${w}`)] : [`v${v}`]),
    ),
    "a matrix with gaps": text(lists.map((list, v) => lists.map((_, w) => v === w ? "NA" : Number(list.includes(w))))),
  };
  for (const [name, content] of Object.entries(refused)) {
    const message = await readText(content, { fileName: "g.txt" }).then(({ warnings }) => warnings, String);
    const mended = await readGraph(content, { fileName: "g.txt", ...remediesIn(message)[0] });
    assert.equal(mended.toUndirected().edgeCount, graph.edgeCount, `${name}: ${message}`);
  }
  const bare = text(lists.map((list) => list.map((w) => w + 1)));
  const [, header] = /put the line "(.*)" first, and pass --from metis/.exec(
    await readGraph(bare, { fileName: "g.txt" }).catch(String),
  );
  assert.equal((await readGraph(`${header}\n${bare}`, { format: "metis" })).edgeCount, graph.edgeCount);
});

Deno.test("spellings of a number are one vertex, but only among numbers", async () => {
  assert.equal((await readText("11 12\n11.0 007\n7 1.2e+01\n")).links, "11-12 11-007 12-7");
  assert.deepEqual((await readText("1e3 1000\nNA __proto__\nC# 1e3\n")).names, [
    "1e3",
    "1000",
    "NA",
    "__proto__",
    "C#",
  ]);
});

Deno.test("two sides stay apart, in tables and in matrices", async () => {
  assert.equal((await readText("1 1\n1 2\n2 1\n", { bipartite: true })).links, "1-1#2 1-2#2 2-1#2");
  assert.equal((await readText(",x,y,z\nann,1,0,1\nbo,0,1,1\n")).links, "ann-x ann-z bo-y bo-z");
  assert.equal((await readText("1,0,1,1\n0,1,1,0\n", { bipartite: true })).graph.edgeCount, 5);
});

Deno.test("the labels that R makes up name no second side, and no vertex", async () => {
  const written = '"","V1","V2","V3"\n"1",0,1,1\n"2",0,0,1\n"3",0,0,0\n';
  assert.equal((await readText(written)).links, "1>2 1>3 2>3");
  assert.equal((await readText(written.replaceAll("V", "X"))).notes, "");
  assert.equal((await readText(written, { bipartite: true })).links, "1-V2 1-V3 2-V3");
  assert.equal((await readText(",x,y,z\n1,0,1,1\n2,0,0,1\n3,0,0,0\n")).links, "1-y 1-z 2-z");
  assert.equal((await readText("V1,V2\nV3,V4\nV4,V5\n")).links, "V1-V2 V3-V4 V4-V5");
});

Deno.test("a melted matrix is told to leave its zeros out", async () => {
  const cells = [..."abcd"].flatMap((a, i) => [..."abcd"].map((b, j) => `${a},${b},${Number(j === i + 1)}\n`)).join("");
  for (const text of [cells, `Var1,Var2,Freq\n${cells}`, `source,target,weight\n${cells}`]) {
    const [, where] = /is 0.*?--where '(.*?)'/.exec((await readText(text)).notes);
    assert.equal((await readText(text, { where })).links, "a-b b-c c-d");
  }
});

Deno.test("two kinds of thing with the same numbers get a warning, which either answer silences", async () => {
  const ratings = "1,1,5\n1,2,3\n2,1,4\n3,2,1\n";
  for (const header of ["userId,movieId,rating", "customer_id,article_id,n"]) {
    assert.match((await readText(`${header}\n${ratings}`)).warnings, /share 2 numbers.*--bipartite/);
    for (const bipartite of [true, false]) {
      assert.equal((await readText(`${header}\n${ratings}`, { bipartite })).warnings, "");
    }
  }
  for (const header of ["source,target,rating", "user1,user2,n", "follower_id,followee_id,n"]) {
    assert.equal((await readText(`${header}\n${ratings}`)).warnings, "");
  }
});

Deno.test("commas and bars within names are no lists of partners", async () => {
  for (const text of ["Lee, Ann\tLee, Bo\nKim, Ann\tKim, Bo\nCher\tLee, Bo\n", "sp|P1|A\tsp|P2|B\nsp|P2|B\tQ9\n"]) {
    assert.equal((await readText(text, { header: false })).graph.edgeCount, text.split("\n").length - 1);
  }
});

Deno.test("a column's values become relations", async () => {
  const { links } = await readText("a likes b\nb knows c\nb likes c\n", { relation: 2 });
  assert.equal(links, "a-b:2 b-c:3");
});

Deno.test("a weight, time or relation that names an end is refused by that name", async () => {
  const tables = ["source,target,w\n1,2,3\n", "user,item,rating\n1,2,3\n1,3,4\n2,3,5\n", "1 2\n2 3\n", "1 2 0.5\n"];
  for (const option of ["weight", "time", "relation"]) {
    const message = new RegExp(`--${option} names column 2.*an end of the edges`);
    await assertRefused(undefined, tables.map((text) => [text, message, { [option]: 2 }]));
  }
  await assertRefused(undefined, [
    ["a b 1\nb c 2\n", /--time names column 1, which is an end/, { time: 1 }],
    ["a b 1\nb c 2\n", /--time names column 1, which is an end/, { time: 1, columns: [1, 2] }],
    ["1 2 1\n2 3 2\n", /--weight names column 1, which is an end/, { weight: 1, columns: [1, 2] }],
  ]);
  assert.equal((await readText("2020-01 a b\n", { time: 1 })).links, "a-b");
  for (const option of ["weight", "time"]) assert.equal((await readText("7 a b\n", { [option]: 1 })).links, "a-b");
});

Deno.test("options that cannot be obeyed are refused", () =>
  assertRefused(undefined, [
    ["a,b,score\nx,y,1\n", /"scor", which is not there\. Did you mean score\? The columns are 1 "a"/, {
      where: "scor>1",
    }],
    ["a,b,score\nx,y,1\n", /None of the 1 row passes/, { where: "score>1" }],
    ["a,b,score\nx,y,high\n", /^g:2: --where compares column 3 with 1, but it holds "high"/, { where: "score>1" }],
    ["a,b\n", /--where takes a column/, { where: "score" }],
    ["x y\n", /"3", which is not there/, { columns: [1, 3] }],
    ["*Vertices 2\n*Edges\n1 2\n", /--where is for edgelist, .*but g is read as pajek/, { where: "3>1" }],
    ["1,0,1,1\n0,1,1,0\n0,1,1,0\n", /3 rows and 4 columns.*--bipartite/],
    [",a,b,c\na,0,1,0\nb,1,0,1\n", /may be cut short/],
    ["A\t1\tB\t2\t0.5\nC\t3\tD\t4\t0.7\n", /two names for one end.*--columns 1,3/],
    [",a,b,c,d\na,0,1,1,0\nb,1,0,n/a,0\nc,1,1,0,1\nd,0,0,1,0\n", /looks like a matrix/],
    [",a,b,c,d\na,0,1,1,0\nb,1,0,1,0\nc,1,1,0,1\nD,0,0,1,0\n", /no row is labelled "d"/],
    ["drug\ttarget\nd1\tx|y\nd2\ty|z|x\nd3\tz\n", /several partners.*--columns 1,2/],
    ["(1, 2)\n(2, 3)\n", /bracketed pairs/],
    ["New York Boston {}\nBoston Paris {}\n", /names hold spaces/],
    ["from to\ngene 1 gene 2\ngene 2 gene 3\ngene 1 gene 4\n", /more words than there are headings/],
    ["  from to w\n1 gene 1 gene 2 0.5\n2 gene 2 gene 3 0.1\n", /more words than there are headings/],
    ["     [,1] [,2]\n[1,]    1    2\n[2,]    2    3\n", /as R prints it/],
    ["1 ann\n2 bo\n3 cy\n#\n1 2\n", /TGF/],
  ]));

Deno.test("a pair list follows its own header, and the options that fit it", async () => {
  const graph = csrOf(await readGraph("a b\nb c\nc d\n"));
  async function pairsIn(text, options) {
    const pairs = [];
    for await (const block of readPairs(text, graph, "p", () => {}, options)) pairs.push(...block);
    return pairs.join("");
  }
  assert.equal(await pairsIn("label,target,source\n1,a,c\n"), "20");
  assert.equal(
    await pairsIn("x,p,q\n1,a,c\n0,a,d\n1,NA,d\n", { columns: ["p", "q"], where: "x=1", missing: "NA" }),
    "02",
  );
  assert.equal(await pairsIn("a c\n", { columns: [2, 3], where: "score>1", isSharedWithGraph: true }), "02");
});

Deno.test("damaged tables and matrices", async () => {
  for (const [form, [text, , options]] of Object.entries(READ).filter((_, i) => i % 3 === 2)) {
    await assertSurvives(
      form,
      new TextEncoder().encode(text),
      async (bytes) => assertWellFormed(csrOf(await readGraph(bytes, options))),
    );
  }
});
