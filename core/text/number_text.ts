/** Six significant digits, as C's `%g` and C++ streams print them, with `nan` and `inf`. */
export function sixDigits(value: number): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? "nan" : value > 0 ? "inf" : "-inf";
  if (value === 0) return "0";
  // JavaScript rounds an exact tie away from zero, and C to the even digit. A tie here has at most ten decimals.
  const size = Math.abs(value);
  if (size >= 1e-4 && size < 999_999 && !Number.isInteger(value * 2 ** 11)) return String(Number(value.toPrecision(6)));
  const exact = value.toExponential(60);
  const isEvenTie = /^-?\d\.\d{4}[02468]50+e/.test(exact);
  const rounded = isEvenTie ? exact.replace(/50+e/, "e") : value.toExponential(5);
  const [mantissa, exponent] = rounded.split("e").map(Number);
  if (exponent >= -4 && exponent < 6) return String(Number(rounded));
  return `${mantissa}e${exponent < 0 ? "-" : "+"}${String(Math.abs(exponent)).padStart(2, "0")}`;
}

/** For a sentence or a small table. */
export function threeDigits(value: number): string {
  return sixDigits(Number(value.toPrecision(3)));
}
