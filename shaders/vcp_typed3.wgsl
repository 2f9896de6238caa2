// VCP(3, r, d), as in kernels/vcp/typed/typed3_few.ts. Every address is its own column, so vertices are counted straight
// into the rows. A count may wrap on the way, but ends below the number of vertices.
//
// The low four bits of `arcData` are the arc's label, as an address has it.
// The owner is the anchor, and its table has the label from the anchor to each vertex. An item about a pair has the
// partner as `other`, and as `detail` twice the pair's number, plus 1 if the anchor is t.

const SUM_COUNT = 1u;
const FROM_ANCHOR = 1u;

// The constants.
const VERTEX_COUNT = 0u;
const LABEL_WIDTH = 1u;
const COLUMN_COUNT = 2u;
const REVERSED = 3u;

fn labelOf(arc: u32) -> u32 {
  return arcData[arc] & 15u;
}

fn reversed(label: u32) -> u32 {
  return constantWord(REVERSED + label);
}

fn labelFromAnchor(v: u32) -> u32 {
  return field(lookUp(v), FROM_ANCHOR) & 15u;
}

// The low word of a count.
fn placeInRow(item: Item, column: u32) -> u32 {
  return 2u * ((item.detail >> 1u) * constantWord(COLUMN_COUNT) + column);
}

fn isSwapped(item: Item) -> bool {
  return (item.detail & 1u) != 0u;
}

fn addToWord(at: u32, amount: u32) {
  if (amount != 0u) { atomicAdd(&results[at], amount); }
}

const MINUS_ONE = 0xffffffffu;

// Elements are the anchor's arcs. Its matrix is one row: how many have each label.
fn markStep(item: Item, arc: u32) {
  addToField(claim(targets[arc]), FROM_ANCHOR, labelOf(arc));
  addToField(owner.matrix, labelOf(arc), 1u);
}

fn addVertices(item: Item, link: u32, fromAnchor: u32, fromPartner: u32, amount: u32) {
  let width = constantWord(LABEL_WIDTH);
  let cells = select(vec3(link, fromAnchor, fromPartner), vec3(reversed(link), fromPartner, fromAnchor), isSwapped(item));
  addToWord(placeInRow(item, cells.x | (cells.y << width) | (cells.z << (2u * width))), amount);
}

// Elements are the labels from the anchor. The counts start as if the ends had no common neighbour.
fn endsStep(item: Item, label: u32) {
  let link = labelFromAnchor(item.other);
  var size = field(owner.matrix, label) - u32(label == link);
  if (label == 0u) {
    size = constantWord(VERTEX_COUNT) - degreeOf(owner.vertex) - degreeOf(item.other) - select(0u, 2u, link == 0u);
  }
  addVertices(item, link, label, 0u, size);
}

// Elements are the partner's arcs.
fn gatherStep(item: Item, arc: u32) {
  if (targets[arc] == owner.vertex) { return; }
  let link = labelFromAnchor(item.other);
  let fromAnchor = labelFromAnchor(targets[arc]);
  addVertices(item, link, fromAnchor, labelOf(arc), 1u);
  if (fromAnchor == 0u) { return; }
  addVertices(item, link, fromAnchor, 0u, MINUS_ONE);
  addVertices(item, link, 0u, 0u, 1u);
}
