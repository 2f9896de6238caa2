// The census of motifs against igraph's, with mfinder's ids worked out in Python from igraph's own classes.
import assert from "node:assert/strict";
import { pythonWith, scratch } from "../testing/cli.ts";
import { randomGraph } from "../testing/graphs.ts";

const python = pythonWith("igraph");

const CENSUS = `
import igraph, itertools, sys
size, directed = int(sys.argv[1]), sys.argv[2] == "--directed"
graph = igraph.Graph.Read_Edgelist("g.txt", directed=directed).simplify()
for index, count in enumerate(graph.motifs_randesu(size)):
    if count > 0:
        arcs = igraph.Graph.Isoclass(size, index, directed=directed).as_directed().get_edgelist()
        ids = (sum(1 << p[i] * size + p[j] for i, j in arcs) for p in itertools.permutations(range(size)))
        print(min(ids), count)
`;

Deno.test("motifs counts what igraph counts", { ignore: !python }, async () => {
  for (const [size, directed] of [[3, true], [4, true], [3, false], [4, false], [5, false], [6, false]]) {
    const graph = randomGraph(size, size < 6 ? 30 : 18, 0.3, { directed });
    const rows = Array.from(
      { length: graph.vertexCount },
      (_, v) => [...graph.neighbours(v)].map((w) => `${v} ${w}\n`),
    );
    using folder = scratch({ "g.txt": rows.flat().join("") });
    const flag = directed ? "--directed" : "--undirected";
    const peer = new Deno.Command(python, { args: ["-c", CENSUS, `${size}`, flag], cwd: folder.path }).outputSync();
    assert.ok(peer.success, new TextDecoder().decode(peer.stderr));
    const { stdout } = await folder.run(`motifs g.txt --size ${size} ${flag} --random 0`);
    const ours = stdout.trimEnd().split("\n").slice(1).map((line) => line.split("\t")).map((row) =>
      `${row[0]} ${row[4]}`
    );
    assert.ok(ours.length > 1);
    assert.deepEqual(ours.sort(), new TextDecoder().decode(peer.stdout).trim().split("\n").sort());
  }
});
