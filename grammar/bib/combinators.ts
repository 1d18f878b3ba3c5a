// How the tokens of a .bib file combine. Unlike Parsimmon's lists, these never backtrack, so a fault keeps its place.
import { actionOf, failure, primitive, success, type Failure, type Parser, type Reply } from "../primitives.js";
import { NO_PROBLEMS, type Problem } from "./syntax.js";

/** Where the space at an offset ends. */
export type Skip = (input: string, at: number) => number;

/** What was read up to a closer, or up to a fault. */
export interface Body<T> {
  items: T[];
  problems: readonly Problem[];
}

/** A parser and the space after it. */
export function thenSkip<T>(parser: Parser<T>, skip: Skip): Parser<T> {
  const action = actionOf(parser);
  return primitive((input, start) => {
    const reply = action(input, start);
    if (reply.status) reply.index = skip(input, reply.index);
    return reply;
  });
}

/** One character and the space after it. */
export function character(char: string, skip: Skip): Parser<string> {
  const code = char.charCodeAt(0);
  const expected = [char];
  return primitive((input, at) =>
    input.charCodeAt(at) === code ? success(skip(input, at + 1), char) : failure(at, expected),
  );
}

/** `left sign right`, built together with its start. Parsimmon's `seq` would allocate four objects more for each field. */
export function pair<L, R, T>(
  left: Parser<L>,
  sign: Parser<unknown>,
  right: Parser<R>,
  build: (left: L, right: R, start: number) => T,
): Parser<T> {
  const [readLeft, readSign, readRight] = [actionOf(left), actionOf(sign), actionOf(right)];
  return primitive((input, start) => {
    const first = readLeft(input, start);
    if (!first.status) return first;
    const between = readSign(input, first.index);
    if (!between.status) return between;
    const last = readRight(input, between.index);
    return last.status ? success(last.index, build(first.value, last.value, start)) : last;
  });
}

/** `item (operator item)*` */
export function joinedBy<T>(operator: string, item: Parser<T>, skip: Skip): Parser<T[]> {
  const code = operator.charCodeAt(0);
  const action = actionOf(item);
  return primitive((input, start) => {
    let reply = action(input, start);
    if (!reply.status) return reply;
    const items = [reply.value];
    while (input.charCodeAt(reply.index) === code) {
      reply = action(input, skip(input, reply.index + 1));
      if (!reply.status) return reply;
      items.push(reply.value);
    }
    return success(reply.index, items);
  });
}

const closed = <T>(items: T[], end: number): Reply<Body<T>> => success(end, { items, problems: NO_PROBLEMS });

const faulted = <T>(items: T[], { furthest: at, expected }: Failure): Reply<Body<T>> =>
  success(at, { items, problems: [{ code: "syntax", message: expected.join(" or "), at }] });

/** `item closer` */
export function oneUntil<T>(item: Parser<T>, closer: Parser<unknown>): Parser<Body<T>> {
  const [readItem, readCloser] = [actionOf(item), actionOf(closer)];
  return primitive((input, start) => {
    const first = readItem(input, start);
    if (!first.status) return faulted([], first);
    const end = readCloser(input, first.index);
    return end.status ? closed([first.value], end.index) : faulted([first.value], end);
  });
}

/** `(separator item)* separator? closer` */
export function listUntil<T>(
  separator: Parser<unknown>,
  item: Parser<T>,
  closer: Parser<unknown>,
  most = Infinity,
): Parser<Body<T>> {
  const [readSeparator, readItem, readCloser] = [actionOf(separator), actionOf(item), actionOf(closer)];
  return primitive((input, start) => {
    const items: T[] = [];
    for (let at = start; ;) {
      const gap = readSeparator(input, at);
      const next = gap.status ? readItem(input, gap.index) : gap;
      if (next.status) {
        if (items.length === most) return faulted(items, failure(at, ["the end"]));
        items.push(next.value);
        at = next.index;
        continue;
      }
      const end = readCloser(input, gap.status ? gap.index : at);
      return end.status ? closed(items, end.index) : faulted(items, next);
    }
  });
}
