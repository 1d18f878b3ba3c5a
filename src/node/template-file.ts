import { existsSync } from "node:fs";
import { messageOf, ValidationError } from "../errors.js";
import { parseTemplate, TEMPLATE_NAMES, type Template, type TemplateName } from "../resolve/enrich/templates.js";
import { readBytes } from "./files.js";

/** The template in a YAML file; anything that is not a path is passed on as the name of a built-in one. */
export async function loadTemplate(nameOrPath: string): Promise<Template | TemplateName> {
  const isPath = /[./\\]/.test(nameOrPath) || existsSync(nameOrPath);
  if (!isPath || TEMPLATE_NAMES.includes(nameOrPath as TemplateName)) return nameOrPath as TemplateName;
  const yaml = (await readBytes(nameOrPath)).toString("utf8");
  try {
    return parseTemplate(yaml);
  } catch (error) {
    throw new ValidationError(`${nameOrPath}: ${messageOf(error)}`, { cause: error });
  }
}
