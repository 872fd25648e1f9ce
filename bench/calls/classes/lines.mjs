/** Source text with a line for each item. */
export const lines = (items, write) => items.map(write).join("\n");

/** The items' names, for an import clause or an array literal. */
export const names = (items) => items.map((item) => item.name).join(", ");
