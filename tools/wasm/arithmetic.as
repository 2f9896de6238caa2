// What +, - and * on Ints become in the checked build. They are exported so that the compiler keeps them.
@external("checks", "overflow")
declare function overflow(a: i32, sign: i32, b: i32): void;

export function checkedSum(a: i32, b: i32): i32 {
  if ((a as i64) + (b as i64) != ((a + b) as i64)) overflow(a, 0x2b, b);
  return a + b;
}

export function checkedDifference(a: i32, b: i32): i32 {
  if ((a as i64) - (b as i64) != ((a - b) as i64)) overflow(a, 0x2d, b);
  return a - b;
}

export function checkedProduct(a: i32, b: i32): i32 {
  if ((a as i64) * (b as i64) != ((a * b) as i64)) overflow(a, 0x2a, b);
  return a * b;
}

export function checkedArray(address: usize, bytes: u32): usize { return extentOf(address, bytes); }
