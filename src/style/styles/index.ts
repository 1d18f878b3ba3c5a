import { FormatError } from "../../errors.js";
import { choose } from "../choose.js";
import type { Style, StyleName } from "../types.js";
import { apa } from "./apa.js";
import { abbrv, alpha, plain, unsrt } from "./standard.js";

/** The built-in styles, to start from: `{ ...styles.plain, labels: "alpha" }`. */
export const styles: Readonly<Record<StyleName, Readonly<Style>>> = { plain, unsrt, alpha, abbrv, apa };

/** The built-in style of that name, or the user's own. */
export function chooseStyle(choice: string | Style = "plain"): Style {
  const style = choose<Style>("style", choice, styles);
  if (typeof style.template !== "function") throw new FormatError("A style needs a 'template', which is a function");
  return style;
}
