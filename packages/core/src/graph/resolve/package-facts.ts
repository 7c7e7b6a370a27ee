import type { Packages } from "../../files/packages";
import type { PackageFacts } from "../../files/source";
import { dottedNamesIn, entriesFor } from "../../policy/packages";
import type { Surroundings } from "./snapshot";
import { mentions, scanMethodNames } from "../scan/names";

/** One would hide the method after it from the scan. */
const LINE_OF_COMMENT = /^[ \t]*\/\/.*/gm;

/** What the options make of one file of a package. It does not depend on who imports the file. */
export function packageFactsOf(file: string, text: string, packages: Packages, around: Surroundings): PackageFacts {
  const owner = packages.owner(file)!;
  const isEntry = (specifier: string): boolean =>
    packages.manifestOf(owner).names(`.${specifier.slice(owner.name!.length)}`, file);
  const entries = entriesFor(around.listing, owner.name);
  const declares = (name: string): boolean => mentions(text, `class ${name}`) || mentions(text, `${name}.prototype`);
  const dotted = entries.flatMap(([, names]) => dottedNamesIn(names)).filter(([holder]) => declares(holder));
  // Marks keep a class in the bundle, so "*" puts them only on those of the file that it names.
  const takesSmallMethods =
    /\bclass\s+[\w$]+\s*(?:\{|extends\b)|\.prototype\.[\w$]+\s*=\s*function\b/.test(text) &&
    entries.some(([key, names]) => names === "*" && isEntry(key));
  const assigned = Array.from(takesSmallMethods ? text.matchAll(/\.prototype\.([\w$]+)\s*=/g) : [], ([, name]) => name);
  const small = takesSmallMethods ? [...scanMethodNames(text.replace(LINE_OF_COMMENT, "")), ...assigned] : [];
  return {
    isListed: entries.length > 0,
    isLinked: entries.length > 0 && !!around.host.bundlesPackages,
    methods: dotted.map((parts) => parts.join(".")),
    takesSmallMethods,
    methodNames: [...new Set([...dotted.map(([, name]) => name), ...small])],
  };
}
