import assert from "node:assert/strict";
import { findMotifs, Graph, readGraph } from "../../mod.ts";

async function nameOf(edges: string, directed: boolean) {
  const graph = Graph.fromEdges(edges.split(" ").map((ends) => [ends[0], ends[1]]), { directed });
  const [motif] = await findMotifs(graph, { size: graph.vertexCount, random: 0 });
  return motif.name;
}

Deno.test("each name belongs to the graph that it describes", async () => {
  const directed = {
    "xy yz": "three-chain",
    "xy yx xz yz": "regulating mutual",
    "xy yx zx zy": "regulated mutual",
    "xy yx zx": "mutual in",
    "xy yz zx": "feedback loop",
    "wy wz xy xz": "bi-fan",
    "wx wy xz yz": "bi-parallel",
    "wx xy yz zw": "feedback loop",
    "wx wy wz xy xz": "two-output feed-forward loop",
    "vw wx xy yz zv": "feedback loop",
  };
  const undirected = {
    "xy yz": "path",
    "xy yz zx": "triangle",
    "wx wy wz": "star",
    "wx xy yz zw wy": "diamond",
    "wx wy wz xy xz yz": "clique",
    "vw vx wx vy vz yz": "bowtie",
    "vw vx vy vz wx xy yz": "gem",
    "vw vx vy vz wx xy": "dart",
    "uv vw wx xy yz zu": "cycle",
    "vw wx xy yv yz": "",
  };
  for (const [edges, name] of Object.entries(directed)) assert.equal(await nameOf(edges, true), name, edges);
  for (const [edges, name] of Object.entries(undirected)) assert.equal(await nameOf(edges, false), name, edges);
});

Deno.test("signed feed-forward loops have Mangan and Alon's types", async () => {
  // The signs of X → Y, Y → Z and X → Z.
  const types = { coherent: ["+++", "-+-", "+--", "--+"], incoherent: ["+-+", "---", "++-", "-++"] };
  for (const [kind, all] of Object.entries(types)) {
    for (const [i, signs] of all.entries()) {
      const [xy, yz, xz] = [...signs].map((sign) => sign === "+" ? "activation" : "repression");
      const graph = await readGraph(`y z ${yz}\nx z ${xz}\nx y ${xy}\n`, { directed: true, relation: 3 });
      assert.equal((await findMotifs(graph, { random: 0 }))[0].name, `${kind} type-${i + 1} feed-forward loop`);
    }
  }
});
