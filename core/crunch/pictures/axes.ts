// Axes for numbers, as parts of a Vega-Lite channel.

export interface NumberAxis {
  readonly type: "quantitative";
  readonly scale: { type: "log"; domain: [number, number]; nice: false } | {
    zero: false;
    nice: false;
    padding: number;
  };
  readonly axis: { title: string; values?: number[]; tickCount?: number; tickMinStep?: number; labelExpr?: string };
}

const MAX_TICKS = 9;

export function linearAxis(title: string, values: readonly number[]): NumberAxis {
  const isHuge = values.some((value) => Math.abs(value) >= 1e7);
  return {
    type: "quantitative",
    scale: { zero: false, nice: false, padding: 12 },
    axis: {
      title,
      tickCount: 6,
      ...values.every(Number.isInteger) && { tickMinStep: 1 },
      // An axis of one value has no step from which Vega could tell how many digits to print.
      labelExpr: isHuge
        ? "datum.value ? replace(format(datum.value, '.9~e'), '+', '') : 0"
        : "format(datum.value, ',.9~r')",
    },
  };
}

/** For positive values, of which there is at least one. It ends at the ticks around them. */
export function logAxis(title: string, values: readonly number[]): NumberAxis {
  const most = 1.02 * values.reduce((a, b) => Math.max(a, b));
  const smallest = values.reduce((a, b) => Math.min(a, b));
  // Counts start at 1, so that axis needs no room below it.
  const least = smallest === 1 ? 1 : smallest / 1.02;
  const [first, last] = [Math.floor(Math.log10(least)), Math.ceil(Math.log10(most))];
  const digits = most < 4 * least ? [1, 2, 3, 4, 5, 6, 7, 8, 9] : most < 300 * least ? [1, 2, 5] : [1];
  const stride = Math.ceil((last - first) / MAX_TICKS);
  const all = [];
  for (let power = first; power < last + stride; power += stride) {
    for (const digit of digits) all.push({ digit, power, value: Number(`${digit}e${power}`) });
  }
  const ticks = all.slice(
    Math.max(0, all.findLastIndex(({ value }) => value <= least)),
    all.findIndex(({ value }) => value >= most) + 1 || undefined,
  );
  const isPlain = ticks.every(({ power }) => Math.abs(power) <= 3);
  const labels = ticks.map(({ digit, power, value }) =>
    isPlain ? String(value) : `${digit > 1 ? `${digit}×` : ""}10${raised(power)}`
  );
  const places = ticks.map(({ value }) => value);
  return {
    type: "quantitative",
    scale: { type: "log", domain: [places[0], places.at(-1)!], nice: false },
    axis: {
      title,
      values: places,
      labelExpr: `${JSON.stringify(labels)}[indexof(${JSON.stringify(places)}, datum.value)]`,
    },
  };
}

function raised(power: number): string {
  return String(power).replace(/./g, (char) => char === "-" ? "⁻" : "⁰¹²³⁴⁵⁶⁷⁸⁹"[Number(char)]);
}
