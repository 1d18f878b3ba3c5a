import type { AuthorYear, LabelStyle, LabelStyleName } from "../types.js";
import { alphaLabels } from "./alpha-labels.js";
import { authorYearLabels } from "./author-year-labels.js";

/** The built-in label styles. */
export const LABEL_STYLES: Record<LabelStyleName, LabelStyle> = {
  number: (citations) => citations.map((_, index) => String(index + 1)),
  alpha: alphaLabels,
  "author-year": authorYearLabels,
};

/** A label as it is printed. */
export const labelText = (label: string | AuthorYear): string =>
  typeof label === "string" ? label : `${label.author}, ${label.year}${label.suffix}`;
