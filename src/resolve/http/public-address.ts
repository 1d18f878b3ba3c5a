import ipaddr from "ipaddr.js";
import { messageOf, ResolverError } from "../../errors.js";
import { Refusal } from "../errors.js";
import type { NameLookup } from "../options.js";

const GLOBAL_IPV6 = ipaddr.parseCIDR("2000::/3");
const LOCAL_NAME = /(^|\.)(localhost|local|internal)\.?$/;

/** Node's name look-up, reached without an import so that this file bundles for browsers. */
function systemLookup(): NameLookup | undefined {
  const dns = typeof process === "undefined" ? undefined : process.getBuiltinModule?.("node:dns");
  return (
    dns && (async (hostname) => (await dns.promises.lookup(hostname, { all: true })).map(({ address }) => address))
  );
}

function isPublic(text: string): boolean {
  if (!ipaddr.isValid(text)) return false;
  const address = ipaddr.process(text);
  return address.range() === "unicast" && (address.kind() === "ipv4" || address.match(GLOBAL_IPV6));
}

async function addressesOf(host: string, lookup: NameLookup | undefined): Promise<string[]> {
  if (ipaddr.isValid(host)) return [host];
  if (!lookup) throw new Refusal(`there is no way to check where ${host} is; pass the option 'lookup'`);
  try {
    return await lookup(host);
  } catch (error) {
    throw new ResolverError(`the name ${host} could not be looked up (${messageOf(error)})`);
  }
}

/** The IP addresses of a web page. It throws unless every one of them is on the public Internet. */
export async function publicAddresses(url: URL, lookup = systemLookup()): Promise<string[]> {
  if (!/^https?:$/.test(url.protocol)) throw new Refusal(`a ${url.protocol} address is not a web page`);
  if (url.username || url.password) throw new Refusal("an address with a password is never fetched");
  const host = url.hostname.replace(/^\[|\]$/g, "");
  const addresses = LOCAL_NAME.test(host) ? [] : await addressesOf(host, lookup);
  if (addresses.length > 0 && addresses.every(isPublic)) return addresses;
  throw new Refusal(`${host} is not a public address, and is never fetched`);
}
