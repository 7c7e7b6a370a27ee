// What each scope of a source tree declares. The binder asks on entering a scope, since a use may precede a declaration.
import type * as t from "@babel/types";
import { parentOf } from "./annotations";
import { declarationIn, declaredBy } from "./declared";
import { isFunction, isLoop, isTypeOnly } from "./kinds";
import { importsIn } from "./links";
import type { VariableKind } from "./variable";
import { identifiersOf, walk } from "./walk";

export type Declaration = [name: string, kind: VariableKind];
export type VarScopeNode = t.Program | t.Function | t.StaticBlock | t.TSModuleBlock;

export function isVarScope(node: t.Node): node is VarScopeNode {
  return isFunction(node) || node.type === "Program" || node.type === "StaticBlock" || node.type === "TSModuleBlock";
}

/** The statements directly in a scope. The body of a function or a `catch` shares the scope of the parameters. */
export function statementsOf(scope: t.Node): t.Node[] {
  if (scope.type === "SwitchStatement") return scope.cases.flatMap((branch) => branch.consequent);
  if (isLoop(scope)) return "left" in scope ? [scope.left] : "init" in scope && scope.init ? [scope.init] : [];
  if (isFunction(scope) || scope.type === "CatchClause")
    return scope.body.type === "BlockStatement" ? scope.body.body : [];
  const isBlock = scope.type === "BlockStatement" && parentOf(scope)!.type !== "CatchClause";
  return isBlock || isVarScope(scope) ? (scope.body as t.Node[]) : [];
}

function kindOf(node: t.Node): VariableKind | undefined {
  if (isTypeOnly(node)) return undefined;
  if (node.type === "VariableDeclaration") return node.kind === "var" || node.kind === "let" ? node.kind : "const";
  if (node.type === "ImportDeclaration" || node.type === "TSImportEqualsDeclaration") return "import";
  return node.type === "FunctionDeclaration" ? "function" : node.type === "ClassDeclaration" ? "class" : undefined;
}

/** Even a `declare const enum` has values that expressions read. */
function isEnumOrNamespace(node: t.Node): boolean {
  if (node.type === "TSEnumDeclaration") return !node.declare || !!node.const;
  return node.type === "TSModuleDeclaration" && !node.declare;
}

/** The names that a scope declares, a function's parameters aside. Of two with one name, the first counts. */
export function declarationsOf(scope: t.Node): Declaration[] {
  const found: Declaration[] = [];
  const add = (ids: t.Identifier[], kind: VariableKind): void => ids.forEach(({ name }) => found.push([name, kind]));
  const addVars = (node: t.Node): boolean => {
    if (kindOf(node) === "var") add(declaredBy(node), "var");
    return /Statement$|^SwitchCase$|^CatchClause$/.test(node.type);
  };
  const statements = statementsOf(scope).map(declarationIn);
  if (scope.type === "CatchClause" && scope.param) add(identifiersOf(scope.param), "param");
  for (const statement of statements) {
    const kind = kindOf(statement);
    if (kind && kind !== "var") add(declaredBy(statement).filter(isNotShadowed), kind);
    else if (isVarScope(scope)) walk(statement, addVars);
  }
  // These may merge with a function or a class of their name, which then gives the kind.
  add(statements.filter(isEnumOrNamespace).flatMap(declaredBy), "let");
  return found;
}

const isNotShadowed = (id: t.Identifier): boolean => !id.isShadowedImport;

/** A module may declare a value under the name of an import only if that is a type, so such an import is marked as one. */
export function markRedeclaredImports(program: t.Program): void {
  const isOwnValue = (node: t.Node): boolean => ![undefined, "import"].includes(kindOf(node));
  const values = program.body.map(declarationIn).filter(isOwnValue).flatMap(declaredBy);
  const names = new Set(values.map(({ name }) => name));
  for (const { local, statement, isType } of importsIn(program)) {
    if (!names.has(local.name)) continue;
    local.isShadowedImport = true;
    const entry = parentOf(local)!;
    if (isType) continue;
    if (statement.specifiers.length === 1) statement.importKind = "type";
    else if (entry.type === "ImportSpecifier") entry.importKind = "type";
    else Object.assign(entry, { type: "ImportSpecifier", imported: { ...local, name: "default" }, importKind: "type" });
  }
}
