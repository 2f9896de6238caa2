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
import { type Design, isTyped, shapeOf } from "./design.ts";
import { featuresOf } from "./features/features.ts";
import type { LinkModel } from "./model.ts";

const [FORMAT, FORMAT_VERSION] = ["graphloupe link model", 1];
const MOST_NODES = 2000;

export function modelText({ design, boosters, blend }: LinkModel): string {
  const features = featuresOf(design).map(({ name }) => name);
  return `${JSON.stringify({ format: FORMAT, formatVersion: FORMAT_VERSION, design, features, blend, boosters })}\n`;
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
  if (stored.formatVersion !== FORMAT_VERSION) {
    throw new GraphloupeError(
      `The model has format ${quoted(String(stored.formatVersion))}, which needs a newer graphloupe`,
    );
  }
  const { design, features, boosters, blend } = stored;
  if (!isDesign(design) || !Number.isFinite(blend) || !Array.isArray(features)) {
    throw new GraphloupeError("The model is damaged");
  }
  const names = featuresOf(design).map(({ name }) => name);
  if (names.length !== features.length || names.some((name, column) => name !== features[column])) {
    throw new GraphloupeError("The model is for other features than this graphloupe has. Learn it again");
  }
  const isBooster = (booster: Booster): boolean =>
    Number.isFinite(booster?.start) && Array.isArray(booster.trees) &&
    booster.trees.every((tree) => isTree(tree, names.length));
  if (!Array.isArray(boosters) || !boosters.every(isBooster)) throw new GraphloupeError("The model is damaged");
  return { design, boosters, blend };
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
  return [design?.directed, design?.timed, design?.bipartite, design?.plain].every((flag) =>
    typeof flag === "boolean"
  ) && areTexts(design.relations) && areAddresses(3) && areAddresses(4);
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
