// A user's program, written against the second release. It must never need a change.
import * as loupe from "graphloupe";

const show = (label: string, value: unknown) =>
  console.log(label, JSON.stringify(value, (_, item) =>
    typeof item === "bigint" ? `${item}n` : item instanceof Map || ArrayBuffer.isView(item) ? [...item as never] : item));
const read = (fileName: string, options = {}) => loupe.readGraph(Deno.readFileSync(fileName), { fileName, ...options });
const readSet = async (fileName: string) =>
  [...(await loupe.readCollection(Deno.readFileSync(fileName), { fileName })).values()];

const scores = await read("release/scores.csv", { columns: ["a", "b"], where: ["score>=2"], missing: ["NA"] });
show("table", [scores.vertexCount, scores.edgeCount]);
const club = await read("club.csv");
show("edge orbits", (await loupe.countEdgeOrbits(club, { size: 4 })).counts);
const orbits = await loupe.countOrbits(club);
show("similarity", loupe.signatureSimilarity(orbits.of("Ada"), orbits.of("Eli")));
show("similar", await loupe.similarVertices(club, "Ada", { top: 2 }));
show("significance", await loupe.modelSignificance(club, "er", { seed: 1, networks: 19, comparisons: ["gcd:11"] }));

const [set, other] = [await readSet("release/set.g6"), await readSet("release/other.g6")];
show("sums", (await loupe.countCollectionOrbits(set, { size: 4 })).map((counts) => counts.sums()));
show("matrix", await loupe.compareCollection(set, "gcd:11"));
show("mmd", await loupe.maximumMeanDiscrepancy(set, other, { kernel: "tv" }));

const fileName = "release/diamond.vasp";
const [diamond] = await Array.fromAsync(loupe.readStructures(Deno.readFileSync(fileName), { fileName }));
show("rings", await loupe.countRings(diamond.bond({ cutoff: "Si-Si=2.6" }), { kind: "guttman", maxSize: 8 }));
const [cold, hot] = [await read("foam_cold.cfg"), await read("foam_hot.cfg")];
show("preparations", await loupe.comparePreparations([cold], [hot], { type: 3, radius: 2 }));

const network = await read("network.gw");
const predictor = await loupe.LinkPredictor.load(network, Deno.readFileSync("predict/format1/model.json"));
show("scores", await predictor.score([[0, 100], [3, 250]]));
show("form", (await predictor.top(1)).map(Object.keys));
