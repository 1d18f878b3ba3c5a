const r = String.raw;

/** Expressions and what `top$` prints for them. The system tests hold real BibTeX to the same values. */
export const BUILT_IN_CASES: [expression: string, value: string][] = [
  ["#2147483647 #1 +", "-2147483648"],
  ["#1 #3 -", "-2"],
  ["#2 #1 > #2 #1 < -", "1"],
  ['"a" "b" swap$ * duplicate$ *', "baba"],
  ['"a" "a" = #1 #2 = +', "1"],
  ["#0 'i := { i #3 < } { s \"x\" * 's := i #1 + 'i := } while$ s", "xxx"],
  ['#-1 { "yes" } { "no" } if$', "no"],
  ['#1 { "yes" } { "no" } swap$ if$', "no"],
  ['" \t" empty$', "1"],
  ['"A" chr.to.int$ #1 + int.to.chr$ quote$ *', 'B"'],
  ["entry.max$ int.to.str$", "500"],
  ['"{Why?}" add.period$ "{So}" add.period$ *', "{Why?}{So}."],
  [r`"The {DNA} Of {\AE}sop: A {\'E}tude" "t" change.case$`, r`The {DNA} of {\ae}sop: A {\'e}tude`],
  [r`"{\ss  x} {\o} {\TeX x} {a}" "u" change.case$`, r`{SSX} {\O} {\TeX X} {a}`],
  [r`"{\OE}uvre-{\c C}a~\emph{b}, {\aa}!" purify$`, "OEuvre Ca emphb a"],
  [r`"{\'E}{ab}c" text.length$`, "4"],
  [r`"{\'E}{ab}c" #2 text.prefix$`, r`{\'E}{a}`],
  ['"abcdef" #2 #3 substring$', "bcd"],
  ['"abcdef" #-2 #3 substring$', "cde"],
  ['"abcdef" #-5 #9 substring$ "abc" #4 #1 substring$ *', "ab"],
  [r`"W{\ss}{\'e}{i}" width$`, "3250"],
  ['"A AND B {and} C and {D and E}" num.names$', "3"],
  [
    '"Charles Louis Xavier de la Vall{\\\'e}e Poussin" #1 "{vv~}{ll}{, f.}" format.name$',
    r`de~la Vall{\'e}e~Poussin, C. L.~X.`,
  ],
  ['"X and Ford, Jr., Henry" #2 "{ff~}{vv~}{ll}{, jj}" format.name$', "Henry Ford, Jr."],
  ['"Jean-Paul Sartre-Beauvoir" #1 "{f.~}{ll}" format.name$', "J.-P. Sartre-Beauvoir"],
  [r`"{\'E}mile von {\AA}berg" #1 "{f{}}{v{}}{l{}}" format.name$`, r`{\'E}v{\AA}`],
  ['"Al {de la} Cruz" #1 "{ff{|}}/{vv}/{ll}" format.name$', "Al|{de la}//Cruz"],
];

/** Faulty programs, and what each prints but for the lines that say where. */
export const ERROR_CASES: [program: string, lines: string[]][] = [
  ["pop$", ["You can't pop an empty literal stack"]],
  ['"a" #1 + top$', ['"a" is a string literal, not an integer,', "0"]],
  ["#1 text.length$ top$", ["1 is an integer literal, not a string,", ""]],
  ['#1 "a" = top$', ['"a" is a string literal, 1 is an integer literal', "---they aren't the same literal types", "0"]],
  ['#1 "a"', ["ptr=2, stack=", "a", "1", "---the literal stack isn't empty"]],
  ["duplicate$ stack$", ["You can't pop an empty literal stack", "Empty literal", "Empty literal"]],
  ["title", ["You can't mess with entries here"]],
  ["#1 'title :=", ["You can't assign to type field, a nonvariable function class"]],
  ['"a" { #1 } { #2 } if$', ['"a" is a string literal, not an integer,']],
  ['"A" #2 "{ll}" format.name$ top$', ['There aren\'t 2 names in "A"', "A"]],
  ['"{" width$ pop$', ['Warning--"{" isn\'t a brace-balanced string']],
  ["#128 int.to.chr$ pop$", ["128 isn't valid ASCII"]],
];
