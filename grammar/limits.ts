/** How deep braces may nest in a value. Real files stay below ten. */
export const MAX_NESTING = 100;

/** The characters in one value. This is also the most that a stream holds back for a brace that never closes. */
export const MAX_VALUE_LENGTH = 2_000_000;

/** The fields in one entry. Each costs a hundred times its shortest text in memory. */
export const MAX_FIELDS = 150_000;
