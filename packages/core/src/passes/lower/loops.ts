// `while (do { … }) body`  →  `for (;;) { …; if (!result) break; body }`
import type * as t from "@babel/types";
import { inlinedAtOf, setInlinedAt } from "../../ir/inlined-at";
import * as b from "../../ir/build";
import { declaredBy, lexicalVariablesOf } from "../../syntax/declared";
import { isClass, isFunction } from "../../syntax/kinds";
import { temporary, type Target, type Variable } from "../../syntax/variable";
import { mentions, morph, someNode, walk, walkOwnCode } from "../../syntax/walk";
import { lowerValue } from "./expressions";
import type { Lowering } from "./lowering";
import { inSequenceForm } from "./sequence-form";
import { lowerNested, lowerStatement } from "./statements";
import { lowerInPlace } from "./wrap";

function variablesOf(init: t.Node | null | undefined): Set<Variable | undefined> {
  return new Set(
    init?.type === "VariableDeclaration" && init.kind === "let" ? declaredBy(init).map(({ variable }) => variable) : [],
  );
}

/** The first iteration gets copies of the variables that the initialiser made, so those can be declared apart. */
function moveInitOut(lowering: Lowering, node: t.ForStatement, out: t.Statement[]): void {
  const init = node.init!;
  node.init = null;
  if (init.type !== "VariableDeclaration") return lowerStatement(lowering, b.statement(init), out);
  const variables = variablesOf(init);
  const [first, ...others] = init.declarations;
  const isSimple = !others.some((other) => lowering.holdsBlock(other)) && !lowering.holdsBlock(first.id);
  if (variables.size > 0 && isSimple && !mentions(first.init!, variables)) {
    first.init = lowerValue(lowering, first.init!, out);
    return void (node.init = init);
  }
  const copies = new Map([...variables].map((variable) => [variable, variable!.copy("pasted")]));
  walk(init, (inner) => void ("variable" in inner && (inner.variable = copies.get(inner.variable) ?? inner.variable)));
  lowerStatement(lowering, init, out);
  const declarators = [...copies].map(([own, copy]) => b.declarator(b.reference(own!), b.reference(copy)));
  if (copies.size > 0) node.init = b.declaration("let", declarators);
}

/** The body as a block that `continue` leaves, so that more can follow it. */
function asStep(body: t.Statement, loop: Target): t.Statement {
  const step = { name: "step" };
  walkOwnCode(
    body,
    (node) => void (node.type === "ContinueStatement" && node.jumpsTo === loop && morph(node, b.breakTo(step))),
  );
  return b.block([body], step);
}

function exitUnless(test: t.Expression, loop: Target): t.Statement {
  return setInlinedAt({ ...b.ifElse(b.unary("!", test), b.breakTo(loop)), loc: test.loc }, inlinedAtOf(test));
}

/** Moves the test and the update into the body, where statements can stand. */
function openHeader(lowering: Lowering, node: t.ForStatement, out: t.Statement[]): void {
  const { test, update, body } = node;
  const loop = node.target!;
  const check = test ? [exitUnless(test, loop)] : [];
  if (!lowering.holdsBlock(update)) return void Object.assign(node, { test: null, body: b.block([...check, body]) });
  const variables = variablesOf(node.init);
  const isCaptured =
    variables.size > 0 &&
    someNode(node, (inner) => (isFunction(inner) || isClass(inner)) && mentions(inner, variables));
  const advance = b.statement(update!);
  node.update = null;
  if (!isCaptured) {
    if (lowering.holdsBlock(test)) node.test = null;
    node.body = b.block([...(node.test ? [] : check), asStep(body, loop), advance]);
    return;
  }
  // The update belongs to the variables of the next iteration, which closures can tell apart.
  const isFirst = temporary("isFirst", "let");
  out.push(b.declare(isFirst, b.literal(true)));
  node.test = null;
  node.body = b.block([
    b.ifElse(b.reference(isFirst), b.statement(b.assign(b.reference(isFirst), b.literal(false))), advance),
    ...check,
    body,
  ]);
}

function withPlainHeader(lowering: Lowering, node: t.Loop, out: t.Statement[]): t.Loop {
  if (node.type === "ForInStatement" || node.type === "ForOfStatement") {
    if (!lowering.holdsBlock(node.right)) return node;
    // The iterated expression has the loop's variables in scope, in their TDZ.
    const seesLoop = mentions(node.right, lexicalVariablesOf([node.left]));
    // In sloppy code, `for (var x = a() in …)` runs the initialiser first.
    const followsInit = !!(node.left as t.VariableDeclaration).declarations?.[0].init;
    node.right = (seesLoop || followsInit ? lowerInPlace : lowerValue)(lowering, node.right, out);
    return node;
  }
  if (node.type === "ForStatement" && lowering.holdsBlock(node.init)) moveInitOut(lowering, node, out);
  const header = [node.test, (node as t.ForStatement).update];
  if (!header.some((part) => lowering.holdsBlock(part))) return node;
  if (inSequenceForm(lowering, header, out)) return Object.assign(node, { test: header[0], update: header[1] });
  const loop = { ...node, type: "ForStatement" } as t.ForStatement;
  if (node.type === "DoWhileStatement")
    return {
      ...loop,
      test: null,
      body: b.block([asStep(node.body, node.target!), exitUnless(node.test, node.target!)]),
    };
  openHeader(lowering, loop, out);
  return loop;
}

export function lowerLoop(lowering: Lowering, node: t.Loop, out: t.Statement[]): void {
  const loop = withPlainHeader(lowering, node, out);
  loop.body = lowerNested(lowering, loop.body);
  out.push(loop);
}
