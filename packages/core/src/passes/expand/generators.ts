// `for (const x of range(n)) use(x)`  →  `for (let i = 0; i < n; i++) { const x = i; use(x); }`
import type * as t from "@babel/types";
import { factsOf } from "../../analyze/facts";
import { generatorCallOf } from "../../analyze/tail-calls";
import { reasons } from "../../diagnostics/texts/kept";
import { parentOf } from "../../syntax/annotations";
import * as b from "../../ir/build";
import { isClass, isFunction } from "../../syntax/kinds";
import { spanOf } from "../../syntax/module";
import { temporary, type Target, type Variable } from "../../syntax/variable";
import { someNode } from "../../syntax/walk";
import { expandableGenerator, type Expandable } from "./calls";
import { iterateCandidates } from "./candidates";
import { analyseClosing } from "./closing";
import type { Context, Frame, Value } from "./context";
import { copy, copyWith } from "./copy";
import { sharedHelper } from "./helpers";
import { hold } from "./parameters";
import { checkGrowth, enterCall, inlinedBlock, pasteBody, pasteLeadIn, valueAfter } from "./paste";
import { copyBreakable, copyPattern } from "./statements";
import { copyTurn, unrollForOf } from "./unroll";
import { itemsAt, knownAt } from "./known";

type Generator = Value & { kind: "generator" };

/** What a call gives to loop over: a generator to paste, or the object of one that turned out to stay. */
type Subject = Generator | (Value & { kind: "variable" });

/** Runs the arguments of a call of an inline generator, and leaves its body for later. */
export function deferGenerator(cx: Context, node: t.Node, out: t.Statement[]): Subject | undefined {
  const found = expandableGenerator(cx, node);
  return found && enterGenerator(cx, found, out);
}

function enterGenerator(cx: Context, { callee, invocation }: Expandable, out: t.Statement[]): Subject {
  const body = enterCall(cx, callee, invocation, out);
  if (callee.node.generator) return { kind: "generator", body, isUsed: false };
  const tail = generatorCallOf(cx.run.compilation, callee.node, callee.module)!;
  out.push(...pasteLeadIn(body));
  return deferGenerator(body, tail, out) ?? (hold(copy(body, tail), "items", out) as Subject);
}

function subjectAt(cx: Context, node: t.Node, out: t.Statement[]): Subject | undefined {
  const named = knownAt(cx, node);
  const subject = named?.kind === "generator" ? named : deferGenerator(cx, node, out);
  if (subject?.kind !== "generator") return subject;
  if (subject.isUsed) return undefined;
  subject.isUsed = true;
  return subject;
}

/** For a call of a guarded generator method: what `consume` makes of each candidate, and of the fallback's result. */
function overCandidates(
  cx: Context,
  node: t.Node,
  consume: (cx: Context, subject: Subject, out: t.Statement[]) => t.Statement,
): t.Statement[] | undefined {
  const use = (inner: Context, make: (out: t.Statement[]) => Subject): t.Statement => {
    const out: t.Statement[] = [];
    return consume(inner, make(out), out);
  };
  return iterateCandidates(cx, node, {
    pasted: (found) => use(cx, (out) => enterGenerator(cx, found, out)),
    called: (inner, items) => use(inner, (out) => hold(items, "items", out) as Subject),
  });
}

/** Pastes the body, with what `onYield` makes in place of each `yield`. */
function pasteGenerator(
  { body }: Generator,
  feedsLoop: boolean,
  onYield: (value: t.Expression) => t.Expression,
): { pasted: t.DoExpression; guarded: Set<t.Node> } {
  const yields = new Set<t.Node>();
  const paste = Object.assign(body.frame.paste!, { feedsLoop, delegations: [] });
  paste.onYield = (value) => {
    body.run.pastedYields++;
    checkGrowth(body);
    const node = onYield(value);
    yields.add(node);
    return node;
  };
  const pasted = inlinedBlock(body, paste.target, pasteBody(body));
  const { bailout, guarded } = analyseClosing(pasted, yields, paste.delegations);
  if (bailout) body.run.bailouts.bailOut(body.inlinedAt, bailout);
  return { pasted, guarded };
}

export function yieldFrom(generator: Frame, value: t.Expression): t.Expression {
  return (
    generator.paste?.onYield?.(value) ?? { type: "YieldExpression", argument: value, delegate: false, loc: value.loc }
  );
}

function isSurelyArray(node: t.Node): boolean {
  const variable = node.type === "Identifier" && !node.variable!.isWritten ? node.variable : undefined;
  const holder = variable?.kind === "param" ? parentOf(variable.declarations[0]) : undefined;
  return node.type === "ArrayExpression" || (holder?.type === "RestElement" && isFunction(parentOf(holder)));
}

/** Anything but an array gets exactly the calls that `yield*` makes, from a real one. */
function delegated(cx: Context, items: Variable): t.Expression {
  const delegate = sharedHelper(cx, "delegate", "function* delegate(items) { yield* items; }");
  const isArray = b.callGlobal("Array", "isArray", [b.reference(items)]);
  return b.conditional(isArray, b.reference(items), b.call(b.reference(delegate), [b.reference(items)]));
}

/** `yield* xs` in a generator that feeds a loop. */
function delegateToIterable(cx: Context, node: t.YieldExpression, iterable: t.Expression): t.Expression {
  const generator = cx.frame.activation;
  if (parentOf(node)!.type !== "ExpressionStatement") cx.run.bailouts.bailOut(cx.inlinedAt, reasons.delegates);
  const items = temporary("items");
  const item = temporary("item");
  const isArray = isSurelyArray(node.argument!);
  const loop: t.ForOfStatement = {
    type: "ForOfStatement",
    left: b.declarePattern("const", b.reference(item)),
    right: isArray ? b.reference(items) : delegated(cx, items),
    body: b.statement(yieldFrom(generator, b.reference(item))),
    await: false,
    target: { name: "items" },
  };
  if (!isArray) generator.paste!.delegations!.push(loop);
  return inlinedBlock(cx, { name: "delegate" }, [b.declare(items, iterable), loop]);
}

export function copyYield(cx: Context, node: t.YieldExpression): t.Expression {
  const { activation } = cx.frame;
  if (!node.delegate) {
    return activation.paste
      ? yieldFrom(activation, node.argument ? copy(cx, node.argument) : b.undefinedValue())
      : copyWith(cx, node);
  }
  const argument = node.argument!;
  // An async generator awaits what it passes on, and gives a rejection back in another way.
  if ((activation.node as t.Function).async) return delegateTo(cx, node, undefined, []);
  const target = { name: "delegate" };
  const branches = overCandidates(cx, argument, (inner, subject, out) =>
    b.leave(target, delegateTo(inner, node, subject, out)),
  );
  const out: t.Statement[] = [];
  return branches ? inlinedBlock(cx, target, branches) : delegateTo(cx, node, subjectAt(cx, argument, out), out);
}

/** `out` has what must run before the subject is used. */
function delegateTo(
  cx: Context,
  node: t.YieldExpression,
  generator: Subject | undefined,
  out: t.Statement[],
): t.Expression {
  const { activation } = cx.frame;
  const feedsLoop = !!activation.paste?.feedsLoop;
  if (generator?.kind !== "generator") {
    const argument = generator
      ? valueAfter(cx, "delegate", out, b.reference(generator.variable))
      : copy(cx, node.argument!);
    if (feedsLoop) return delegateToIterable(cx, node, argument);
    const delegation = copyWith(cx, node, { argument });
    activation.paste?.delegations!.push(delegation);
    return delegation;
  }
  const { pasted } = pasteGenerator(generator, feedsLoop, (value) => yieldFrom(activation, value));
  activation.paste?.delegations!.push(...generator.body.frame.paste!.delegations!);
  return valueAfter(generator.body, "delegate", out, pasted);
}

function bindItem(cx: Context, left: t.Node, item: t.Expression): t.Statement {
  if (left.type !== "VariableDeclaration") return b.statement(b.assign(copyPattern(cx, left), item));
  const id = copyPattern(cx, left.declarations[0].id);
  if (left.kind === "var" && cx.frame.activation.paste) return b.statement(b.assign(id, item));
  if (id.type === "Identifier" && left.kind === "const" && !id.variable!.isPinned) id.variable!.origin = "temporary";
  return b.declarePattern(left.kind, id, item);
}

/** One copy of the loop's body, for one value. */
function copyStep(cx: Context, node: t.ForOfStatement, loop: Target, item: t.Expression): t.BlockStatement {
  return copyTurn(cx, node, loop, (turn) => [bindItem(turn, node.left, item)]);
}

/** `try { step } catch (error) { failure = [error]; break loop; }` */
function keepException(step: t.BlockStatement, failure: Variable, loop: Target): t.Statement {
  const error = temporary("error");
  const body = b.block([b.statement(b.assign(b.reference(failure), b.array([b.reference(error)]))), b.breakTo(loop)]);
  const handler: t.CatchClause = { type: "CatchClause", param: b.reference(error), body };
  return { type: "TryStatement", block: b.block([step]), handler };
}

/** All parts of a class are strict code, and its keys see its private names. */
function wouldClassChangeLoop(cx: Context, pasted: t.Node, steps: ReadonlyMap<t.Node, Variable>): boolean {
  if (cx.isStrict && cx.classes.length === 0) return false;
  return someNode(pasted, (node) => isClass(node) && someNode(node, (inner) => steps.has(inner)));
}

export function copyForOf(cx: Context, node: t.ForOfStatement): t.Statement {
  if (node.await) return copyBreakable(cx, node);
  const items = itemsAt(cx, node.right);
  if (items) return unrollForOf(cx, node, items) ?? copyBreakable(cx, node);
  const branches = overCandidates(cx, node.right, (inner, subject, out) => loopOver(inner, node, subject, out));
  if (branches) return b.block(branches);
  const out: t.Statement[] = [];
  const subject = subjectAt(cx, node.right, out);
  return subject ? loopOver(cx, node, subject, out) : copyBreakable(cx, node);
}

function loopOver(cx: Context, node: t.ForOfStatement, generator: Subject, out: t.Statement[]): t.Statement {
  if (generator.kind === "variable") return b.block([...out, copyBreakable(cx, node, b.reference(generator.variable))]);

  const steps = new Map<t.DoExpression, Variable>();
  const { pasted, guarded } = pasteGenerator(generator, true, (value) => {
    const item = temporary("item");
    const step = inlinedBlock(generator.body, { name: "step" }, [b.declare(item, value)]);
    steps.set(step, item);
    return step;
  });

  const inlinedAt = generator.body.inlinedAt!;
  const { nodes, hasEval } = factsOf(node.body);
  inlinedAt.lambdas.push({ parameter: "yield", span: spanOf(cx.frame.module, node.body), nodes, copies: steps.size });
  if (hasEval) cx.run.bailouts.bailOut(inlinedAt, reasons.usesEval);
  if (wouldClassChangeLoop(cx, pasted, steps)) cx.run.bailouts.bailOut(inlinedAt, reasons.yieldsInClass);
  const inner = { ...cx, inlinedAt, isInLoop: true, depth: cx.depth + 1 };
  const loop = { name: node.target!.name };
  const failure = temporary("failure", "let");
  for (const [place, item] of steps) {
    const step = copyStep(inner, node, loop, b.reference(item));
    place.body.body.push(guarded.has(place) ? keepException(step, failure, loop) : step);
  }
  // A body that never runs still declares its `var`s.
  if (steps.size === 0)
    out.push(b.block([b.ifElse(b.literal(false), copyStep(inner, node, loop, b.undefinedValue()))], loop));

  const fused = b.block([b.statement(pasted)], steps.size > 0 ? loop : undefined);
  if (guarded.size === 0) return b.block([...out, fused]);
  // The body's exception wins over one that the generator's clean-up throws.
  const argument = b.member(b.reference(failure), b.literal(0));
  const finalizer = b.block([b.ifElse(b.reference(failure), { type: "ThrowStatement", argument })]);
  return b.block([...out, b.declare(failure), { type: "TryStatement", block: b.block([fused]), finalizer }]);
}
