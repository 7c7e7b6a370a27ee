// Inline functions in a TypeScript `namespace`. A call through the namespace stays, so these only serve to say so.
import type * as t from "@babel/types";
import { hasInlineTag } from "../policy/filter";
import { parentOf } from "../syntax/annotations";
import { isMember, keyName, memberName, rootOf } from "../syntax/kinds";
import type { Module } from "../syntax/module";
import { Variable } from "../syntax/variable";
import { variableAt } from "../syntax/walk";
import { inlineFunctionsOf, type InlineFunction } from "./inline-functions";
import { perCompilation, type Compilation } from "./compilation";

const isInNamespace = ({ variable }: InlineFunction): boolean => !!variable?.isExported && !variable.isTopLevel;

export function hasFunctionInNamespace(module: Module): boolean {
  return inlineFunctionsOf(module).all.some(isInNamespace);
}

/** What an import may be a namespace of, if that module has such a function. `name` is the namespace's own. */
export const importedNamespace = perCompilation(
  (compilation, variable: Variable): { module: Module; name: string } | undefined => {
    const { current, view } = compilation;
    const imported = current.imports.get(variable);
    const origin = imported && view.resolveImport(current.source, imported.specifier, imported.name);
    if (!origin || "marker" in origin || !hasInlineTag(origin.source.text)) return undefined;
    const module = compilation.moduleOf(origin.source);
    const exported = module?.exports.get(origin.name);
    if (!module || !hasFunctionInNamespace(module)) return undefined;
    return { module, name: exported instanceof Variable ? exported.name : origin.name };
  },
);

/** The inline function that `Space.name` means. */
export function functionInNamespace(compilation: Compilation, callee: t.Node): InlineFunction | undefined {
  if (!isMember(callee)) return undefined;
  const variable = variableAt(rootOf(callee));
  const imported = variable?.kind === "import" ? importedNamespace(compilation, variable) : undefined;
  const space = isMember(callee.object) ? memberName(callee.object) : (imported ?? variable)?.name;
  return inlineFunctionsOf(imported?.module ?? compilation.current).all.find((fn) => {
    const holder = isInNamespace(fn) && fn.name === memberName(callee) ? parentOf(fn.variable!.scope!) : undefined;
    return holder?.type === "TSModuleDeclaration" && keyName(holder.id, false) === space;
  });
}
