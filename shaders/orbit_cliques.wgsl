// The twin of cliques.ts. A workgroup takes pairs of the owner's upper neighbours. What they credit to the highest
// places of the owner's row, where nearly all of it goes, gathers in workgroup memory first.
// `detail` is 1 if patterns of five vertices are wanted.

const SUM_COUNT = 3u;
const HOT_PLACES = WORKGROUP_SIZE;
const PAIRS = 0u;
const BASES = 1u;
const FACES = 2u;
const TIPS = 3u;
const FIVES = 4u;

var<workgroup> gathered: array<atomic<u32>, 5u * HOT_PLACES>;

fn creditArcTarget(arc: u32, kind: u32, amount: Wide) {
  switch (kind) {
    case PAIRS: { addOnArc(arc, CLIQUE_PAIRS, amount); }
    case BASES: { credit(targets[arc], CAPPED_CLIQUE_BASE, amount); }
    case FACES: { credit(targets[arc], TWIN_CLIQUE_FACE, amount); }
    case TIPS: { credit(targets[arc], TWIN_CLIQUE_TIP, amount); }
    default: { credit(targets[arc], FIVE_CLIQUE, amount); }
  }
}

fn gather(row: Vertex, place: u32, kind: u32, amount: u32) {
  let fromTop = row.end - 1u - row.first - place;
  var overflow = wide(amount);
  if (fromTop < HOT_PLACES) { overflow = Wide(0u, u32(atomicAdd(&gathered[kind * HOT_PLACES + fromTop], amount) > ~amount)); }
  if ((overflow.x | overflow.y) != 0u) { creditArcTarget(row.first + place, kind, overflow); }
}

fn cliqueStep(item: Item, pair: u32) {
  let row = vertices[owner.vertex];
  let lower = row.firstUp - row.first;
  let upper = row.end - row.firstUp;
  // Going round a circle by 1 place, then by 2, and so on, meets every two places once.
  let one = pair % upper;
  let another = (one + 1u + pair / upper) % upper;
  let i = lower + min(one, another);
  let j = lower + max(one, another);
  if (((matrixWord(i, j >> 5u) >> (j & 31u)) & 1u) == 0u) { return; }
  var cliques = 0u;
  for (var word = 0u; word < owner.words; word++) { cliques += countOneBits(matrixWord(i, word) & matrixWord(j, word)); }
  if (cliques == 0u) { return; }

  let farArc = findArc(vertices[targets[row.first + i]], targets[row.first + j]);
  addOnArc(farArc, CLIQUE_PAIRS, wide(cliques));
  gather(row, i, PAIRS, cliques);
  gather(row, j, PAIRS, cliques);
  if (item.detail == 0u) { return; }
  // The host keeps the owner's degree below 2^15, so these products fit.
  sums[0] = plus(sums[0], times(cliques, trianglesOn(farArc)));
  gather(row, i, BASES, cliques * trianglesOn(row.first + j));
  gather(row, j, BASES, cliques * trianglesOn(row.first + i));
  if (cliques == 1u) { return; }
  sums[1] = plus(sums[1], wide(cliques * (cliques - 1u)));
  gather(row, i, FACES, cliques * (cliques - 1u));
  gather(row, j, FACES, cliques * (cliques - 1u));

  var fives = 0u;
  for (var word = 0u; word < owner.words; word++) {
    for (var rest = matrixWord(i, word) & matrixWord(j, word); rest != 0u; rest &= rest - 1u) {
      let k = 32u * word + firstTrailingBit(rest);
      gather(row, k, TIPS, cliques - 1u);
      if (k < j) { continue; }
      var fifths = 0u;
      var isUpper = NONE << (lower & 31u);
      for (var w = lower >> 5u; w < owner.words; w++) {
        fifths += countOneBits(matrixWord(i, w) & matrixWord(j, w) & matrixWord(k, w) & isUpper);
        isUpper = NONE;
      }
      // Each upper vertex of a 5-clique is in 3 of these 4-cliques, and the owner in all 4.
      gather(row, k, FIVES, 4u * fifths);
      fives += fifths;
    }
  }
  gather(row, i, FIVES, 4u * fives);
  gather(row, j, FIVES, 4u * fives);
  sums[2] = plus(sums[2], wide(3u * fives));
}

fn cliqueFinish(item: Item, lane: u32) {
  credit(owner.vertex, CAPPED_CLIQUE_BASE, sums[0]);
  credit(owner.vertex, TWIN_CLIQUE_FACE, sums[1]);
  credit(owner.vertex, FIVE_CLIQUE, sums[2]);
  for (var kind = PAIRS; kind <= FIVES; kind++) {
    let amount = atomicLoad(&gathered[kind * HOT_PLACES + lane]);
    if (amount != 0u) { creditArcTarget(vertices[owner.vertex].end - 1u - lane, kind, wide(amount)); }
  }
}
