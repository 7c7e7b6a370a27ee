// Which imports of a module are left in its JavaScript. TypeScript drops an import that only types use.
import type { default as Traverse, NodePath } from "@babel/traverse";
import { isTypeScript } from "../../files/extensions";
import { isBareImport } from "../../syntax/links";
import type { Module } from "../module";
import { parseModule } from "../../syntax/parse-module";

/** A specifier in neither set may go either way. */
export interface Elision {
  kept: Set<string>;
  dropped: Set<string>;
}

function isInType(use: NodePath): boolean {
  return !!use.findParent(
    (around) =>
      around.isTSType() || around.isTSInterfaceDeclaration() || ("declare" in around.node && !!around.node.declare),
  );
}

const isExport = ({ parentPath }: NodePath): boolean =>
  !!parentPath && (parentPath.isExportSpecifier() || parentPath.isExportDefaultDeclaration());

/** `mayKeepTypes` is for settings under which an import that only types use may stay. */
export function findElision(
  module: Module,
  mayKeepTypes: boolean,
  isValue: (specifier: string, name: string) => boolean,
): Elision {
  const file = parseModule(module);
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
  const traverse = (require("@babel/traverse") as { default: typeof Traverse }).default;
  traverse(file, {
    // Any import may hold the factory that JSX calls.
    JSX: (element) => {
      dropped.clear();
      element.stop();
    },
    Program: (program) => {
      for (const [local, { from, name }] of links.imports) {
        const uses =
          program.scope.getBinding(local)?.referencePaths.filter((use) => !isExport(use) && !isInType(use)) ?? [];
        if (uses.length === 0) continue;
        dropped.delete(from);
        const mayBeConstEnum = uses.every(({ parent }) => parent.type === "MemberExpression");
        if (!mayBeConstEnum || isValue(from, name)) kept.add(from);
      }
      if (dropped.size === 0 || !module.file.endsWith("x")) program.stop();
    },
  });
  for (const specifier of kept) dropped.delete(specifier);
  return { kept, dropped };
}
