// Writes the public API of each entry point to docs/api/. With --check, fails if a report is out of date.
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { Extractor, ExtractorConfig } from "@microsoft/api-extractor";

const { exports } = JSON.parse(readFileSync("package.json", "utf8"));
const entries = Object.entries(exports).filter(([, target]) => target.import);
const silent = { default: { logLevel: "none" } };

for (const [path, target] of entries) {
  const config = ExtractorConfig.prepare({
    packageJsonFullPath: resolve("package.json"),
    configObject: {
      projectFolder: resolve("."),
      mainEntryPointFilePath: resolve(target.import.types),
      newlineKind: "lf",
      compiler: {
        overrideTsconfig: {
          compilerOptions: { strict: true, module: "NodeNext", target: "ES2022", types: [], skipLibCheck: true },
          files: [target.import.types],
        },
      },
      apiReport: {
        enabled: true,
        reportFileName: path === "." ? "bibwright" : path.slice(2),
        reportFolder: resolve("docs/api"),
        reportTempFolder: resolve(".cache/api"),
        includeForgottenExports: true,
      },
      messages: { extractorMessageReporting: silent, tsdocMessageReporting: silent },
    },
  });
  if (!Extractor.invoke(config, { localBuild: !process.argv.includes("--check") }).succeeded) {
    console.error(`The API of ${path} has changed; run 'npm run api' and review docs/api/`);
    process.exitCode = 1;
  }
}
