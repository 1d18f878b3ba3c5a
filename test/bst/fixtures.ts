import { bstEngine, type BstOptions } from "../../src/bst/index.js";

/** A style that writes all it knows of each entry, in the order of their titles. */
export const LISTING_STYLE = String.raw`% Lists each entry's fields.
ENTRY { author title year } { seen } { label }

INTEGERS { count }
STRINGS { text }

MACRO {jan} {"January"}
MACRO {acm} {" The  ACM "}

FUNCTION {show} { duplicate$ missing$ { pop$ "-" } { "<" swap$ * ">" * } if$ write$ }

FUNCTION {book}
{ count #1 + 'count :=
  cite$ ":" * type$ * write$
  author show title show year show crossref show newline$
}

FUNCTION {default.type} { "?" write$ book }

READ

FUNCTION {begin} { "[" preamble$ * "]" * write$ newline$ }
FUNCTION {presort} { title empty$ { "" } { title purify$ } if$ 'sort.key$ := }

EXECUTE {begin}

ITERATE {call.type$}

ITERATE {presort}

SORT

REVERSE {book}
`;

/** A database with one of everything. */
export const DATABASE = String.raw`Text between entries.
@preamble{ "\noop " # acm }
@string{ first = "Donald  E." }
@STRING( who = first # { Knuth} )
@comment{ ignored }

@Book{tex,
  Author = who # " and " # {Leslie Lamport},
  title = "The {"}TeX{"}
           book",
  year = 1984,
  note = jan # nowhere,
}

@misc(part, crossref = {TEX}, title = { Chapter {One} }, year = jan # " " # 86)
@book{other, title = {A}, title = {B}}
`;

/** Runs the body of a function once, with an integer `i` and a string `s` to use. */
export function execute(body: string, options: Partial<BstOptions> = {}) {
  const style = `ENTRY {title} {} {} INTEGERS {i} STRINGS {s} READ FUNCTION {main} {\n${body}\n} EXECUTE {main}\n`;
  return bstEngine.formatFromString("", { style, ...options });
}
