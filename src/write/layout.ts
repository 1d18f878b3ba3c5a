/** The width of `publisher`, the longest of the common names. */
const NAME_WIDTH = 9;

/** A field's line up to its value. */
export const fieldHead = (name: string): string => `  ${name.padEnd(NAME_WIDTH)} = `;
