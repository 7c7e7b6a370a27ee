import traverse, { NodePath, type Binding, type HubInterface, type Scope } from "@babel/traverse";
import type * as t from "@babel/types";
import { parentOf } from "./annotations";
import { isClass, isTypeOnly } from "./kinds";
import { SyntaxFault } from "./parse";
import type { VariableKind } from "./variable";

const { cache } = traverse;

export type Declarations = (scope: t.Node) => [name: string, kind: VariableKind][];

function kindOf({ kind, path }: Binding): VariableKind {
  if (path.node.type === "FunctionDeclaration") return "function";
  if (path.node.type === "ClassDeclaration") return "class";
  if (path.node.type === "CatchClause" || kind === "param") return "param";
  if (kind === "module" || path.node.type === "TSImportEqualsDeclaration") return "import";
  if (kind === "unknown") return path.node.type.startsWith("Import") ? "import" : "let";
  return kind === "var" || kind === "let" ? kind : "const";
}

function isAmbient({ path: { node } }: Binding): boolean {
  return isTypeOnly(node) || (node.type === "VariableDeclarator" && isTypeOnly(parentOf(node)!));
}

function statementsOf(scope: t.Node): t.Node[] {
  if (scope.type === "SwitchStatement") return scope.cases.flatMap((branch) => branch.consequent);
  const { body } = scope as { body?: t.Node | t.Node[] };
  if (Array.isArray(body)) return body;
  return body?.type === "BlockStatement" && !cache.scope.has(body) ? body.body : [];
}

/** Babel's scopes leave out enums and namespaces. */
function typeScriptValuesOf(scope: t.Node): [string, VariableKind][] {
  const values: [string, VariableKind][] = [];
  for (const statement of statementsOf(scope)) {
    const node = (statement.type === "ExportNamedDeclaration" && statement.declaration) || statement;
    const isValue = node.type === "TSEnumDeclaration" || node.type === "TSModuleDeclaration";
    if (!isValue || node.id.type !== "Identifier") continue;
    if (!node.declare || (node.type === "TSEnumDeclaration" && node.const)) values.push([node.id.name, "let"]);
  }
  return values;
}

/** Asks Babel's scope analysis what each scope of a file declares. */
export function findDeclarations(file: t.File): Declarations {
  const hub = { buildError: (node: t.Node, message: string) => new SyntaxFault(message, node.start!) };
  NodePath.get({
    hub: hub as unknown as HubInterface,
    parentPath: null,
    parent: file,
    container: file,
    key: "program",
  }).setContext();
  return (node) => {
    const scope = cache.scope.get(node) as Scope | undefined;
    if (!scope || isClass(node)) return [];
    const bindings = Object.entries(scope.bindings).filter(([, binding]) => !isAmbient(binding));
    return [
      ...bindings.map(([name, binding]): [string, VariableKind] => [name, kindOf(binding)]),
      ...typeScriptValuesOf(node),
    ];
  };
}

/** Lets go of Babel's paths, which outweigh the tree, and which a copy of a node must not find. */
export function forgetScopes(node: t.Node): void {
  cache.path.delete(node);
  cache.scope.delete(node);
}
