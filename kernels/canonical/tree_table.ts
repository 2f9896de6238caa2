import { clearInts, type Int, type Ints, newInts, smaller, wrappedProduct, wrappedSum } from "../wasm/portable.ts";
import { IntStack, nextGap } from "./lists.ts";

/**
 * A written tree starts with a head: `HEAD_STEP` times its children, plus its colour. From `LARGE_COLOUR` up, that stands
 * in for the colour, which comes next. The children follow, each with its own.
 */
export const LARGE_COLOUR: Int = 3;
export const HEAD_SHIFT: Int = 2;
const HEAD_STEP: Int = 1 << HEAD_SHIFT;

/** A tree's record: its smaller tree and last child, or its colour and `NO_CHILD`; a hash of its shape; its head. */
const SMALLER: Int = 0, CHILD: Int = 1, HASH: Int = 2, HEAD: Int = 3;
/** Last, the tree that was most lately made from it, which is likely to be asked for again. */
const LAST_GRAFT: Int = 4, RECORD: Int = 5;
const NO_CHILD: Int = -1;
const FIRST_SLOTS: Int = 256;

/**
 * Numbers rooted coloured trees exactly: two have one number only if they are the same, child for child. A tree is a
 * leaf, or a smaller tree with one more child. Children are added in the order of `sort`, which depends on shapes
 * alone, so isomorphic trees are the same tree.
 */
export class TreeTable {
  /** A tree's number is where its record starts. None is 0. */
  readonly #records: IntStack = new IntStack();
  /** Trees, by open addressing. */
  #slots: Ints = newInts(FIRST_SLOTS);
  #mask: Int = FIRST_SLOTS - 1;

  constructor() {
    this.clear();
  }

  size(): Int {
    return this.#records.length / RECORD - 1;
  }

  /** Forgets all but the leaves of the small colours, which are the trees most asked for. */
  clear(): void {
    clearInts(this.#slots, 0, this.#mask + 1);
    this.#records.length = RECORD;
    for (let colour = 0; colour < LARGE_COLOUR; colour++) this.#find(colour, NO_CHILD);
  }

  leaf(colour: Int): Int {
    return colour < LARGE_COLOUR ? RECORD * (colour + 1) : this.#find(colour, NO_CHILD);
  }

  graft(tree: Int, child: Int): Int {
    const records = this.#records.values, last = records[tree + LAST_GRAFT];
    return records[last + CHILD] === child ? last : this.#graftAfresh(tree, child);
  }

  #graftAfresh(tree: Int, child: Int): Int {
    const grafted = this.#find(tree, child);
    this.#records.values[tree + LAST_GRAFT] = grafted;
    return grafted;
  }

  #find(tree: Int, child: Int): Int {
    const slot = this.#slotOf(tree, child), known = this.#slots[slot];
    return known !== 0 ? known : this.#add(slot, tree, child);
  }

  /** Sorts `items[start..end)` by `treeOf[item]`: by hash and then, should hashes collide, by structure. */
  sort(items: Ints, start: Int, end: Int, treeOf: Ints): void {
    const records = this.#records.values;
    for (let gap = nextGap(end - start); gap > 0; gap = nextGap(gap)) {
      for (let i = start + gap; i < end; i++) {
        const item = items[i], tree = treeOf[item], hash = records[tree + HASH];
        let hole = i;
        for (; hole - gap >= start; hole -= gap) {
          const other = treeOf[items[hole - gap]], otherHash = records[other + HASH];
          if (otherHash <= hash && (otherHash < hash || other === tree || this.#compare(other, tree) < 0)) break;
          items[hole] = items[hole - gap];
        }
        items[hole] = item;
      }
    }
  }

  /** Writes a tree in preorder, at most two numbers a vertex, and returns the place after it. */
  write(tree: Int, code: Ints, at: Int): Int {
    const records = this.#records.values, head = records[tree + HEAD];
    code[at++] = head;
    if ((head & (HEAD_STEP - 1)) === LARGE_COLOUR) {
      let leaf = tree;
      while (records[leaf + CHILD] !== NO_CHILD) leaf = records[leaf + SMALLER];
      code[at++] = records[leaf + SMALLER];
    }
    for (; records[tree + CHILD] !== NO_CHILD; tree = records[tree + SMALLER]) {
      const child = records[tree + CHILD];
      if (child <= RECORD * LARGE_COLOUR) code[at++] = records[child + HEAD];
      else at = this.write(child, code, at);
    }
    return at;
  }

  #compare(a: Int, b: Int): Int {
    const records = this.#records.values;
    if (records[a + HASH] !== records[b + HASH]) return records[a + HASH] < records[b + HASH] ? -1 : 1;
    if (a === b) return 0;
    const isLeaf = records[a + CHILD] === NO_CHILD;
    if (isLeaf !== (records[b + CHILD] === NO_CHILD)) return isLeaf ? -1 : 1;
    if (isLeaf) return records[a + SMALLER] - records[b + SMALLER];
    const bySmaller = this.#compare(records[a + SMALLER], records[b + SMALLER]);
    return bySmaller !== 0 ? bySmaller : this.#compare(records[a + CHILD], records[b + CHILD]);
  }

  #slotOf(tree: Int, child: Int): Int {
    const records = this.#records.values, slots = this.#slots, mask = this.#mask;
    const spread = wrappedProduct(wrappedProduct(tree, 0x9e3779b1) ^ child, 0x85ebca6b);
    let slot = (spread ^ (spread >>> 16)) & mask;
    while (slots[slot] !== 0 && (records[slots[slot] + SMALLER] !== tree || records[slots[slot] + CHILD] !== child)) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  #add(slot: Int, tree: Int, child: Int): Int {
    const added = this.#records.length, records = this.#records.reserve(RECORD), isLeaf = child === NO_CHILD;
    this.#records.length += RECORD;
    records[added + SMALLER] = tree;
    records[added + CHILD] = child;
    records[added + HASH] = isLeaf ? mix(1, tree) : mix(records[tree + HASH], records[child + HASH]);
    records[added + HEAD] = isLeaf ? smaller(tree, LARGE_COLOUR) : records[tree + HEAD] + HEAD_STEP;
    records[added + LAST_GRAFT] = 0;
    this.#slots[slot] = added;
    if (4 * this.size() > this.#mask) {
      this.#mask = 2 * this.#mask + 1;
      this.#slots = newInts(this.#mask + 1);
      for (let old = RECORD; old <= added; old += RECORD) {
        const free = this.#slotOf(records[old + SMALLER], records[old + CHILD]);
        this.#slots[free] = old;
      }
    }
    return added;
  }
}

/** It orders the trees of stored classes, so it must not change. */
function mix(a: Int, b: Int): Int {
  const spread = wrappedProduct(a, 0x9e3779b1) ^ (a >>> 15) ^ wrappedProduct(wrappedSum(b, 0x7f4a7c15), 0x85ebca6b);
  const mixed = wrappedProduct(spread, 0xc2b2ae35);
  return mixed ^ (mixed >>> 16);
}
