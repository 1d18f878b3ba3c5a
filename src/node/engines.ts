import type { Engine } from "../engine.js";
import { ValidationError } from "../errors.js";

/** An engine, or the name of a built-in one. */
export type EngineChoice = Engine | "bst" | "native";

/** The engine that is asked for, loaded only now, or `undefined` for the .bst engine. */
export async function chooseEngine(choice: EngineChoice = "bst"): Promise<Engine | undefined> {
  if (choice === "bst") return undefined;
  if (choice === "native") return (await import("../style/engine.js")).nativeEngine;
  if (typeof (choice as Partial<Engine> | null)?.formatFromStrings !== "function") {
    throw new ValidationError(`'engine' must be an engine, "bst" or "native"`);
  }
  return "styleFormat" in choice && choice.styleFormat === "bst" ? undefined : choice;
}
