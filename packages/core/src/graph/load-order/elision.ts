// Which imports of a module are left in its JavaScript, by the rules of `syntax/elision.ts`.
import type * as t from "@babel/types";
import { isTypeScript } from "../../files/extensions";
import { parentOf } from "../../syntax/annotations";
import { bind, type Bindings } from "../../syntax/bind";
import { isBareImport, provesValue } from "../../syntax/elision";
import { normalize } from "../../syntax/normalize";
import { parseLeniently } from "../../syntax/parse";
import type { Module } from "../scan/module";

/** A specifier in neither set may go either way. */
export interface Elision {
  kept: Set<string>;
  dropped: Set<string>;
}

/** A tree that the parser recovered from a fault, or a very deep one, may not bind. Its own transform reports that. */
function tryToBind(file: t.File): Bindings | undefined {
  try {
    normalize(file.program);
    return bind(file);
  } catch {
    return undefined;
  }
}

/** `mayKeepTypes` is for settings under which an import that only types use may stay. */
export function findElision(
  module: Module,
  mayKeepTypes: boolean,
  isValue: (specifier: string, name: string) => boolean,
): Elision {
  const file = parseLeniently(module);
  const { links } = module;
  if (!("program" in file) || !("exports" in links)) return { kept: new Set(), dropped: new Set() };
  const kept = new Set(links.stars);
  const dropped = new Set<string>();
  for (const node of file.program.body) {
    if (node.type !== "ImportDeclaration" || node.importKind === "type" || node.phase) continue;
    if (isBareImport(node, module.text) || !isTypeScript(module.file)) kept.add(node.source.value);
    else if (!mayKeepTypes) dropped.add(node.source.value);
  }
  for (const { from, name } of links.exports.values()) {
    if (from === undefined) continue;
    dropped.delete(from);
    if (isValue(from, name)) kept.add(from);
  }
  const bindings = isTypeScript(module.file) ? tryToBind(file) : undefined;
  // Any import may hold the factory that JSX calls.
  if (!bindings || bindings.hasJsx) dropped.clear();
  for (const [local, { from, name }] of links.imports) {
    const references = bindings?.topLevel.get(local)?.references ?? [];
    const uses = references.filter((use) => !/^Export|^TSImportEquals/.test(parentOf(use)!.type));
    if (uses.length === 0) continue;
    dropped.delete(from);
    if (uses.some(provesValue) || isValue(from, name)) kept.add(from);
  }
  for (const specifier of kept) dropped.delete(specifier);
  return { kept, dropped };
}
