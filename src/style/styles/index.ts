import type { Style, StyleName } from "../types.js";
import { apa } from "./apa.js";
import { abbrv, alpha, plain, unsrt } from "./standard.js";

/** The built-in styles, to start from: `{ ...styles.plain, labels: "alpha" }`. */
export const styles: Readonly<Record<StyleName, Readonly<Style>>> = { plain, unsrt, alpha, abbrv, apa };
