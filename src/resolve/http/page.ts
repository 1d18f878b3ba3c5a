import { ResolverError } from "../../errors.js";
import { Refusal } from "../errors.js";
import type { ResolveOptions } from "../options.js";
import type { Reply } from "../source.js";
import { exchange, userAgent, withDeadline } from "./exchange.js";
import { publicAddresses } from "./public-address.js";
import { requestedPause, serviceOf } from "./service.js";

const MOST_REDIRECTS = 5;

/** One request to a public host, each host at its own cautious pace. The user's contact address is not sent. */
async function visit(url: URL, options: ResolveOptions): Promise<Reply> {
  const addresses = await withDeadline(options, () => publicAddresses(url, options.lookup));
  const headers = { "user-agent": userAgent(), accept: "text/html" };
  const host = serviceOf({ name: url.host }, false, options);
  const request = async (): Promise<Reply> => {
    const reply = await exchange(url.href, { headers, redirect: "manual", addresses }, options);
    host.pause(requestedPause(reply) ?? 0);
    return reply;
  };
  return host.send("lookup", request, options);
}

/** The HTML of a web page, or `null` if there is no such page. Each redirect is checked like the first address. */
export async function fetchPage(address: string, options: ResolveOptions): Promise<string | null> {
  if (!URL.canParse(address)) throw new Refusal(`${address} is not a valid address`);
  let url = new URL(address);
  for (let redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
    const { status, headers, body } = await visit(url, options);
    const location = headers.get("location");
    if (status >= 200 && status < 300) return body;
    if (status === 404 || status === 410) return null;
    if (status >= 400 || !location) throw new ResolverError(`${url.host} answered HTTP ${status}`);
    url = new URL(location, url);
  }
  throw new Refusal(`${address} redirects more than ${MOST_REDIRECTS} times`);
}
