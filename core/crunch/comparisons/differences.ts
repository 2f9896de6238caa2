import type { Network } from "../network.ts";
import type { Comparison, Parameter } from "../plugin.ts";

/** The absolute difference in a parameter, and that as a percentage of the data's value. */
export function differencesIn({ name, title, measure }: Parameter): Comparison[] {
  const gap = async (data: Network, other: Network): Promise<number> =>
    Math.abs(Number(await measure(data)) - Number(await measure(other)));
  return [{ name: `${name}:difference`, title: `${title} |diff|`, better: "lower", compare: gap }, {
    name: `${name}:percenterr`,
    title: `${title} % err`,
    better: "lower",
    async compare(data, other) {
      const difference = await gap(data, other);
      return difference && 100 * difference / Number(await measure(data));
    },
  }];
}
