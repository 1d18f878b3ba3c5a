// The build's two departures from plain bundling.
import { readFileSync } from "node:fs";
import type { Options } from "tsup";

type Plugin = NonNullable<Options["esbuildPlugins"]>[number];

/** Parsimmon's parsers of binary data, its printer of failures, and the tokens that grammar/primitives.ts replaces. */
const UNUSED = [
  /^Parsimmon\.Binary = \{[^]*?^\};/m,
  /^_\.tryParse = [^]*?^\};/m,
  /^var digit = [^]*?^var end = .*/m,
  /^Parsimmon\.(?:digits?|letters?|optWhitespace|whitespace|cr|lf|crlf|newline|end) = .*/gm,
  /^Parsimmon\.(?:formatError|createLanguage|seqObj|custom|lazy|noneOf|oneOf|range|takeWhile|test|regexp?) = .*/gm,
];

/** Parsimmon is CommonJS, which no bundler can shake, and half of it is of no use here. This makes it an ES module. */
export const shakeParsimmon: Plugin = {
  name: "shake-parsimmon",
  setup(build) {
    build.onLoad({ filter: /parsimmon\.js$/ }, ({ path }) => {
      const source = UNUSED.reduce(
        (code, unused) => {
          if (!unused.test(code)) throw new Error(`Parsimmon no longer has ${unused}`);
          return code.replace(unused, "");
        },
        readFileSync(path, "utf8"),
      );
      return { contents: source.replace("module.exports =", "export default") };
    });
  },
};

export const COMMON_JS: Record<string, string> = {
  "write-file-atomic": "export default load();",
  commander: "export const { Command, InvalidArgumentError, Option } = load();",
};

/** Node scans a CommonJS package for its exports when it is imported, which is a tenth of a command's short run. */
export const requireCommonJs: Plugin = {
  name: "require-commonjs",
  setup(build) {
    const filter = new RegExp(`^(${Object.keys(COMMON_JS).join("|")})$`);
    build.onResolve({ filter }, ({ path }) => ({ path, namespace: "required" }));
    build.onLoad({ filter, namespace: "required" }, ({ path }) => ({
      contents: `import { createRequire } from "node:module";
        const load = () => createRequire(import.meta.url)("${path}");
        ${COMMON_JS[path]}`,
    }));
  },
};
