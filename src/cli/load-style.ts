import { FormatError } from "../errors.js";
import { importModule } from "../node/modules.js";
import { chooseStyle } from "../style/styles/index.js";
import type { Style } from "../style/types.js";

const MODULE_PATH = /[\\/]|\.[cm]?[jt]s$/;

const isStyle = (value: unknown): value is Style => typeof (value as Partial<Style> | null)?.template === "function";

/** A built-in style by its name, or the one that the module at a path exports. */
export async function loadStyle(nameOrPath: string): Promise<Style> {
  if (nameOrPath.endsWith(".bst")) {
    throw new FormatError(`${nameOrPath} is a BibTeX style; run it with 'bibwright bibtex'`);
  }
  if (nameOrPath.endsWith(".csl")) {
    throw new FormatError(`${nameOrPath} is a CSL style; use it with 'pandoc --filter bibwright-pandoc'`);
  }
  if (!MODULE_PATH.test(nameOrPath)) return chooseStyle(nameOrPath);
  const exported = await importModule(nameOrPath);
  const named = Object.values(exported).filter(isStyle);
  const style = [exported.default, named.length === 1 && named[0]].find(isStyle);
  if (!style) throw new FormatError(`${nameOrPath} has no default style; add 'export default { template: … }'`);
  return style;
}
