import { quoted } from "../../text/wording.ts";

const EXPORT = "Export the graph as GraphML";

const KINDS = new Map([
  ["graphml", ["GraphML", "Pass --from graphml"]],
  ["gexf", ["GEXF", "Pass --from gexf"]],
  ["sbml", ["SBML", EXPORT]],
  ["pathway", ["KEGG's KGML", EXPORT]],
  ["Pathway", ["GPML", EXPORT]],
  ["entrySet", ["PSI-MI XML", "Use the MITAB form of the data"]],
  ["RDF", ["RDF, such as BioPAX", EXPORT]],
  ["gxl", ["GXL", EXPORT]],
  ["svg", ["an SVG picture", EXPORT]],
  ["html", ["a web page", "If it was downloaded, the download may have failed"]],
]);

/** Why a document with this root element is refused. */
export function describeOtherXml(expected: string, root: string, attributes: object): string {
  const isXgmml = root === "graph" && !("edgedefault" in attributes);
  const [kind, remedy] = isXgmml ? ["XGMML", EXPORT] : KINDS.get(root) ?? [];
  return kind
    ? `This is ${kind}, not ${expected}. ${remedy}`
    : `This XML is not ${expected}: its root is ${quoted(root)}. ${EXPORT}`;
}
