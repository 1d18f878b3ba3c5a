/** What `bibwright bibtex` does, in a line. */
export const BIBTEX_SUMMARY = "run a .bst style on an .aux file, in BibTeX's place";

/** The help of `bibwright bibtex` and `bibwright-bibtex`. */
export const bibtexUsage = (command: string): string => `Usage: ${command} [options] DOCUMENT[.aux]

Write the bibliography that DOCUMENT.aux asks for to DOCUMENT.bbl, and a log to DOCUMENT.blg.

Options, with one dash or two:
  -min-crossrefs=N  list an uncited entry that N cited ones refer to (default: 2)
  -terse            print only warnings and errors
  --unicode         work on characters, not bytes: for initials, case and order beyond ASCII
  --engine NAME     bst (default), or native for the built-in style that \\bibstyle names
  --max-steps=N     stop a style after N steps
  --max-memory=N    stop a style that holds more than N characters
  -version          print the version
  -help             print this help

Exit status: 0 with at most warnings, 1 if the run could not start, 2 after errors, 3 if it was cut short.
`;
