import path from "node:path";
import { fieldsOf } from "../../base/json";
import type { Package } from "../../files/packages";
import type { PackageFacts } from "../../files/source";
import { dottedNamesIn, entriesFor } from "../../policy/packages";
import type { Surroundings } from "./snapshot";
import { mentions, scanMethodNames } from "../scan/names";

const stringsIn = (value: unknown): string[] =>
  typeof value === "string" ? [value] : Object.values(value ?? {}).flatMap(stringsIn);

/** Whether a package.json names a file for a specifier, under any condition. */
function isEntry(file: string, specifier: string, owner: Package, manifest: string): boolean {
  const { main, module, exports } = fieldsOf(manifest);
  const subpath = `.${specifier.slice(owner.name!.length)}`;
  const hasSubpaths = Object.keys(exports ?? {}).some((key) => key.startsWith("."));
  const exported = hasSubpaths ? (exports as Record<string, unknown>)[subpath] : subpath === "." && exports;
  const named = stringsIn([exported, subpath === "." && [main, module]]);
  return named.some((entry) => path.join(owner.folder, entry) === file);
}

/** What the options make of one file of a package. It does not depend on who imports the file. */
export function packageFactsOf(file: string, text: string, owner: Package, around: Surroundings): PackageFacts {
  const entries = entriesFor(around.listing, owner.name);
  const declares = (name: string): boolean => mentions(text, `class ${name}`) || mentions(text, `${name}.prototype`);
  const dotted = entries.flatMap(([, names]) => dottedNamesIn(names)).filter(([holder]) => declares(holder));
  // Marks keep a class in the bundle, so "*" puts them only on those of the file that it names.
  const takesSmallMethods =
    /\bclass\s+[\w$]+\s*(?:\{|extends\b)|\.prototype\.[\w$]+\s*=\s*function\b/.test(text) &&
    entries.some(([key, names]) => names === "*" && isEntry(file, key, owner, around.disk.text(owner.file)!));
  const assigned = Array.from(takesSmallMethods ? text.matchAll(/\.prototype\.([\w$]+)\s*=/g) : [], ([, name]) => name);
  const small = takesSmallMethods ? [...scanMethodNames(text), ...assigned] : [];
  return {
    isListed: entries.length > 0,
    isLinked: entries.length > 0 && !!around.host.bundlesPackages,
    methods: dotted.map((parts) => parts.join(".")),
    takesSmallMethods,
    methodNames: [...new Set([...dotted.map(([, name]) => name), ...small])],
  };
}
