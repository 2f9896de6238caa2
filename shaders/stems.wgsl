// Tallies every way to add three vertices, a, b and c, to a stem. kernels/gpu/stems.ts lays out the stems and the keys.
//
// An element is one choice of a and b. Each c in the list is first counted by its pattern alone, a run at a time, as if
// it had no arc from a or b. The rows of those two then move the ones that have, and find the vertices further out.

const SUM_COUNT = 1u;

// A stem's record in `results`, which starts at `owner.vertex`: these words, and then an entry for each listed vertex.
const KEY = 0u;
const ROW = 1u;
const FLOOR = 2u;
const CHOICES = 3u;
const HEAD_WORDS = 4u;

const VERTEX = 0u;
// The pattern in the low byte, and above it the end of the run of entries that share it.
const RUN = 1u;
const FIRST_CHOICE = 2u;
const ENTRY_WORDS = 3u;

fn head(word: u32) -> u32 {
  return atomicLoad(&results[owner.vertex + word]);
}

fn entry(place: u32, word: u32) -> u32 {
  return head(HEAD_WORDS + ENTRY_WORDS * place + word);
}

fn patternAt(place: u32) -> u32 {
  return entry(place, RUN) & 255u;
}

// NONE if the vertex is not listed.
fn placeOf(v: u32) -> u32 {
  return field(lookUp(v), 1u) - 1u;
}

fn kindTo(row: Vertex, v: u32) -> u32 {
  let arc = findArc(row, v);
  if (arc == NONE) { return 0u; }
  return arcData[arc];
}

fn placeStep(item: Item, place: u32) {
  addToField(claim(entry(place, VERTEX)), 1u, place + 1u);
}

// Long rows are cut into `item.detail` slices, each an element of its own.
fn completeStep(item: Item, element: u32) {
  let slices = item.detail;
  let slice = element % slices;
  let choice = element / slices;
  let kindBits = dispatch.setting & 15u;
  let stemSize = (dispatch.setting >> 4u) & 15u;
  tally = Tally(dispatch.setting >> 8u, head(ROW));
  let patternBits = kindBits * stemSize;
  let shiftA = patternBits * (stemSize - 1u) / 2u;
  let shiftB = shiftA + patternBits;
  let shiftC = shiftB + patternBits + kindBits;
  let floorVertex = head(FLOOR);
  let choices = head(CHOICES);

  var placeA = 0u;
  for (var span = choices; span > 1u; span -= span >> 1u) {
    placeA += select(0u, span >> 1u, entry(placeA + (span >> 1u), FIRST_CHOICE) <= choice);
  }
  let rowA = vertices[entry(placeA, VERTEX)];
  // Past the list's end, b is a neighbour of a.
  let placeB = placeA + 1u + choice - entry(placeA, FIRST_CHOICE);
  var b: u32;
  var columnB = 0u;
  // An unlisted neighbour of a can be c only if it is above this.
  var floorAroundA = floorVertex;
  if (placeB < choices) {
    b = entry(placeB, VERTEX);
    columnB = patternAt(placeB);
  } else {
    b = targets[rowA.first + placeB - choices];
    if (b <= floorVertex || placeOf(b) != NONE) { return; }
    floorAroundA = b;
  }
  columnB |= kindTo(rowA, b) << patternBits;
  let key = head(KEY) | (patternAt(placeA) << shiftA) | (columnB << shiftB);

  var runStart = select(choices, placeB + 1u, slice == 0u);
  while (runStart < choices) {
    let run = entry(runStart, RUN);
    addToTally(key | ((run & 255u) << shiftC), i32((run >> 8u) - runStart));
    runStart = run >> 8u;
  }

  for (var arc = rowA.first + slice; arc < rowA.end; arc += slices) {
    let place = placeOf(targets[arc]);
    var before = key;
    if (place != NONE) {
      if (place <= placeB || place >= choices) { continue; }
      before |= patternAt(place) << shiftC;
      addToTally(before, -1);
    } else if (targets[arc] <= floorAroundA) { continue; }
    addToTally(before | (arcData[arc] << (shiftC + patternBits)), 1);
  }

  let rowB = vertices[b];
  for (var arc = rowB.first + slice; arc < rowB.end; arc += slices) {
    let c = targets[arc];
    let place = placeOf(c);
    if (select(place <= placeB || place >= choices, c <= floorVertex, place == NONE)) { continue; }
    var columnC = kindTo(rowA, c) << patternBits;
    if (place != NONE) {
      columnC |= patternAt(place);
    } else if (columnC != 0u && c <= floorAroundA) { continue; }
    let before = key | (columnC << shiftC);
    if (place != NONE || columnC != 0u) { addToTally(before, -1); }
    addToTally(before | (arcData[arc] << (shiftC + patternBits + kindBits)), 1);
  }
}
