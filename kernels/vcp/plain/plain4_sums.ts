// What VCP(4, 1, 0) works out once a graph: the triangles on each edge and at each vertex, and sums of degrees.
import {
  type Bytes,
  countBitsInBoth,
  type Doubles,
  type Int,
  type Ints,
  newBytes,
  newInts,
  smaller,
} from "../../wasm/portable.ts";

const MOST_IN_BYTE: Int = 255;

export class Plain4Tables {
  constructor(
    readonly vertexCount: Int,
    readonly offsets: Ints,
    readonly targets: Ints,
    /** Each edge once, pointing to its end of higher degree. No row is longer than √(2m). One spare place follows. */
    readonly upOffsets: Ints,
    readonly upTargets: Ints,
    readonly trianglesOnArc: Ints,
    readonly trianglesAtVertex: Ints,
    readonly neighbourDegrees: Doubles,
    /** In a dense graph, each vertex's neighbours as a row of bits. Otherwise `rowWords` is 0. */
    readonly rowWords: Int,
    readonly bitRows: Ints,
    /**
     * In a small dense graph, a byte for every two vertices: 1 more than the neighbours that they share, or 0 if that is
     * unknown or does not fit. Threads fill it as they go, with no lock, since each byte stands alone. Otherwise
     * `memoRow` is 0.
     */
    readonly memoRow: Int,
    readonly sharedMemo: Bytes,
    /** 1 if triangles and sums of degrees are left to `SumsOnDemand`, or else 0. */
    readonly onDemand: Int,
  ) {}
}

/** Fills in all but the graph itself. */
export function takeSums(tables: Plain4Tables): void {
  const { vertexCount, offsets, rowWords } = tables;
  orientByDegree(tables);
  if (tables.onDemand !== 0) return;
  if (rowWords > 0) fillBitRows(tables);
  if (rowWords > 0 && vertexCount * rowWords <= offsets[vertexCount]) countTrianglesByBits(tables);
  else countTrianglesUpward(tables);
  addOpposites(tables);
  sumAtVertices(tables);
}

function orientByDegree(tables: Plain4Tables): void {
  const { vertexCount, offsets, targets, upOffsets, upTargets } = tables;
  // As bytes, the degrees of a large graph still fit the cache.
  const cappedDegrees = newBytes(vertexCount);
  for (let v = 0; v < vertexCount; v++) cappedDegrees[v] = smaller(offsets[v + 1] - offsets[v], MOST_IN_BYTE);
  let count = 0;
  for (let v = 0; v < vertexCount; v++) {
    const degree = offsets[v + 1] - offsets[v];
    for (let arc = offsets[v], end = offsets[v + 1]; arc < end; arc++) {
      const w = targets[arc];
      const otherDegree: Int = degree < MOST_IN_BYTE ? cappedDegrees[w] : offsets[w + 1] - offsets[w];
      // With no branch: a tie goes to the later vertex, and what is not kept is overwritten.
      upTargets[count] = w;
      count += (degree - otherDegree - ((v - w) >>> 31)) >>> 31;
    }
    upOffsets[v + 1] = count;
  }
}

function fillBitRows(tables: Plain4Tables): void {
  const { vertexCount, offsets, targets, rowWords, bitRows } = tables;
  for (let v = 0; v < vertexCount; v++) {
    for (let arc = offsets[v], end = offsets[v + 1]; arc < end; arc++) {
      const word = v * rowWords + (targets[arc] >> 5);
      bitRows[word] |= 1 << (targets[arc] & 31);
    }
  }
}

function countTrianglesByBits(tables: Plain4Tables): void {
  const { vertexCount, offsets, targets, trianglesOnArc, rowWords, bitRows } = tables;
  for (let v = 0; v < vertexCount; v++) {
    for (let arc = offsets[v], end = offsets[v + 1]; arc < end && targets[arc] < v; arc++) {
      trianglesOnArc[arc] = countBitsInBoth(bitRows, v * rowWords, bitRows, targets[arc] * rowWords, rowWords);
    }
  }
}

/** A triangle has exactly one vertex that points to both others, so it is found once, in O(m√m) time in all. */
function countTrianglesUpward(tables: Plain4Tables): void {
  const { vertexCount, offsets, targets, upOffsets, upTargets, trianglesOnArc } = tables;
  // Counts gather at the start of each row of `trianglesOnArc`, in the order of its upward arcs.
  const slotTo = newInts(vertexCount);
  for (let v = 0; v < vertexCount; v++) {
    const first = upOffsets[v];
    const end = upOffsets[v + 1];
    const shift = offsets[v] - first;
    for (let i = first; i < end; i++) slotTo[upTargets[i]] = shift + i + 1;
    for (let i = first; i < end; i++) {
      const middle = upTargets[i];
      const middleShift = offsets[middle] - upOffsets[middle];
      let closed = 0;
      for (let j = upOffsets[middle], last = upOffsets[middle + 1]; j < last; j++) {
        const closing = slotTo[upTargets[j]];
        if (closing === 0) continue;
        trianglesOnArc[closing - 1] += 1;
        trianglesOnArc[middleShift + j] += 1;
        closed++;
      }
      trianglesOnArc[shift + i] += closed;
    }
    for (let i = first; i < end; i++) slotTo[upTargets[i]] = 0;
  }
  for (let v = 0; v < vertexCount; v++) {
    const shift = offsets[v] - upOffsets[v];
    for (let arc = offsets[v + 1] - 1, i = upOffsets[v + 1] - 1; arc >= offsets[v]; arc--) {
      const pointsUp = i >= upOffsets[v] && upTargets[i] === targets[arc];
      trianglesOnArc[arc] = pointsUp ? trianglesOnArc[shift + i] : 0;
      if (pointsUp) i--;
    }
  }
}

/** Only one arc of each edge holds its count so far: give it to both. */
function addOpposites(tables: Plain4Tables): void {
  const { vertexCount, offsets, targets, trianglesOnArc } = tables;
  const met = newInts(vertexCount);
  for (let v = 0; v < vertexCount; v++) {
    for (let arc = offsets[v] + met[v], end = offsets[v + 1]; arc < end; arc++) {
      const w = targets[arc];
      const opposite = offsets[w] + met[w];
      met[w] += 1;
      trianglesOnArc[arc] += trianglesOnArc[opposite];
      trianglesOnArc[opposite] = trianglesOnArc[arc];
    }
  }
}

function sumAtVertices(tables: Plain4Tables): void {
  const { vertexCount, offsets, targets, trianglesOnArc, trianglesAtVertex, neighbourDegrees } = tables;
  // Neither sum passes the number of arcs.
  for (let v = 0; v < vertexCount; v++) {
    let twice = 0;
    let degrees = 0;
    for (let arc = offsets[v], end = offsets[v + 1]; arc < end; arc++) {
      twice += trianglesOnArc[arc];
      degrees += offsets[targets[arc] + 1] - offsets[targets[arc]];
    }
    trianglesAtVertex[v] = twice >> 1;
    neighbourDegrees[v] = degrees;
  }
}
