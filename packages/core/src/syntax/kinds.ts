import { FLOW_TYPES, VISITOR_KEYS } from "@babel/types";
import type * as t from "@babel/types";
import type { Call, Lambda, Member } from "./annotations";

type Maybe = t.Node | null | undefined;

/** Nodes have too many shapes for V8 to read `type` quickly, so a test reads it once. */
function oneOf<N extends t.Node>(...types: N["type"][]): (node: Maybe) => node is N {
  const set = new Set<string | undefined>(types);
  return (node): node is N => set.has(node?.type);
}

const LAMBDAS = ["ArrowFunctionExpression", "FunctionExpression"] as const;
const METHODS = ["ObjectMethod", "ClassMethod", "ClassPrivateMethod"] as const;

export const isCall = oneOf<Call>("CallExpression", "OptionalCallExpression");
export const isMember = oneOf<Member>("MemberExpression", "OptionalMemberExpression");
export const isChainLink = oneOf<t.OptionalMemberExpression | t.OptionalCallExpression>(
  "OptionalMemberExpression",
  "OptionalCallExpression",
);
export const isLambda = oneOf<Lambda>(...LAMBDAS);
export const isMethod = oneOf<t.ObjectMethod | t.ClassMethod | t.ClassPrivateMethod>(...METHODS);
export const isFunction = oneOf<t.Function>(...LAMBDAS, ...METHODS, "FunctionDeclaration");
export const isClass = oneOf<t.Class>("ClassDeclaration", "ClassExpression");
export const isField = oneOf<t.ClassProperty | t.ClassPrivateProperty | t.ClassAccessorProperty>(
  "ClassProperty",
  "ClassPrivateProperty",
  "ClassAccessorProperty",
);
export const isLoop = oneOf<t.Loop>(
  "ForStatement",
  "ForOfStatement",
  "ForInStatement",
  "WhileStatement",
  "DoWhileStatement",
);

export function isUsing(node: Maybe): boolean {
  return node?.type === "VariableDeclaration" && node.kind.endsWith("using");
}

/** Whether a statement declares a name in the block that holds it. */
export function isLexicalDeclaration(node: t.Node): boolean {
  if (node.type === "VariableDeclaration") return node.kind !== "var";
  return node.type.endsWith("Declaration");
}

const TYPESCRIPT_THAT_RUNS = new Set([
  "TSEnumDeclaration",
  "TSEnumBody",
  "TSEnumMember",
  "TSExportAssignment",
  "TSImportEqualsDeclaration",
  "TSInstantiationExpression",
  "TSModuleBlock",
  "TSModuleDeclaration",
  "TSParameterProperty",
]);

/** `true` for the nodes of types, and `false` for those that `declare` can stand before. */
const MAY_BE_TYPE_ONLY = new Map(
  Object.keys(VISITOR_KEYS)
    .filter((type) => /^TS|Declaration$|^Class\w*Property$/.test(type))
    .map((type) => [type, type.startsWith("TS") && !TYPESCRIPT_THAT_RUNS.has(type)]),
);
for (const type of FLOW_TYPES) MAY_BE_TYPE_ONLY.set(type, true);

/** Whether a node leaves nothing behind in JavaScript. */
export function isTypeOnly(node: t.Node): boolean {
  const isSurely = MAY_BE_TYPE_ONLY.get(node.type);
  return isSurely !== undefined && (isSurely || !!(node as { declare?: boolean }).declare);
}

/** Whether `child` runs when `parent` is called or instantiated, not when it is defined. */
export function runsLater(parent: t.Node, child: t.Node): boolean {
  if (isFunction(parent)) return child !== (parent as t.ClassMethod).key && child.type !== "Decorator";
  return parent.type === "StaticBlock" || (isField(parent) && child === parent.value);
}

export function bindsThis(parent: t.Node, child: t.Node): boolean {
  return parent.type !== "ArrowFunctionExpression" && runsLater(parent, child);
}

/** The key and the decorators of a member and of its parameters, which run where the member is defined. */
export function outerPartsOf(node: t.Node): t.Node[] {
  const { key, decorators, params = [] } = node as t.ClassMethod;
  const ofParameters = params.flatMap((parameter) => (parameter as t.Identifier).decorators ?? []);
  return [...(key ? [key] : []), ...(decorators ?? []), ...ofParameters];
}

/** The name of a property, if it is known before the program runs. Private names keep their `#`. */
export function keyName(key: t.Node, computed: boolean | undefined): string | undefined {
  if (key.type === "PrivateName") return `#${key.id.name}`;
  if (key.type === "StringLiteral" || key.type === "NumericLiteral") return String(key.value);
  return key.type === "Identifier" && !computed ? key.name : undefined;
}

export function memberName(member: Member): string | undefined {
  return keyName(member.property, member.computed);
}

/** The `a` of `a.b.c`. */
export function rootOf(node: t.Node): t.Node {
  return isMember(node) ? rootOf(node.object) : node;
}

export function exportName(node: t.Identifier | t.StringLiteral): string {
  return node.type === "Identifier" ? node.name : node.value;
}

/** The parameters that take arguments: all but TypeScript's `this`. */
export function parametersOf(fn: t.Function): t.Function["params"] {
  const [first] = fn.params;
  return first?.type === "Identifier" && first.name === "this" ? fn.params.slice(1) : fn.params;
}

export function contains(outer: t.Node, inner: t.Node): boolean {
  return outer.start! <= inner.start! && inner.end! <= outer.end!;
}

export function isDirectEval(node: t.Node): boolean {
  if (node.type !== "CallExpression" || node.callee.type !== "Identifier") return false;
  return node.callee.name === "eval" && node.callee.variable?.kind === "global";
}

/** tsc writes such a name as a property of its namespace. */
export function isNamespaceExport(node: t.Node): node is t.Identifier {
  const variable = node.type === "Identifier" ? node.variable : undefined;
  return !!variable?.isProperty && !variable.isTopLevel && variable.kind !== "function";
}

/** Whether calling it passes a `this`. */
export function hasReceiver(callee: t.Node): boolean {
  return isMember(callee) || isNamespaceExport(callee);
}
