export function sum(values: Iterable<number>): number {
  let total = 0;
  for (const value of values) total += value;
  return total;
}

export function mean(values: readonly number[]): number {
  return sum(values) / values.length;
}

/** With divisor n − 1, so `NaN` for one value. */
export function standardDeviation(values: readonly number[]): number {
  const centre = meanWithoutDrift(values);
  return Math.sqrt(sum(values.map((value) => (value - centre) ** 2)) / (values.length - 1));
}

/** `NaN` where either list is constant or has under two values. */
export function pearson(xs: readonly number[], ys: readonly number[]): number {
  const [dx, dy] = [xs, ys].map((values) => {
    const centre = meanWithoutDrift(values);
    return values.map((value) => value - centre);
  });
  const dot = (a: number[], b: number[]): number => sum(a.map((value, i) => value * b[i]));
  return dot(dx, dy) / Math.sqrt(dot(dx, dx) * dot(dy, dy));
}

/** The mean of equal values is exactly that value, so that they have no spread. */
function meanWithoutDrift(values: readonly number[]): number {
  return values[0] + mean(values.map((value) => value - values[0]));
}
