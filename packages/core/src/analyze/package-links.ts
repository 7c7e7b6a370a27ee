// What a bundler's build adds to a file of a listed package: marks on its methods, and exports of its private bindings.
// Its code stays as it is.
import type * as t from "@babel/types";
import { isMember, memberName } from "../syntax/kinds";
import { meaningOf } from "./meaning";
import type { Module } from "../syntax/module";
import { isInFunction } from "../syntax/uses";
import { Variable } from "../syntax/variable";
import { isWriteTarget } from "./facts";
import { ownHiddenExports, type Hidden } from "./hidden-exports";
import type { Compilation } from "./compilation";

/** The name under which a module exports the very binding. `export default name` takes only its value of the moment. */
export function exportedNameOf({ exports }: Module, variable: Variable): string | undefined {
  const isFixed = !variable.isWritten || variable.isSetOnce;
  for (const [name, value] of exports) if (value === variable && (name !== "default" || isFixed)) return name;
  return undefined;
}

/** Imports and exports can be reached as they are, so only the other bindings that functions use need a hidden export. */
export function hiddenExportsOfPackage(module: Module): Hidden[] {
  if (!module.source.package!.isLinked) return [];
  return [...module.topLevel.values()].flatMap((variable): Hidden[] => {
    const uses = variable.kind === "import" ? [] : variable.references.filter(isInFunction);
    if (uses.length === 0 || (variable.kind === "const" && variable.isWritten)) return [];
    return [
      ...(exportedNameOf(module, variable) === undefined ? [{ kind: "value", variable } as const] : []),
      ...(uses.some(isWriteTarget) ? [{ kind: "setter", variable } as const] : []),
    ];
  });
}

/** Whether the namespace of a package's module has hidden exports, its own or those that `export *` passes on. */
export function showsLinks(compilation: Compilation, start: Module): boolean {
  const reached = new Set([start]);
  for (const module of reached) {
    if (ownHiddenExports(compilation, module).size > 0) return true;
    for (const node of module.program.body) {
      const source = node.type === "ExportAllDeclaration" && compilation.view.entryOf(module.source, node.source.value);
      const next = source && compilation.moduleOf(source);
      if (next) reached.add(next);
    }
  }
  return false;
}

/** Whether `callee` is `namespace.name` for an export of a listed package that is never assigned again. */
export function isFixedExport(compilation: Compilation, callee: t.Node, module: Module): boolean {
  const name = isMember(callee) ? memberName(callee) : undefined;
  const holder = name === undefined ? undefined : meaningOf(compilation, (callee as t.MemberExpression).object, module);
  const origin =
    holder?.kind === "namespace" && holder.source.package && compilation.view.declarationOf(holder.source, name!, true);
  const exported = origin && compilation.moduleOf(origin.source)?.exports.get(origin.name);
  return exported instanceof Variable
    ? exported.kind !== "import" && (!exported.isWritten || exported.isSetOnce)
    : !!exported;
}
