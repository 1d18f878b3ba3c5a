import { Command } from "commander";
import { description, version } from "../../package.json";
import { defineBibtex } from "./commands/bibtex.js";
import { defineCheck } from "./commands/check.js";
import { defineConvert } from "./commands/convert.js";
import { defineFormat } from "./commands/format.js";
import { defineRender } from "./commands/render.js";
import { defineResolve } from "./commands/resolve.js";
import { EXIT } from "./guard.js";

/** The `bibwright` command. Each subcommand declares its flags here, and loads its code only when it runs. */
export function program(): Command {
  const root = new Command("bibwright")
    .description(description)
    .version(version)
    .enablePositionalOptions()
    .showHelpAfterError("Add --help to see the usage.")
    .exitOverride(({ exitCode }) => process.exit(exitCode === 0 ? 0 : EXIT.usage));
  defineConvert(root.command("convert"));
  defineCheck(root.command("check"));
  defineFormat(root.command("format"));
  defineBibtex(root.command("bibtex"));
  defineRender(root.command("render"));
  defineResolve(root.command("resolve"));
  return root;
}
