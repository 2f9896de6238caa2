// The twins of lower_wedges.ts, four_cycles.ts and five_cycles.ts. The owner is the top vertex. In the passes over
// paths, `detail` is the arc from it down to a, and the elements are the arcs of a to vertices below the top.
// Every field counts distinct arcs, so it is below 2^31.

const SUM_COUNT = 1u;
const PATHS = 1u;
const RETURNS = 2u;
const OWED = 3u;

fn spreadStep(item: Item, arc: u32) {
  addToField(claim(targets[arc]), PATHS, 1u);
}

fn fourCycleStep(item: Item, arc: u32) {
  let others = field(lookUp(targets[arc]), PATHS) - 1u;
  addOnArc(arc, FOUR_CYCLES, wide(others));
  sums[0].x += others;
}

fn fourCycleFinish(item: Item, lane: u32) {
  addOnArc(item.detail, FOUR_CYCLES, sums[0]);
}

// Elements are cells of the table.
fn returnStep(item: Item, cell: u32) {
  let address = addressOf(cell);
  if (field(address, 0u) == 0u) { return; }
  let x = field(address, 0u) - 1u;
  let row = vertices[x];
  let pathsToX = field(address, PATHS);
  var walks = 0u;
  for (var arc = row.firstUp; arc < row.end; arc++) {
    let y = targets[arc];
    if (y >= owner.vertex) { break; }
    let cellOfY = lookUp(y);
    let pathsToY = field(cellOfY, PATHS);
    walks += pathsToY;
    if (pathsToY != 0u) { addToField(cellOfY, RETURNS, pathsToX); }
  }
  let toTop = findArc(row, owner.vertex);
  // This may go below zero, until the other cells have added their part.
  if (toTop != NONE) { walks -= toTop - row.first - 1u; }
  addToField(address, RETURNS, walks);
}

fn walkStep(item: Item, arc: u32) {
  let throughA = field(lookUp(targets[item.detail]), PATHS);
  let address = lookUp(targets[arc]);
  sums[0] = plus(sums[0], wide(field(address, RETURNS) - throughA));
  addToField(address, OWED, throughA);
}

fn walkFinish(item: Item, lane: u32) {
  credit(targets[item.detail], FIVE_CYCLE, plus(sums[0], sums[0]));
  credit(owner.vertex, FIVE_CYCLE, sums[0]);
}

// Elements are cells of the table.
fn farVertexStep(item: Item, cell: u32) {
  let address = addressOf(cell);
  if (field(address, 0u) == 0u) { return; }
  let x = field(address, 0u) - 1u;
  credit(x, FIVE_CYCLE, times(2u * field(address, PATHS), field(address, RETURNS)));
  credit(x, FALSE_FIVE_CYCLE, wide(field(address, OWED)));
}
