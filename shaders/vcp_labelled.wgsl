// VCP(4, r, d) with direction or two relations: the arcs around a centre, tallied by the types of their
// ends and their label, as in kernels/vcp/typed/vertex_types.ts. A workgroup takes one item, tallies in its own memory,
// and writes what is not empty.
//
// `owner.vertex` is the anchor; `other` is the centre, which is the anchor or the partner; `detail` is where to write.
// The elements are the centre's own arcs, and then those of each of its neighbours. `arcData` has two words an arc: its
// label, and the sum of the degrees of the earlier targets in its row.

const SUM_COUNT = 1u;
// Few, since on some cards one lane has to zero all of a workgroup's memory.
const CELL_BITS = 9u;
const CELLS = 1u << CELL_BITS;
const ROLE_ANCHOR = 1u;
const ROLE_PARTNER = 2u;

var<workgroup> keys: array<atomic<u32>, CELLS>;
var<workgroup> counts: array<atomic<u32>, CELLS>;
var<workgroup> usedCount: atomic<u32>;

fn labelBetween(v: u32, w: u32) -> u32 {
  let arc = findArc(vertices[v], w);
  if (arc == NONE) { return 0u; }
  return arcData[2u * arc];
}

// Ten bits: the label from the anchor, the label from the partner, and the role.
fn typeOf(v: u32, centre: u32) -> u32 {
  if (v == owner.vertex) { return ROLE_ANCHOR << 8u; }
  let fromAnchor = labelBetween(owner.vertex, v);
  if (v == centre) { return fromAnchor | (ROLE_PARTNER << 8u); }
  if (centre == owner.vertex) { return fromAnchor; }
  return fromAnchor | (labelBetween(centre, v) << 4u);
}

fn tally(key: u32) {
  var cell = (key * 0x9e3779b1u) >> (32u - CELL_BITS);
  var found = atomicLoad(&keys[cell]);
  while (found != key) {
    if (found == 0u) {
      // As in `claim`, only a 0 can be stale.
      let exchange = atomicCompareExchangeWeak(&keys[cell], 0u, key);
      found = select(exchange.old_value, key, exchange.exchanged);
    } else {
      cell = (cell + 1u) % CELLS;
      found = atomicLoad(&keys[cell]);
    }
  }
  atomicAdd(&counts[cell], 1u);
}

fn tallyStep(item: Item, element: u32) {
  let centre = item.other;
  let row = vertices[centre];
  var v = centre;
  var arc = row.first + element;
  if (arc >= row.end) {
    let beyond = arc - row.end;
    var low = row.first;
    for (var length = row.end - row.first; length > 1u; length -= length >> 1u) {
      low += select(0u, length >> 1u, arcData[2u * (low + (length >> 1u)) + 1u] <= beyond);
    }
    v = targets[low];
    arc = vertices[v].first + beyond - arcData[2u * low + 1u];
    if (v == owner.vertex) { return; }
  }
  tally(typeOf(v, centre) | (typeOf(targets[arc], centre) << 10u) | (arcData[2u * arc] << 20u));
}

fn tallyFinish(item: Item, lane: u32) {
  for (var cell = lane; cell < CELLS; cell += WORKGROUP_SIZE) {
    let key = atomicLoad(&keys[cell]);
    if (key == 0u) { continue; }
    let at = item.detail + 2u * atomicAdd(&usedCount, 1u);
    atomicStore(&results[at], key);
    atomicStore(&results[at + 1u], atomicLoad(&counts[cell]));
  }
}
