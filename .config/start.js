// `npm start` converts the sample; `npm start -- ARGS` runs any command.
if (process.argv.length === 2) process.argv.push("convert", "docs/sample.bib", "--to", "ts");
else process.chdir(process.env.INIT_CWD ?? ".");

await import("../dist/bin/bibwright.js");
