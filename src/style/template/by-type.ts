import type { CitationType, Draft } from "../../citation/types.js";
import type { Template } from "../types.js";
import { fill, type Piece } from "./combine.js";

/** The types, mostly biblatex's, that read best as one of the complete ones. */
const KIN = new Map<string, CitationType>([
  ["bookinbook", "inbook"],
  ["conference", "inproceedings"],
  ["electronic", "online"],
  ["inreference", "incollection"],
  ["mvbook", "book"],
  ["mvcollection", "collection"],
  ["mvproceedings", "proceedings"],
  ["mvreference", "collection"],
  ["reference", "collection"],
  ["report", "techreport"],
  ["suppcollection", "incollection"],
  ["webpage", "online"],
  ["www", "online"],
]);

/** The type to format an entry as. */
export const kindOf = ({ type }: Draft): string => KIN.get(type) ?? type;

/** The piece for the entry's type, or else for its nearest kin (`techreport` for `report`), or else `default`. */
export function byType(pieces: { [T in CitationType]?: Piece } & { default: Piece; [type: string]: Piece }): Template {
  const table = new Map(Object.entries(pieces));
  return (context) =>
    fill(table.get(context.citation.type) ?? table.get(kindOf(context.citation)) ?? pieces.default, context);
}
