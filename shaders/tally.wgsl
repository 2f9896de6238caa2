// Counts of subgraphs by key, at the start of `results`. A count is two words, low first, and wraps at 2^64, so it may
// be below zero on the way.

const MOST_PROBES = 24u;
const CELL_WORDS = 3u;

// With `cellBits` 0, a key's count is in the row at `row`, in the column that the constants name. Otherwise it is in a
// hash table of cells (key + 1, count), after which one word says that a key found no room.
struct Tally {
  cellBits: u32,
  row: u32,
}

var<private> tally: Tally;

fn countAddress(key: u32) -> u32 {
  if (tally.cellBits == 0u) { return tally.row + 2u * constantWord(key); }
  let mixed = key * 0x9e3779b1u;
  var cell = ((mixed ^ (mixed >> 15u)) * 0x85ebca6bu) >> (32u - tally.cellBits);
  let fullFlag = CELL_WORDS << tally.cellBits;
  for (var probe = 0u; probe < MOST_PROBES; probe++) {
    let at = CELL_WORDS * cell;
    var found = atomicLoad(&results[at]);
    if (found == 0u) {
      let exchange = atomicCompareExchangeWeak(&results[at], 0u, key + 1u);
      found = select(exchange.old_value, key + 1u, exchange.exchanged);
    }
    if (found == key + 1u) { return at + 1u; }
    if (atomicLoad(&results[fullFlag]) != 0u) { break; }
    // An exchange may fail for no reason, and the same cell is then tried again.
    if (found != 0u) { cell = (cell + 1u) & ((1u << tally.cellBits) - 1u); }
  }
  atomicStore(&results[fullFlag], 1u);
  return NONE;
}

fn addToTally(key: u32, amount: i32) {
  let at = countAddress(key);
  if (at == NONE) { return; }
  let low = bitcast<u32>(amount);
  let high = u32(atomicAdd(&results[at], low) > ~low) + select(0u, NONE, amount < 0);
  if (high != 0u) { atomicAdd(&results[at + 1u], high); }
}
