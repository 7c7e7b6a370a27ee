// Which top-level statements can have anything to do with inlining. The others are neither checked nor copied.
import type * as t from "@babel/types";
import { parentOf } from "../syntax/annotations";
import { macroAt } from "../syntax/macros";
import { inlineFunctionsOf } from "./inline-functions";
import { meaningOfVariable } from "./meaning";
import { hasFunctionInNamespace, importedNamespace } from "./namespaces";
import type { Compilation } from "./compilation";
import { hasInlineTag } from "../policy/filter";

export function topStatementOf(node: t.Node): t.Node {
  const parent = parentOf(node)!;
  return parent.type === "Program" ? node : topStatementOf(parent);
}

export function activeStatements(compilation: Compilation): Set<t.Node> {
  const { current, view } = compilation;
  if (hasFunctionInNamespace(current)) return new Set(current.program.body);
  const active = new Set<t.Node>();
  const note = (node: t.Node): unknown => active.add(topStatementOf(node));
  for (const { commented } of inlineFunctionsOf(current).all) commented.forEach(note);
  for (const variable of current.topLevel.values()) {
    if (meaningOfVariable(compilation, variable, current) || importedNamespace(compilation, variable))
      [...variable.declarations, ...variable.references].forEach(note);
  }
  for (const use of current.macroUses) if (macroAt(use)!.kind === "types") note(use);
  const tagged = current.source.package ? [] : current.comments.filter(({ value }) => hasInlineTag(value));
  const members = current.source.package ? [] : [...view.inlineMemberNames(current.source)];
  for (const statement of current.program.body) {
    const isLink =
      statement.type === "ImportDeclaration" ||
      ("source" in statement && !("declaration" in statement && statement.declaration));
    const text = members.length > 0 ? current.source.text.slice(statement.start!, statement.end!) : "";
    const hasTag = tagged.some(
      ({ start, end }) => start! < statement.end! && end! > (statement.leadingComments?.[0] ?? statement).start!,
    );
    if (isLink || hasTag || text.includes("\\u") || members.some((name) => text.includes(name))) active.add(statement);
  }
  return active;
}
