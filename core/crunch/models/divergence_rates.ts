/** The two chances of the duplication and divergence model. */
export interface DivergenceRates {
  /** That a copy is joined to its original: p. */
  readonly link: number;
  /** That a neighbour keeps only one of the two: q. */
  readonly divergence: number;
}

/** A size of the growing graph. */
export interface Size {
  readonly vertexCount: number;
  readonly edgeCount: number;
}

const USUAL_LINK_RATE = 0.1;
const BISECTIONS = 24;
/** A forecast strides over this share of the vertices so far, so that its cost is logarithmic. */
const FORECAST_STRIDE = 1 / 32;

/** The rates at which a graph of size `now` is expected to grow to size `goal`, or come nearest to it. */
export function tuneRates(now: Size, goal: Size): DivergenceRates {
  let [low, high] = [0, 3];
  for (let step = 0; step < BISECTIONS; step++) {
    const middle = (low + high) / 2;
    if (forecastEdges(now, goal.vertexCount, ratesAt(middle)) < goal.edgeCount) low = middle;
    else high = middle;
  }
  return ratesAt(high);
}

/** From no growth at 0 to complete at 3. The link rate moves only where the divergence rate can go no further. */
function ratesAt(density: number): DivergenceRates {
  if (density < 1) return { link: density * USUAL_LINK_RATE, divergence: 1 };
  if (density < 2) return { link: USUAL_LINK_RATE, divergence: 2 - density };
  return { link: 1 - (3 - density) * (1 - USUAL_LINK_RATE), divergence: 0 };
}

/** A duplication adds p + (1 − q) · 2m/n edges on average. This sums that by the midpoint rule. */
function forecastEdges(now: Size, finalVertexCount: number, { link, divergence }: DivergenceRates): number {
  const copiesPerEdge = 2 * (1 - divergence);
  let { vertexCount, edgeCount } = now;
  while (vertexCount < finalVertexCount) {
    const stride = Math.min(Math.ceil(vertexCount * FORECAST_STRIDE), finalVertexCount - vertexCount);
    const halfway = (stride - 1) / 2;
    const edgesHalfway = edgeCount + halfway * (link + copiesPerEdge * edgeCount / vertexCount);
    edgeCount += stride * (link + copiesPerEdge * edgesHalfway / (vertexCount + halfway));
    vertexCount += stride;
  }
  return edgeCount;
}
