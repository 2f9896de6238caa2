/** The two attributes that mean something here. */
export const [COLOUR_KEY, MASK_KEY] = ["colour", "relation_mask"];
