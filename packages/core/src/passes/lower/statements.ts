import type * as t from "@babel/types";
import { inlinedAtOf, setInlinedAt } from "../../ir/inlined-at";
import * as b from "../../ir/build";
import { isLoop } from "../../syntax/kinds";
import { temporary } from "../../syntax/variable";
import { someOwnNode, walkOwnCode } from "../../syntax/walk";
import { deliver } from "./deliver";
import { lowerValue } from "./expressions";
import { lowerLoop } from "./loops";
import { DISCARD, RETURN, type Lowering } from "./lowering";
import { needsUnpacking, unpack } from "./patterns";
import { lowerSwitch } from "./switches";

/** Compilers assign parameter properties right after `super(…)`, where no variable of a block may hide a parameter. */
function isSuperCall(node: t.Statement): boolean {
  return node.type === "ExpressionStatement" && (node.expression as t.CallExpression).callee?.type === "Super";
}

/** What a statement becomes stays in a block, unless it declares names for its neighbours. */
export function lowerStatements(lowering: Lowering, statements: t.Statement[]): t.Statement[] {
  const out: t.Statement[] = [];
  for (const node of statements) {
    if (node.type.endsWith("Declaration") || isSuperCall(node)) lowerStatement(lowering, node, out);
    else out.push(lowerNested(lowering, node));
  }
  return out;
}

export function lowerNested(lowering: Lowering, node: t.Statement): t.Statement {
  const out: t.Statement[] = [];
  lowerStatement(lowering, node, out);
  return out.length === 1 ? out[0] : setInlinedAt(b.block(out), inlinedAtOf(node));
}

function lowerDeclaration(
  lowering: Lowering,
  node: t.VariableDeclaration,
  out: t.Statement[],
  wrap = (part: t.VariableDeclaration): t.Statement => part,
): void {
  let open: t.VariableDeclaration | undefined;
  const add = (declarator: t.VariableDeclarator): void => {
    const { id, init } = declarator;
    if (needsUnpacking(lowering, id))
      return void unpack(lowering, id, init!, out, (target, value) => add(b.declarator(target, value)));
    const last = out.at(-1);
    declarator.init = init && lowerValue(lowering, init, out);
    if (open && last === out.at(-1) && (last === open || (last as t.ExportNamedDeclaration).declaration === open))
      open.declarations.push(declarator);
    else out.push(wrap((open = { ...node, declarations: [declarator] })));
  };
  for (const declarator of node.declarations) add(declarator);
}

function lowerReturn(lowering: Lowering, node: t.ReturnStatement, out: t.Statement[]): void {
  const { jumpsTo, argument } = node;
  if (!jumpsTo && !(lowering.holdsBlock(argument) && lowering.mayReturnDirectly)) {
    node.argument = argument && lowerValue(lowering, argument, out);
    return void out.push(node);
  }
  const destination = jumpsTo ? lowering.destinations.get(jumpsTo)! : RETURN;
  deliver(lowering, argument ?? b.undefinedValue(), destination, out);
  if (destination.kind !== "return") out.push(b.breakTo(jumpsTo!));
}

/** A `leave` in a `finally` may itself be cancelled, and must then not spoil the value that is on its way out. */
function lowerFinalizer(lowering: Lowering, finalizer: t.BlockStatement): t.BlockStatement {
  const results = new Map<unknown, t.Identifier>();
  if (someOwnNode(finalizer, ({ type }) => type === "TryStatement")) {
    walkOwnCode(finalizer, (node) => {
      const destination = node.type === "ReturnStatement" && node.jumpsTo && lowering.destinations.get(node.jumpsTo);
      if (destination && destination.kind === "assign") results.set(destination.to.variable, destination.to);
    });
  }
  let lowered = lowerNested(lowering, finalizer) as t.BlockStatement;
  for (const result of results.values()) {
    const pending = temporary("pending");
    lowered = b.block([
      b.declare(pending, { ...result }),
      lowered,
      b.statement(b.assign({ ...result }, b.reference(pending))),
    ]);
  }
  return lowered;
}

function lowerExport(lowering: Lowering, node: t.ExportNamedDeclaration, out: t.Statement[]): void {
  if (node.declaration?.type !== "VariableDeclaration" || !lowering.holdsBlock(node)) return void out.push(node);
  lowerDeclaration(lowering, node.declaration, out, (declaration) => ({ ...node, declaration }));
}

export function lowerStatement(lowering: Lowering, node: t.Statement, out: t.Statement[]): void {
  if (isLoop(node)) return lowerLoop(lowering, node, out);
  switch (node.type) {
    case "ExpressionStatement":
      if (lowering.holdsBlock(node.expression)) return deliver(lowering, node.expression, DISCARD, out);
      break;
    case "ReturnStatement":
      return lowerReturn(lowering, node, out);
    case "VariableDeclaration":
      // A declaration is empty if it kept a place for a lambda that was never made.
      if (node.declarations.length === 0) return;
      if (lowering.holdsBlock(node)) return lowerDeclaration(lowering, node, out);
      break;
    case "ExportNamedDeclaration":
      return lowerExport(lowering, node, out);
    case "SwitchStatement":
      return lowerSwitch(lowering, node, out);
    case "ThrowStatement":
      node.argument = lowerValue(lowering, node.argument, out);
      break;
    case "ExportDefaultDeclaration":
      node.declaration = lowerValue(lowering, node.declaration as t.Expression, out);
      break;
    case "TSExportAssignment":
      node.expression = lowerValue(lowering, node.expression, out);
      break;
    case "BlockStatement":
      node.body = lowerStatements(lowering, node.body);
      break;
    case "IfStatement":
      node.test = lowerValue(lowering, node.test, out);
      node.consequent = lowerNested(lowering, node.consequent);
      node.alternate &&= lowerNested(lowering, node.alternate);
      break;
    case "WithStatement":
      node.object = lowerValue(lowering, node.object, out);
      node.body = lowerNested(lowering, node.body);
      break;
    case "TryStatement":
      lowerNested(lowering, node.block);
      if (node.handler) lowerNested(lowering, node.handler.body);
      node.finalizer &&= lowerFinalizer(lowering, node.finalizer);
      break;
  }
  out.push(node);
}
