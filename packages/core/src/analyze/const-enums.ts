// The values of `const enum` members. Such an enum may not exist at run time, so its members travel as values.
import type * as t from "@babel/types";
import type { ExportOrigin, Source } from "../graph/view";
import { parentOf, type Member } from "../syntax/annotations";
import { constantOf, type Constant } from "../syntax/constant";
import { isMember, keyName, memberName, rootOf } from "../syntax/kinds";
import { spanOf, type Module } from "../syntax/module";
import { Variable } from "../syntax/variable";
import { variableAt } from "../syntax/walk";
import { isDeleted, isWriteTarget } from "./facts";
import { perCompilation, type Compilation } from "./compilation";

type Value = string | number | undefined;

/** What a dotted name may lead through on its way to a member. */
type Holder = { exportsOf: Source } | { declaration: t.TSEnumDeclaration | t.TSModuleDeclaration; module: Module };

export function constEnumOf(variable: Variable | t.Node | undefined): t.TSEnumDeclaration | undefined {
  const declaration =
    variable instanceof Variable && variable.declarations.length === 1 ? parentOf(variable.declarations[0]) : undefined;
  return declaration?.type === "TSEnumDeclaration" && declaration.const ? declaration : undefined;
}

/** The only `const enum` or namespace of a name among statements. */
function holderAmong(statements: t.Node[], name: string, module: Module, mustBeExported: boolean): Holder | undefined {
  const [declaration, another] = statements
    .map((node) => (node.type === "ExportNamedDeclaration" ? node.declaration : mustBeExported ? undefined : node))
    .filter((node) => node?.type === "TSEnumDeclaration" || node?.type === "TSModuleDeclaration")
    .filter(({ id }) => id.type === "Identifier" && id.name === name);
  const isHolder = declaration && !another && (declaration.type === "TSModuleDeclaration" || declaration.const);
  return isHolder ? { declaration, module } : undefined;
}

function holderAt(compilation: Compilation, origin: ExportOrigin | undefined): Holder | undefined {
  if (!origin || origin.name === "*") return origin && { exportsOf: origin.source };
  const module = compilation.moduleOf(origin.source);
  const exported = module?.exports.get(origin.name);
  return exported instanceof Variable ? holderAmong(module!.program.body, exported.name, module!, false) : undefined;
}

const holderNamed = perCompilation((compilation, variable: Variable, module: Module): Holder | undefined => {
  const imported = module.imports.get(variable);
  if (imported) {
    const source = compilation.view.resolve(module.source, imported.specifier);
    return source && holderAt(compilation, compilation.view.enumExportOf(source, imported.name));
  }
  const declaration = constEnumOf(variable);
  if (declaration) return { declaration, module };
  return variable.isTopLevel && variable.kind === "let"
    ? holderAmong(module.program.body, variable.name, module, false)
    : undefined;
});

function holderOf(compilation: Compilation, node: t.Node, module: Module): Holder | undefined {
  if (node.type === "Identifier") return node.variable && holderNamed(compilation, node.variable, module);
  const name = isMember(node) ? memberName(node) : undefined;
  const outer = name === undefined ? undefined : holderOf(compilation, (node as Member).object, module);
  if (!outer) return undefined;
  if ("exportsOf" in outer) return holderAt(compilation, compilation.view.enumExportOf(outer.exportsOf, name!));
  const { body } = outer.declaration as t.TSModuleDeclaration;
  if (body?.type === "TSModuleDeclaration") return holderAmong([body], name!, outer.module, false);
  return body?.type === "TSModuleBlock" ? holderAmong(body.body, name!, outer.module, true) : undefined;
}

const membersOf = perCompilation(
  (compilation, declaration: t.TSEnumDeclaration, module: Module): Map<string | undefined, Value> => {
    // The table is in place already, so that a member can name the ones before it.
    const members = membersOf(compilation, declaration, module);
    const named = (node: t.Node): Constant => {
      let value: Value;
      if (node.type === "Identifier" && node.variable?.scope === declaration) value = members.get(node.name);
      if (isMember(node)) value = constEnumMember(compilation, node, module)?.value;
      return value === undefined ? undefined : { value };
    };
    let previous: unknown = -1;
    for (const { id, initializer } of declaration.members) {
      const value: unknown = initializer ? constantOf(initializer, named)?.value : Number(previous) + 1;
      const isKnown = typeof value === "string" || Number.isFinite(value);
      // tsc writes a negative zero as `0`.
      members.set(keyName(id, false), value === 0 ? 0 : isKnown ? (value as Value) : undefined);
      previous = value;
    }
    return members;
  },
  () => new Map(),
);

/** Only tsc can use a `const enum` of a `.d.ts`, and there its checker is at hand. */
function checkedMember(compilation: Compilation, node: Member, module: Module): { value: Value } | undefined {
  if (!compilation.checksTypes || variableAt(rootOf(node))?.kind !== "import") return undefined;
  const value = compilation.oracle().constantAt(spanOf(module, node));
  return value === undefined ? undefined : { value };
}

/** The member of a `const enum` that `node` reads, with its value if the enums alone give it. */
export function constEnumMember(compilation: Compilation, node: Member, module: Module): { value: Value } | undefined {
  if (!module.isTypeScript) return undefined;
  const holder = holderOf(compilation, node.object, module);
  if (!holder) return checkedMember(compilation, node, module);
  if ("exportsOf" in holder || holder.declaration.type !== "TSEnumDeclaration") return undefined;
  const members = membersOf(compilation, holder.declaration, holder.module);
  const isRead = members.has(memberName(node)) && !isWriteTarget(node) && !isDeleted(node);
  return isRead ? { value: members.get(memberName(node)) } : undefined;
}
