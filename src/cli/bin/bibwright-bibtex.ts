#!/usr/bin/env node
import { guard } from "../guard.js";
import { bibtexCommand } from "../run-bibtex.js";

const NAME = "bibwright-bibtex";

await guard(NAME, () => bibtexCommand(NAME, process.argv.slice(2)));
