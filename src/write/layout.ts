/** The width of `publisher`, the longest of the common names. */
const NAME_WIDTH = 9;

export const INDENT = "  ";

/** A field's line up to its value. */
export const fieldHead = (name: string): string => `${INDENT}${name.padEnd(NAME_WIDTH)} = `;

/** The line end that a text uses first. */
export const lineEndOf = (text: string): string => /\r\n?|\n/.exec(text)?.[0] ?? "\n";
