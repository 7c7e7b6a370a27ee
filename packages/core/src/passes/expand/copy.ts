// Copies one node of the source, expanding what is in it.
import type * as t from "@babel/types";
import { isStringRaw } from "../../analyze/facts";
import { layoutNamedBy } from "../../analyze/layouts";
import { reasons } from "../../diagnostics/texts/kept";
import { keyOf } from "../../diagnostics/span";
import { chainOf, setInlinedAt, type InlinedCall } from "../../ir/inlined-at";
import { literal } from "../../ir/build";
import { COMMENT_PLACES, setParent } from "../../syntax/annotations";
import { hasReceiver, isCall, isMember, isTypeOnly } from "../../syntax/kinds";
import { childKeysOf, variableAt, type Fields } from "../../syntax/walk";
import { constValueOf } from "../../syntax/uses";
import { copyAccess } from "./access";
import { copyAwait } from "./awaited";
import { copyConditional, copyIf, copyLogical, copyUnary } from "./branches";
import type { Context } from "./context";
import { copyClass, copyFunction, copyInitialiser, copyNamespaceBody } from "./functions";
import { copyForOf, copyYield } from "./generators";
import { keepIteration } from "./library-iteration";
import { withMarks } from "./marking";
import { copyInstantiation, copyReifiedValue } from "./reified";
import { readMeta, readSuper, readThis } from "./receiver";
import { copyBreakable, copyDeclaration, copyJump, copyLabeled, copyReturn, copyStatements } from "./statements";
import { readName, variableOf } from "./values";
import { copyWrite } from "./writes";
import { copyBinary } from "./private-names";

const TYPE_FIELDS = ["typeAnnotation", "returnType", "typeParameters", "typeArguments", "definite"];

export function dropTypes(node: t.Node): void {
  const fields = node as unknown as Fields;
  for (const key of TYPE_FIELDS) if (fields[key]) fields[key] = undefined;
  if (node.type === "Identifier" || node.type === "ObjectPattern" || node.type === "ArrayPattern")
    node.optional &&= false;
}

/** A copy of the node alone, whose children are still those of the source. */
export function shell<N extends t.Node>(cx: Context, node: N): N {
  const out = setInlinedAt({ ...node }, cx.inlinedAt);
  setParent(out, undefined);
  if (cx.depth > 0) cx.run.pastedNodes++;
  if (cx.inBodyOf) for (const place of COMMENT_PLACES) out[place] &&= undefined;
  if (!cx.keepsTypes && cx.frame.module.types) dropTypes(out);
  return out;
}

/** Copies the children of a shell, but for the fields that are done. */
export function fill<N extends t.Node>(cx: Context, out: N, done?: Partial<N>, copyChild = copyNode): N {
  const fields = out as unknown as Fields;
  for (const key of childKeysOf(out)) {
    const child = fields[key];
    if (!child || (done && key in done)) continue;
    fields[key] = Array.isArray(child) ? child.map((item) => item && copyChild(cx, item)) : copyChild(cx, child);
  }
  return done ? Object.assign(out, done) : out;
}

export function copyWith<N extends t.Node>(cx: Context, node: N, done?: Partial<N>): N {
  return fill(cx, shell(cx, node), done);
}

function copyType(cx: Context, node: t.Node): t.Node {
  const out = fill(cx, shell({ ...cx, keepsTypes: true }, node), undefined, copyType);
  if (out.type === "Identifier") out.variable = undefined;
  return out;
}

/** The call that made two copies of one piece of code: the innermost one around both. */
function copierOf(first: InlinedCall | undefined, second: InlinedCall | undefined): InlinedCall | undefined {
  // A call of a member has an expansion for each of its candidates.
  const isSameCall = (a: InlinedCall, b: InlinedCall): boolean =>
    a === b ||
    (a.parent === b.parent && keyOf(a.span) === keyOf(b.span) && keyOf(a.callee.span) !== keyOf(b.callee.span));
  return chainOf(second).find((call) => chainOf(first).some((other) => isSameCall(call, other))) ?? second;
}

/** A tag can tell two copies of a template apart, by the identity of its strings. */
function copyTagged(cx: Context, node: t.TaggedTemplateExpression): t.Expression {
  const { taggedTemplates, bailouts } = cx.run;
  if (taggedTemplates.has(node) && !isStringRaw(node.tag))
    bailouts.bailOut(copierOf(taggedTemplates.get(node), cx.inlinedAt), reasons.taggedTemplate);
  taggedTemplates.set(node, cx.inlinedAt);
  return copyWith(cx, node, { hasNoReceiver: !hasReceiver(node.tag) });
}

/** Whether a compiler could not see the value as written, though it may after expansion. */
function isComputed(node: t.Node | null | undefined): boolean {
  if (node?.type !== "Identifier" || node.mayBeInTdz) return isCall(node);
  return node.variable!.kind === "param" || isComputed(constValueOf(node.variable));
}

/** An enum that names the variable may be in a statement which keeps its text. */
function copyDeclarator(cx: Context, node: t.VariableDeclarator): t.VariableDeclarator {
  return copyWith(cx, node, variableAt(node.id)?.needsName ? { mustNotFold: isComputed(node.init) } : undefined);
}

function copyNew(cx: Context, node: t.NewExpression): t.Expression {
  const { compilation } = cx.run;
  const out = copyWith(cx, node);
  const layout = layoutNamedBy(compilation, node.callee, cx.frame.module);
  if (!layout) return out;
  const isImported = variableAt(node.callee)?.kind === "import";
  if (isImported && out.callee.type === "Identifier" && compilation.view.isInCycle()) out.callee.mayBeInTdz = true;
  return Object.assign(out, { layout });
}

export function copy(cx: Context, node: t.Node): t.Expression {
  return copyNode(cx, node) as t.Expression;
}

export function copyStatement(cx: Context, node: t.Node): t.Statement {
  return copyNode(cx, node) as t.Statement;
}

export function copyNode(cx: Context, node: t.Node): t.Node {
  if (isTypeOnly(node)) return copyType(cx, node);
  switch (node.type) {
    case "Identifier":
    case "JSXIdentifier":
      return node.variable ? (copyReifiedValue(cx, node) ?? readName(cx, node)) : copyWith(cx, node);
    case "ThisExpression":
      return readThis(cx, node);
    case "Super":
      return readSuper(cx, node);
    case "MetaProperty":
      return readMeta(cx, node);
    case "CallExpression":
    case "OptionalCallExpression":
    case "MemberExpression":
    case "OptionalMemberExpression":
      return copyReifiedValue(cx, node) ?? copyAccess(cx, node);
    case "NewExpression":
      return copyNew(cx, node);
    case "TaggedTemplateExpression":
      return copyTagged(cx, node);
    case "Decorator":
      return copyWith(cx, node, {
        hasNoReceiver: !isMember(node.expression),
        typeVariables: node.typeVariables!.flatMap((variable) => variableOf(cx, variable) ?? []),
      });
    case "TSEnumMember":
      return copyWith(cx, node, { mustNotFold: isComputed(node.initializer) });
    case "VariableDeclarator":
      return keepIteration(cx, node, copyDeclarator(cx, node));
    case "SpreadElement":
      return keepIteration(cx, node, copyWith(cx, node));
    case "AssignmentExpression":
    case "UpdateExpression":
      return copyWrite(cx, node);
    case "AwaitExpression":
      return copyAwait(cx, node.argument, node);
    case "YieldExpression":
      return copyYield(cx, node);
    case "UnaryExpression":
      return copyUnary(cx, node);
    case "BinaryExpression":
      return copyBinary(cx, node);
    case "LogicalExpression":
      return copyLogical(cx, node);
    case "ConditionalExpression":
      return copyConditional(cx, node);
    case "IfStatement":
      return copyIf(cx, node);
    case "TSInstantiationExpression":
      return copyInstantiation(cx, node);
    case "JSXOpeningElement":
    case "JSXOpeningFragment":
      return copyWith(cx, node, { factories: node.factories!.map((variable) => variableOf(cx, variable)) });
    case "ObjectProperty":
      // Written out, this key would set the prototype.
      if (!node.shorthand || (node.key as t.Identifier).name !== "__proto__") return copyWith(cx, node);
      return copyWith(cx, node, { key: literal("__proto__"), computed: true, shorthand: false });
    case "FunctionDeclaration":
    case "FunctionExpression":
    case "ArrowFunctionExpression":
    case "ObjectMethod":
    case "ClassMethod":
    case "ClassPrivateMethod":
      return copyFunction(cx, node);
    case "ClassDeclaration":
    case "ClassExpression":
      return withMarks(cx, node, copyClass(cx, node));
    case "ObjectExpression":
      return withMarks(cx, node, copyWith(cx, node));
    case "ClassProperty":
    case "ClassPrivateProperty":
    case "ClassAccessorProperty":
      return copyInitialiser(cx, node);
    case "StaticBlock":
    case "TSModuleBlock":
      return copyNamespaceBody(cx, node);
    case "BlockStatement":
      return copyWith(cx, node, { body: copyStatements(cx, node.body) });
    case "SwitchCase":
      return copyWith(cx, node, { consequent: copyStatements(cx, node.consequent) });
    case "VariableDeclaration":
      return copyDeclaration(cx, node);
    case "LabeledStatement":
      return copyLabeled(cx, node);
    case "ForOfStatement":
      return copyForOf(cx, node);
    case "ForStatement":
    case "ForInStatement":
    case "WhileStatement":
    case "DoWhileStatement":
    case "SwitchStatement":
      return copyBreakable(cx, node);
    case "BreakStatement":
    case "ContinueStatement":
      return copyJump(cx, node);
    case "ReturnStatement":
      return copyReturn(cx, node);
    default:
      return copyWith(cx, node);
  }
}
