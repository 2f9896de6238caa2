const SERIES_TERMS = 11;

/** The natural logarithm of `x` in (0, 1], from arithmetic alone: each platform may round `Math.log` its own way. */
export function portableLog(x: number): number {
  let doublings = 0;
  for (; x < Math.SQRT1_2; x *= 2) doublings++;
  // ln x = 2 (z + z³/3 + z⁵/5 + …), and here |z| < 0.18.
  const z = (x - 1) / (x + 1);
  let series = 0;
  for (let term = SERIES_TERMS - 1; term >= 0; term--) series = series * z * z + 1 / (2 * term + 1);
  return 2 * z * series - doublings * Math.LN2;
}
