// A model as JSON, which docs/predict.md describes. It is stored data: every later release must open it.
import { GraphloupeError } from "../../kernels/base/error.ts";
import type { Booster } from "../../kernels/boosting/booster.ts";
import type { Tree } from "../../kernels/boosting/grower.ts";
import { addressWidth } from "../../kernels/vcp/shape.ts";
import { MAX_RELATIONS } from "../graph/limits.ts";
import type { ByteSource } from "../text/unpack/chunks.ts";
import { decodeText } from "../text/decode_text.ts";
import { inFile } from "../text/in_file.ts";
import { MAX_LINE_BYTES } from "../text/limits.ts";
import { lineBlocks } from "../text/lines.ts";
import { quoted } from "../text/wording.ts";
import { areExtras } from "./attributes/fit.ts";
import { type Design, isTyped, shapeOf } from "./design.ts";
import { featuresOf } from "./features/features.ts";
import { areKnownDraws } from "./learning/drawing.ts";
import type { LinkModel } from "./model.ts";

const [FORMAT, FORMAT_VERSION] = ["graphloupe link model", 2];
const MOST_NODES = 2000;

export function modelText({ design, boosters, blend, learntFrom }: LinkModel): string {
  const features = featuresOf(design).map(({ name }) => name);
  const stored = { design: { ...design, features: undefined }, features, blend, learntFrom, boosters };
  return `${JSON.stringify({ format: FORMAT, formatVersion: FORMAT_VERSION, ...stored })}\n`;
}

export async function readModel(source: ByteSource, file?: string): Promise<LinkModel> {
  try {
    let text = "";
    for await (const block of lineBlocks(source)) {
      if ((text += decodeText(block)).length > MAX_LINE_BYTES) break;
    }
    return parseModel(text);
  } catch (error) {
    throw inFile(error, file);
  }
}

function parseModel(text: string): LinkModel {
  let stored;
  try {
    stored = JSON.parse(text);
  } catch {
    if (text.includes(FORMAT)) throw new GraphloupeError("The model is cut short or damaged");
  }
  if (stored?.format !== FORMAT) throw new GraphloupeError("This is not a model that predict --save-model wrote");
  if (![1, FORMAT_VERSION].includes(stored.formatVersion)) {
    throw new GraphloupeError(
      `The model has format ${quoted(String(stored.formatVersion))}, which needs a newer graphloupe`,
    );
  }
  const { features, boosters, blend, learntFrom } = stored;
  const draws = stored.formatVersion === 1 ? drawsOfFormat1(stored.design) : stored.design?.draws;
  const design: Design = { ...stored.design, draws, features };
  const isBooster = (booster: Booster): boolean =>
    Number.isFinite(booster?.start) && Array.isArray(booster.trees) &&
    booster.trees.every((tree) => isTree(tree, features.length));
  if (
    !isDesign(design) || !Number.isFinite(blend) || !Array.isArray(features) || !Array.isArray(boosters) ||
    !boosters.every(isBooster)
  ) throw new GraphloupeError("The model is damaged");
  const names = featuresOf(design).map(({ name }) => name);
  const places = features.map((name) => names.indexOf(name));
  if (places.includes(-1) || !areKnownDraws(draws)) {
    const what = places.includes(-1) ? `the feature ${quoted(String(features[places.indexOf(-1)]))}` : "non-edges";
    throw new GraphloupeError(`The model learnt from ${what} of a kind that needs a newer graphloupe`);
  }
  const placed = (tree: Tree): Tree => ({ ...tree, columns: tree.columns.map((column) => places[column] ?? column) });
  return {
    design,
    boosters: boosters.map(({ start, trees }) => ({ start, trees: trees.map(placed) })),
    blend,
    learntFrom,
  };
}

/** Format 1 did not store them. */
function drawsOfFormat1(design?: Design): Design["draws"] {
  return { uniform: 3, [design?.bipartite ? "three_steps" : "two_steps"]: 3, ...design?.directed && { reverse: 0.3 } };
}

function isDesign(design: Design): boolean {
  const areTexts = (list: unknown): boolean =>
    Array.isArray(list) && list.length <= MAX_RELATIONS && list.every((item) => typeof item === "string");
  const areAddresses = (n: 3 | 4): boolean =>
    areTexts(design.elements?.[n]) &&
    design.elements[n].every((address) =>
      isTyped(design) && /^\d{1,4000}$/.test(address) &&
      BigInt(address) >> BigInt(addressWidth(shapeOf(design, n))) === 0n
    );
  const counts = Object.values(design.draws ?? {});
  return design.draws?.uniform > 0 && counts.every((count) => Number.isFinite(count) && count > 0) &&
    [design?.directed, design?.timed, design?.bipartite, design?.plain].every((flag) => typeof flag === "boolean") &&
    areExtras(design) && areTexts(design.relations) && areAddresses(3) && areAddresses(4);
}

/** Each node but the root is the child of one earlier node, so every way down ends. */
function isTree(tree: Tree, columnCount: number): boolean {
  const size = tree?.columns?.length;
  const lists = [tree?.columns, tree?.thresholds, tree?.lefts, tree?.values];
  if (
    !(size > 0 && size <= MOST_NODES) ||
    !lists.every((list) => Array.isArray(list) && list.length === size && list.every(Number.isFinite))
  ) return false;
  const children = tree.lefts.flatMap((left, node) =>
    tree.columns[node] < 0 ? [] : left > node ? [left, left + 1] : [-1]
  );
  return tree.columns.every((column) => Number.isInteger(column) && column < columnCount) &&
    children.length === size - 1 && children.sort((a, b) => a - b).every((child, i) => child === i + 1);
}
