// Writes the made-up samples in testdata/, which the demo, the manual and the web interface use.
import { writeOutput } from "../cli/io/output.ts";
import { writeCsrGraph } from "../core/formats/write.ts";
import { csrOf } from "../core/graph/graph.ts";
import { EdgeList } from "../core/graph/graph_builder.ts";
import { Random } from "../kernels/base/random.ts";
import { Graph, modelNetwork } from "../mod.ts";
import { CHECKOUT } from "./shared_folder.ts";

/** A honeycomb on a torus after some bond switches, made as the dual of a triangulation whose edges are flipped. */
function foam(side: number, switches: number, preparation: number): Iterable<Uint8Array> {
  const random = new Random("foam", preparation);
  const at = (x: number, y: number): number => x % side + side * (y % side);
  const triangles = Array.from({ length: side * side }, (_, cell) => [cell % side, Math.floor(cell / side)])
    .flatMap(([x, y]) => [[at(x, y), at(x + 1, y), at(x, y + 1)], [at(x + 1, y), at(x + 1, y + 1), at(x, y + 1)]]);
  const around = (...corners: number[]): number[][] =>
    triangles.filter((triangle) => corners.every((c) => triangle.includes(c)));
  for (let done = 0; done < switches;) {
    const [a, b] = random.shuffle([...triangles[random.below(triangles.length)]]);
    const [first, second] = around(a, b);
    const [c, d] = [first, second].map((triangle) => triangle.find((corner) => corner !== a && corner !== b)!);
    if (around(c, d).length > 0 || around(a).length <= 4 || around(b).length <= 4) continue;
    first[first.indexOf(b)] = d;
    second[second.indexOf(a)] = c;
    done++;
  }
  const bonds = new EdgeList();
  triangles.forEach(([a, b, c], v) => {
    for (const side of [[a, b], [b, c], [c, a]]) {
      for (const other of around(...side)) bonds.add(v, triangles.indexOf(other));
    }
  });
  return writeCsrGraph({ ...bonds.build(triangles.length, false).graph, preparation }, { format: "cfg" });
}

/** Regulators that act on genes at random, and some that also act through a second regulator: feed-forward loops. */
function regulation(regulators: number, genes: number, loops: number): string[] {
  const random = new Random("regulation");
  const signs = new Map<string, string>();
  const regulator = (): string => `tf${1 + random.below(1 + random.below(regulators))}`;
  const add = (from: string, to: string, sign: string): unknown => signs.set(`${from}\t${to}`, sign);
  for (let gene = 1; gene <= genes; gene++) {
    do add(regulator(), `gene${gene}`, random.below(5) < 3 ? "+" : "-"); while (random.below(4) === 0);
  }
  for (let loop = 0; loop < loops; loop++) {
    const [first, second] = [`tf${1 + loop % 4}`, `tf${regulators - loop % 12}`];
    const gene = `gene${1 + random.below(genes)}`;
    add(first, second, "+");
    add(first, gene, "+");
    add(second, gene, loop % 3 === 0 ? "-" : "+");
  }
  return ["regulator\ttarget\tsign\n", ...[...signs].map(([ends, sign]) => `${ends}\t${sign}\n`).sort()];
}

/** Ideal cristobalite of 64 Si, where each Na₂O breaks a bridge into two oxygens. Each frame breaks other bridges. */
function silicate(frame: number, broken: number): string {
  const [random, quarter, bond] = [new Random("silicate", frame), 1.79, 1.6];
  const ways = [[1, 1, 1], [1, -1, -1], [-1, 1, -1], [-1, -1, 1]];
  const fcc = Array.from({ length: 64 }, (_, i) => [i & 3, i >> 2 & 3, i >> 4].map((x) => 2 * x))
    .filter(([x, y, z]) => (x + y + z) % 4 === 0);
  const silicons = fcc.flatMap((site) => [site, site.map((x) => x + 1)]);
  const line = (species: string, site: number[], shift: number[] = [0, 0, 0]): string =>
    `${species} ${site.map((x, axis) => (quarter * x + shift[axis] + random.below(9) / 100).toFixed(2)).join(" ")}\n`;
  const oxygens = random.shuffle(fcc.flatMap((site) => ways.map((way) => [site, way]))).flatMap(([site, way], i) => {
    if (i >= broken) return [line("O", site.map((x, axis) => x + way[axis] / 2))];
    const aside = [0, way[1], way[2]].map((x) => bond * Math.SQRT1_2 * x).with(0, -0.1 * way[0]);
    return [line("O", site, aside), line("O", site.map((x, axis) => x + way[axis]), aside.map((x) => -x))];
  });
  const sodiums = random.shuffle([...silicons]).slice(0, 2 * broken).map(([x, y, z]) =>
    line("Na", [(x + 2) % 8, y, z])
  );
  const atoms = [...silicons.map((site) => line("Si", site)), ...oxygens, ...sodiums];
  const cell = `Lattice="${Array(3).fill(8 * quarter).join(" 0 0 0 ")}"`;
  return `${atoms.length}\n${cell} Properties=species:S:1:pos:R:3 Timestep=${1000 * frame}\n${atoms.join("")}`;
}

/** Complexes whose proteins touch their neighbours in a ring. A screen finds most contacts, and weak false ones. */
function screen(complexCount: number, falseRows: number): { interactions: string[]; proteins: string[] } {
  const random = new Random("screen");
  const places = ["nucleus", "cytoplasm", "membrane", "mitochondrion"];
  const complexes = Array.from({ length: complexCount }, (_, complex) => {
    const family = [complex % 15, Math.floor(complex / 15), random.below(15)].map((i) => "BCDFGHKLMNPRSTV"[i]);
    return Array.from({ length: 6 + random.below(10) }, (_, member) => `${family.join("")}${member + 1}`);
  });
  const all = complexes.flat();
  const scores = new Map<string, number>();
  const add = (a: string, b: string, least: number, most: number): unknown =>
    a !== b && scores.set([a, b].sort().join("\t"), least + random.below(most - least));
  const anyProtein = (): string => all[random.below(1 + random.below(all.length))];
  for (let row = 0; row < falseRows; row++) add(anyProtein(), all[random.below(all.length)], 150, 480);
  for (const members of complexes) {
    add(members[0], anyProtein(), 400, 900);
    members.forEach((a, i) => {
      for (const step of [1, 2, 3]) if (random.below(10) < 9) add(a, members[(i + step) % members.length], 400, 1000);
    });
  }
  const proteins = complexes.flatMap((members, complex) =>
    members.map((name) => {
      const place = places[random.below(5) < 4 ? complex % places.length : random.below(places.length)];
      const terms = new Set([random.below(3) < 2 ? complex : random.below(complexCount), random.below(complexCount)]);
      return `${name}\t${100 + random.below(900)}\t${place}\t${[...terms].map((term) => `GO:${term}`).join(";")}\n`;
    })
  );
  return {
    interactions: ["protein1\tprotein2\tscore\n", ...[...scores].map(([ends, score]) => `${ends}\t${score}\n`).sort()],
    proteins: ["protein\tlength\tplace\tgo\n", ...proteins.sort()],
  };
}

const size = Graph.fromEdges(Array.from({ length: 900 }, (_, i) => [i % 300, (i + 1 + Math.floor(i / 300)) % 300]));
const network = csrOf(modelNetwork(size, "geo_gd", { seed: "sample" }));
await writeOutput(`${CHECKOUT}/testdata/network.gw`, writeCsrGraph(network, { format: "leda" }));
await writeOutput(`${CHECKOUT}/testdata/foam_cold.cfg`, foam(16, 12, 0));
await writeOutput(`${CHECKOUT}/testdata/foam_hot.cfg`, foam(16, 90, 1));
await writeOutput(`${CHECKOUT}/testdata/regulation.tsv`, regulation(40, 200, 24));
await writeOutput(`${CHECKOUT}/testdata/silicate.xyz`, [0, 1, 2, 3, 4].map((frame) => silicate(frame, 16)));
for (const [name, rows] of Object.entries(screen(30, 300))) await writeOutput(`${CHECKOUT}/testdata/${name}.tsv`, rows);
