// Lets software declare what its users should cite.
import type { Draft } from "./types.js";

/** A function or a class, an instance of such a class, or an array of plugins. */
export type Plugin = object;

/** Shared by every copy of this package, since plugins and their host may each bring one. */
const DECLARED = Symbol.for("bibwright.cite");

type Declaring = { [DECLARED]?: (Draft | Plugin)[] };

const isCitation = (item: object): item is Draft =>
  typeof item !== "function" && "key" in item && "type" in item && !(DECLARED in item.constructor);

const ownDeclarations = (plugin: Declaring): (Draft | Plugin)[] =>
  Object.hasOwn(plugin, DECLARED) ? plugin[DECLARED]! : [];

/** What a plugin declares, with what it has from its class and the classes that it extends. */
function declarations(plugin: Plugin): (Draft | Plugin)[] {
  if (Array.isArray(plugin)) return plugin as Plugin[];
  const base = (typeof plugin === "function" ? Object.getPrototypeOf(plugin) : plugin.constructor) as unknown;
  return [...ownDeclarations(plugin), ...(typeof base === "function" && DECLARED in base ? [base] : [])];
}

/** The citations of plugins and of all that they are composed of. */
export function citationsOf(plugins: readonly Plugin[]): Draft[] {
  const seen = new Set<Plugin>();
  const gather = (item: Draft | Plugin): Draft[] => {
    if (seen.has(item)) return [];
    seen.add(item);
    return isCitation(item) ? [item] : declarations(item).flatMap(gather);
  };
  return plugins.flatMap(gather);
}

/**
 * Declares what a function or a class asks its users to cite: citations, or other plugins that it is composed of. It
 * returns the plugin, whose `citations` then lists them all, each with the name of its plugin in `app`.
 */
export function cite<P extends { name: string }>(
  plugin: P,
  ...sources: (Draft | Plugin)[]
): P & { readonly citations: Draft[] } {
  const added = sources.map((source) => (isCitation(source) && plugin.name ? { ...source, app: plugin.name } : source));
  return Object.defineProperties(plugin, {
    [DECLARED]: { value: [...ownDeclarations(plugin as Declaring), ...added], configurable: true },
    citations: { get: () => citationsOf([plugin]), configurable: true },
  }) as P & { readonly citations: Draft[] };
}
