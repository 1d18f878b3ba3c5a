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

/** A style that runs the body of a function once, with an integer `i` and a string `s` to use. */
export const executing = (body: string) =>
  `ENTRY {title} {} {} INTEGERS {i} STRINGS {s} READ\nFUNCTION {main} { ${body} }\nEXECUTE {main}\n`;

/** What such a style writes and says. */
export const execute = (body: string, options: Partial<BstOptions> = {}) =>
  bstEngine.formatFromString("", { style: executing(body), ...options });

/** The lines that such a style prints, without those that say where it is. */
export const printed = (body: string, options?: Partial<BstOptions>) =>
  execute(body, options)
    .log.split("\n")
    .slice(1, -1)
    .filter((line) => !line.startsWith("while executing"));
