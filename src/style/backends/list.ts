import type { FormattedBibliography } from "../types.js";

/** Whether the labels are 1, 2, 3 and so on, which a markup's own numbered list can give. */
export const isNumbered = ({ entries, hideLabels }: FormattedBibliography): boolean =>
  !hideLabels && entries.every(({ label }, index) => label === String(index + 1));
