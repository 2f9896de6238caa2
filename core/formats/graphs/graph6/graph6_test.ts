import assert from "node:assert/strict";
import { Graph, readGraph, writeGraph } from "../../../../mod.ts";
import { hasProgram } from "../../../../testing/cli.ts";
import { randomGraph } from "../../../../testing/graphs.ts";
import { assertRefused, linksOf, readText } from "../../../../testing/reading.ts";

const written = (graph, fileName) => new Response(writeGraph(graph, { fileName })).text();

async function nauty(tool, args, input = "") {
  const child = new Deno.Command(`nauty-${tool}`, { args: ["-q", ...args], stdin: "piped", stdout: "piped" }).spawn();
  const [{ stdout }] = await Promise.all([child.output(), new Response(input).body.pipeTo(child.stdin)]);
  return new TextDecoder().decode(stdout);
}

Deno.test("the three kinds are known by their content", async () => {
  for (const text of ["EzCG", ">>graph6<<EzCG\n\n", ":Ea@cjr\n", ">>sparse6<<:Ea@cjr\r\n"]) {
    assert.equal((await readText(text)).links, "0-1 0-2 1-2 1-3 2-3 3-4 4-5");
  }
  assert.equal((await readText("&DI?AO?\n")).links, "0>2 0>4 3>1 3>4");
  const large = Graph.fromEdges([[0, 299_999], [5, 7]]);
  const read = await readGraph(await written(large, "g.s6"));
  assert.deepEqual([read.vertexCount, read.edgeCount, [...read.neighbours(0)]], [300_000, 2, [299_999]]);
  await assert.rejects(async () => await written(large, "g.g6"), /\.s6/);
});

Deno.test("a damaged line, a huge claim and several graphs are refused", async () => {
  await assertRefused("graph6", [
    ["EzC\n", /^g:1: .*3 characters.* has 2/],
    ["EzCGG\n", /has 4/],
    ["EzCH\n", /past the last vertex/],
    ["Ez G\n", /Character 3/],
    ["~?\n", /ends within/],
    ["~~~~~~~~\n", /over the limit/],
    ["~~?@????\n", /should take/],
    [":~~?C????\n", /isolated/],
    ["EzCG\nA_\nA?\n", /holds 3 graphs/],
  ]);
});

Deno.test("graphs are read and written as nauty does", { ignore: !hasProgram("nauty-geng") }, async () => {
  const small = (await Promise.all(["1", "2", "4", "5"].map((n) => nauty("geng", [n])))).join("");
  const sizes = [8, 8, 16, 16, 62, 63, 64, 200];
  const random = sizes.map((n, seed) => randomGraph(seed, n, 0.12));
  const dense = small + (await Promise.all(random.map((graph) => written(graph, "g.g6")))).join("");
  const sparse = (await nauty("copyg", ["-s"], dense)).trim().split("\n");
  for (const [i, line] of dense.trim().split("\n").entries()) {
    const graph = await readGraph(sparse[i]);
    assert.equal(linksOf(await readGraph(line)), linksOf(graph));
    assert.deepEqual([await written(graph, "g.g6"), await written(graph, "g.s6")], [`${line}\n`, `${sparse[i]}\n`]);
  }
  for (const directed of [false, true]) {
    const graph = randomGraph(1, 70, 0.1, { directed });
    const text = await written(graph, "g.g6");
    const [, , ...ends] = (await nauty("showg", ["-e", "-l0"], text)).trim().split(/\s+/);
    assert.equal(ends.join(" "), linksOf(graph).replace(/[->]/g, " "));
    assert.equal(linksOf(await readGraph(text)), linksOf(graph));
  }
});
