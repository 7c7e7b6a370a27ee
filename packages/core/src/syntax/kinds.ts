import type * as t from "@babel/types";
import type { Call, Lambda, Member } from "./annotations";

type Maybe = t.Node | null | undefined;

export function isCall(node: Maybe): node is Call {
  return node?.type === "CallExpression" || node?.type === "OptionalCallExpression";
}

export function isMember(node: Maybe): node is Member {
  return node?.type === "MemberExpression" || node?.type === "OptionalMemberExpression";
}

export function isChainLink(node: Maybe): node is t.OptionalMemberExpression | t.OptionalCallExpression {
  return node?.type === "OptionalMemberExpression" || node?.type === "OptionalCallExpression";
}

export function isLambda(node: Maybe): node is Lambda {
  return node?.type === "ArrowFunctionExpression" || node?.type === "FunctionExpression";
}

export function isMethod(node: Maybe): node is t.ObjectMethod | t.ClassMethod | t.ClassPrivateMethod {
  return node?.type === "ClassMethod" || node?.type === "ObjectMethod" || node?.type === "ClassPrivateMethod";
}

export function isFunction(node: Maybe): node is t.Function {
  return isLambda(node) || node?.type === "FunctionDeclaration" || isMethod(node);
}

export function isClass(node: Maybe): node is t.Class {
  return node?.type === "ClassDeclaration" || node?.type === "ClassExpression";
}

export function isField(node: Maybe): node is t.ClassProperty | t.ClassPrivateProperty | t.ClassAccessorProperty {
  return (
    node?.type === "ClassProperty" || node?.type === "ClassPrivateProperty" || node?.type === "ClassAccessorProperty"
  );
}

const LOOPS = new Set(["ForStatement", "ForOfStatement", "ForInStatement", "WhileStatement", "DoWhileStatement"]);

export function isLoop(node: Maybe): node is t.Loop {
  return LOOPS.has(node?.type ?? "");
}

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

/** Whether a node leaves nothing behind in JavaScript. */
export function isTypeOnly(node: t.Node): boolean {
  if ((node as { declare?: boolean }).declare) return true;
  return node.type.startsWith("TS") && !TYPESCRIPT_THAT_RUNS.has(node.type);
}

/** Whether `child` runs when `parent` is called or instantiated, not when it is defined. */
export function runsLater(parent: t.Node, child: t.Node): boolean {
  if (isFunction(parent)) return child !== (parent as t.ClassMethod).key && child.type !== "Decorator";
  return parent.type === "StaticBlock" || (isField(parent) && child === parent.value);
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
