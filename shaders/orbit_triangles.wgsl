// Sums over triangles: the twins of triangle_weights.ts and of sumOverTriangles in large_patterns.ts.

const SUM_COUNT = 7u;

// How many neighbours of a vertex are above both it and the target of one of its arcs.
fn topsAbove(row: Vertex, arc: u32) -> u32 {
  return row.end - max(arc + 1u, row.firstUp);
}

// For the edge `detail` from `other` up to h. Elements are the arcs of `other`, the shorter row.
fn weighStep(item: Item, toCorner: u32) {
  let corner = targets[toCorner];
  let h = targets[item.detail];
  let fromH = findArc(vertices[h], corner);
  if (fromH == NONE) { return; }
  sums[0].x += degreeOf(corner);
  sums[1].x += trianglesOn(toCorner);
  sums[2].x += trianglesOn(fromH);
  sums[3].x += u32(corner < h);
  sums[4].x += u32(corner < item.other);
  let hangings = select(topsAbove(vertices[item.other], toCorner), 0u, corner < h) +
    select(topsAbove(vertices[h], fromH), 0u, corner < item.other);
  sums[5] = plus(sums[5], wide(hangings));
}

fn weighFinish(item: Item, lane: u32) {
  let back = oppositeOf(item.detail);
  addOnArc(item.detail, CORNER_DEGREES, sums[0]);
  addOnArc(item.detail, FAN_TRIANGLES, sums[1]);
  addOnArc(back, FAN_TRIANGLES, sums[2]);
  addOnArc(item.detail, LOWER_CORNERS, sums[3]);
  addOnArc(back, LOWER_CORNERS, sums[4]);
  credit(item.other, FALSE_FIVE_CYCLE, sums[5]);
  credit(targets[item.detail], FALSE_FIVE_CYCLE, sums[5]);
}

// For the arc `detail` from the owner to a. Elements are the upward arcs of a.
fn joinStep(item: Item, farArc: u32) {
  let row = vertices[owner.vertex];
  let toB = findArc(row, targets[farArc]);
  if (toB == NONE) { return; }
  let i = item.detail - row.first;
  let j = toB - row.first;
  atomicOr(&scratch[owner.matrix + i * owner.words + (j >> 5u)], 1u << (j & 31u));
  atomicOr(&scratch[owner.matrix + j * owner.words + (i >> 5u)], 1u << (i & 31u));
}

// For the arc `detail` from `other` to a. Elements are the upward arcs of a. It runs last, as it reads the fields.
fn farEdgeStep(item: Item, farArc: u32) {
  if (findArc(vertices[item.other], targets[farArc]) == NONE) { return; }
  let degreeOfA = degreeOf(targets[item.detail]);
  let degreeOfB = degreeOf(targets[farArc]);
  let triangles = trianglesOn(farArc);
  sums[0] = plus(sums[0], times(degreeOfA, degreeOfB));
  sums[1] = plus(sums[1], times(triangles, degreeOfA + degreeOfB));
  sums[2] = plus(sums[2], wide(onEdge(farArc, CORNER_DEGREES)));
  sums[3] = plus(sums[3], wide(onEdge(farArc, FOUR_CYCLES)));
  sums[4] = plus(sums[4], times(triangles, triangles));
  sums[5] = plus(sums[5], wide(onEdge(farArc, FAN_TRIANGLES)));
  sums[6] = plus(sums[6], wide(onEdge(farArc, CLIQUE_PAIRS)));
}

fn farEdgeFinish(item: Item, lane: u32) {
  for (var k = 0u; k < SUM_COUNT; k++) { credit(item.other, FIRST_FAR_EDGE_COLUMN + k, sums[k]); }
}
