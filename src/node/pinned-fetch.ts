import { lookup } from "node:dns/promises";
import { get as getHttp, type IncomingMessage } from "node:http";
import { get as getHttps } from "node:https";
import { isIP, type LookupFunction } from "node:net";
import { Readable } from "node:stream";
import type { Fetch, NameLookup } from "../resolve/options.js";

const WITHOUT_BODY = [204, 205, 304];

/** The system's name look-up. */
export const lookupAll: NameLookup = async (hostname) =>
  (await lookup(hostname, { all: true })).map(({ address }) => address);

/** A name look-up whose answer is fixed. */
function answering(addresses: string[]): LookupFunction {
  const records = addresses.map((address) => ({ address, family: isIP(address) }));
  return (_hostname, { all }, done) => done(null, all ? records : (records[0]?.address ?? ""), records[0]?.family);
}

function toResponse(message: IncomingMessage): Response {
  const { statusCode: status = 0, headersDistinct } = message;
  const headers = Object.entries(headersDistinct).map(([name, values = []]): [string, string] => [
    name,
    values.join(", "),
  ]);
  const hasBody = !WITHOUT_BODY.includes(status);
  if (!hasBody) message.resume();
  return new Response(hasBody ? (Readable.toWeb(message) as ReadableStream) : null, { status, headers });
}

/** `fetch`, except that a request with checked `addresses` connects to those, whatever its name resolves to by now. */
export const pinnedFetch: Fetch = async (url, { addresses, ...init }) => {
  if (!addresses) return fetch(url, init);
  const get = url.startsWith("https:") ? getHttps : getHttp;
  const headers = Object.fromEntries(new Headers(init.headers));
  // With no agent, no connection that was opened to another address is reused.
  const options = { headers, agent: false, lookup: answering(addresses), signal: init.signal ?? undefined };
  return toResponse(await new Promise((resolve, reject) => get(url, options, resolve).on("error", reject)));
};
