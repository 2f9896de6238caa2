export interface MetisHeader {
  readonly vertexCount: number;
  readonly edgeCount: number;
  /** The size and the weights that come before a vertex's neighbours. */
  readonly vertexFields: number;
  readonly hasEdgeWeights: boolean;
}

/** The digits of `fmt` say whether there are vertex sizes, vertex weights (`ncon` of them) and edge weights. */
export function parseMetisHeader(row: string): MetisHeader | undefined {
  const match = /^(\d+)\s+(\d+)(?:\s+([01]{1,3})(?:\s+(\d+))?)?$/.exec(row.trim());
  if (!match) return undefined;
  const [, n, m, fmt = "0", ncon = "0"] = match;
  const [sizes, vertexWeights, edgeWeights] = [...fmt.padStart(3, "0")].map(Number);
  if (vertexWeights === 0 && Number(ncon) > 1) return undefined;
  return {
    vertexCount: Number(n),
    edgeCount: Number(m),
    vertexFields: sizes + vertexWeights * Math.max(1, Number(ncon)),
    hasEdgeWeights: edgeWeights === 1,
  };
}
