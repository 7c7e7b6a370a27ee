// Which imports of a module are left in its JavaScript, by the rules of `syntax/elision.ts`.
import type * as Uses from "./import-uses";
import type { Module } from "../scan/module";

/** A specifier in neither set may go either way. */
export interface Elision {
  kept: Set<string>;
  dropped: Set<string>;
}

/** `mayKeepTypes` is for settings under which an import that only types use may stay. */
export function findElision(
  module: Module,
  mayKeepTypes: boolean,
  isValue: (specifier: string, name: string) => boolean,
): Elision {
  const uses = module.fromTree("uses", (file) =>
    (require("./import-uses") as typeof Uses).readImportUses(file, module),
  );
  const { links } = module;
  if (!("used" in uses) || !("exports" in links)) return { kept: new Set(), dropped: new Set() };
  const kept = new Set(links.stars);
  const dropped = new Set<string>();
  for (const { specifier, isAlwaysKept } of uses.declarations) {
    if (isAlwaysKept) kept.add(specifier);
    else if (!mayKeepTypes) dropped.add(specifier);
  }
  for (const { from, name } of links.exports.values()) {
    if (from === undefined) continue;
    dropped.delete(from);
    if (isValue(from, name)) kept.add(from);
  }
  if (uses.mayBeMore) dropped.clear();
  for (const { from, name, isSurelyValue } of uses.used) {
    dropped.delete(from);
    if (isSurelyValue || isValue(from, name)) kept.add(from);
  }
  for (const specifier of kept) dropped.delete(specifier);
  return { kept, dropped };
}
