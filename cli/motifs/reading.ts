// Reading a graph for motifs, whose answer turns on direction and signs.
import { type CsrGraph, relationCountOf, toUndirected } from "../../core/graph/csr_graph.ts";
import { signsOf } from "../../core/motifs/names.ts";
import { quoted } from "../../core/text/wording.ts";
import type { Arguments } from "../framework/arguments.ts";
import { loadGraph } from "../io/graph_file.ts";
import { printWarning } from "../io/terminal.ts";
import { shellWord } from "../program/shell_words.ts";

const SIGN_HEADING = /^(signs?|effect|polarity|regulation|mode|mor)$/i;
/** A column with more values than this holds measurements. */
const MOST_SIGN_VALUES = 8;

export function inputName(path: string): string {
  return path === "-" ? "<stdin>" : path;
}

/** Direction counts only with `--directed`. Relations count unless `--no-relation`. */
export async function loadMotifGraph(path: string, args: Arguments): Promise<CsrGraph> {
  const direction = args.oneOf("directed", "undirected");
  const relation = args.oneOf("relation", "no-relation");
  const unkept = new Set<string>();
  const onUnkept = (name: string): void => void unkept.add(name);
  let graph = await loadGraph(path, args, { directed: direction !== "undirected", keepsColumns: !relation, onUnkept });
  const name = inputName(path);
  if (!relation) warnOfSigns(name, graph, unkept);
  if (relation === "no-relation") graph = { ...graph, maskIds: undefined, masks: undefined, relationNames: undefined };
  if (direction) return graph;
  const undirected = toUndirected(graph, false);
  if (!isSymmetric(graph, undirected)) {
    printWarning(
      `${name}: Took each pair as an edge with no direction. To keep it, pass --directed; or else --undirected`,
    );
  }
  return undirected;
}

function isSymmetric(graph: CsrGraph, undirected: CsrGraph): boolean {
  return graph.targets.length === undirected.targets.length &&
    (graph.maskIds?.every((id, arc) => graph.masks![id] === undirected.masks![undirected.maskIds![arc]]) ?? true);
}

function warnOfSigns(file: string, graph: CsrGraph, unkept: ReadonlySet<string>): void {
  if (relationCountOf(graph) > 1) return;
  const column = graph.edgeColumns?.find(({ name, values }) => {
    if (values.count < 2 || values.count > MOST_SIGN_VALUES) return false;
    const signs = signsOf(Array.from({ length: values.count }, (_, i) => values.at(i)));
    return SIGN_HEADING.test(name) || new Set(signs.values()).size === 2;
  });
  if (column?.spelling) {
    return printWarning(
      `${file}: Left out the signs in column ${quoted(column.spelling)}. To keep them, pass --relation ${
        shellWord(column.spelling)
      }; or else --no-relation`,
    );
  }
  const attribute = [...unkept].find((name) => SIGN_HEADING.test(name));
  if (attribute === undefined) return;
  printWarning(
    `${file}: Left out the attribute ${quoted(attribute)}. To keep it, export the edges as a table and pass ` +
      "--relation with its column; or else pass --no-relation",
  );
}
