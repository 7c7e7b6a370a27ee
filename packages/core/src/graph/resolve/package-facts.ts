import type { Package } from "../../files/packages";
import type { PackageFacts } from "../../files/source";
import { dottedNamesIn, entriesFor } from "../../policy/packages";
import type { Surroundings } from "./snapshot";
import { mentions } from "../scan/names";

/** What the options make of one file of a package. It does not depend on who imports the file. */
export function packageFactsOf(text: string, owner: Package, around: Surroundings): PackageFacts {
  const entries = entriesFor(around.listing, owner.name);
  const declares = (name: string): boolean => mentions(text, `class ${name}`) || mentions(text, `${name}.prototype`);
  const dotted = entries.flatMap(([, names]) => dottedNamesIn(names)).filter(([holder]) => declares(holder));
  return {
    isListed: entries.length > 0,
    isLinked: entries.length > 0 && !!around.host.bundlesPackages,
    methods: dotted.map((parts) => parts.join(".")),
    methodNames: [...new Set(dotted.map(([, name]) => name))],
  };
}
