// What the option `packages` marks.

/** By specifier: `"*"`, or the names of exports and of methods such as `"Ok.map"`. */
export type Listing = Record<string, "*" | readonly string[]>;

/** The most syntax nodes of a function that `"*"` takes, and of one that calls a parameter. */
export const MOST_NODES = { plain: 40, callingParameter: 400 };

/** `@scope/name/part` gives `@scope/name`. */
export const packageNameOf = (specifier: string): string =>
  specifier.split("/", specifier.startsWith("@") ? 2 : 1).join("/");

/** The entries that speak of one package. */
export function entriesFor(listing: Listing, packageName: string | undefined): [string, Listing[string]][] {
  return Object.entries(listing).filter(([specifier]) => packageNameOf(specifier) === packageName);
}

/** `"Ok.map"` gives `["Ok", "map"]`. The first part may also be a namespace, as in `"Option.map"`. */
export function dottedNamesIn(names: Listing[string]): [owner: string, name: string][] {
  const paths = names === "*" ? [] : names.map((name) => name.split("."));
  return paths.flatMap(([owner, name]): [string, string][] => (name ? [[owner, name]] : []));
}
