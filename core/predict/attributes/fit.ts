// What a model's design says of attributes and weights.
import type { CsrGraph } from "../../graph/csr_graph.ts";
import { quoted } from "../../text/wording.ts";
import type { Design } from "../design.ts";
import { MOST_OWN_FIELDS, ownFieldsOf } from "./likeness.ts";

type Extras = Pick<Design, "attributes" | "weighted">;

export function extrasOf({ attributes, weights }: CsrGraph): Extras {
  return {
    ...attributes && { attributes: ownFieldsOf(attributes).map(({ name, isNumber }) => ({ name, isNumber })) },
    ...weights && { weighted: true },
  };
}

/** For a stored design. */
export function areExtras(design: Design): boolean {
  const { attributes = [], weighted = false } = design;
  return typeof weighted === "boolean" && Array.isArray(attributes) && attributes.length <= MOST_OWN_FIELDS &&
    attributes.every((field) => typeof field?.name === "string" && typeof field.isNumber === "boolean") &&
    (design.attributes !== undefined || !design.draws?.alike);
}

/** What the model is for, if the graph is not that. */
export function misfitOfExtras(model: Extras, graph: Extras): string | undefined {
  if (!model.weighted !== !graph.weighted) {
    return `graphs ${model.weighted ? "with weights. Pass" : "without weights. Leave out"} --weight`;
  }
  if (!model.attributes !== !graph.attributes) {
    return `graphs ${model.attributes ? "with attributes. Pass" : "without attributes. Leave out"} --attributes`;
  }
  const lacking = model.attributes?.find(({ name, isNumber }) =>
    !graph.attributes!.some((field) => field.name === name && field.isNumber === isNumber)
  );
  return lacking &&
    `attributes with a column ${quoted(lacking.name)} of ${lacking.isNumber ? "numbers" : "words"}, which these lack`;
}
