#!/usr/bin/env node
import { guard } from "../guard.js";
import { program } from "../program.js";

await guard("bibwright", () => program().parseAsync());
