// Moves the blocks out of an expression, in the order in which its parts run.
import type * as t from "@babel/types";
import { isStableCallee } from "../../analyze/stable-callees";
import type { Calling } from "../../ir/annotations";
import type { Member } from "../../syntax/annotations";
import * as b from "../../ir/build";
import { openChain, unchain } from "../../ir/chain";
import { copyLiteral } from "../../syntax/constant";
import { isStandardGlobal } from "../../ir/effects";
import { isChainLink, isMember, isNamespaceExport } from "../../syntax/kinds";
import { macroAt } from "../../syntax/macros";
import { someOwnNode } from "../../syntax/walk";
import { isReadByBundlers } from "./bundled";
import { deliver, lowerBlock, lowerConditional, lowerLogical } from "./deliver";
import { DISCARD, type Lowering } from "./lowering";
import { field, listSlots, lowerJsx, lowerObject, lowerSlots, templateSlots, type Slot } from "./operands";
import { needsUnpacking, unpack } from "./patterns";
import { inSequenceForm } from "./sequence-form";
import { hasBlockBoundToPlace, lowerInPlace } from "./wrap";

function memberSlots(node: Member): Slot[] {
  return node.computed ? [field(node, "object"), field(node, "property")] : [field(node, "object")];
}

/** Runs and saves the object and the key of a property, so that it can be named again later. */
function pin(lowering: Lowering, node: Member, out: t.Statement[]): void {
  for (const { node: part, set } of memberSlots(node)) {
    const value = lowerValue(lowering, part as t.Expression, out);
    // `save` leaves a function literal in place, but naming it twice would make two functions.
    set(lowering.save(value.type.endsWith("FunctionExpression") ? b.sequence([b.literal(0), value]) : value, out));
  }
}

/** A second copy of a name, or of a property that `pin` has saved. */
function again(node: t.Node): t.Expression {
  if (node.type === "PrivateName") return { ...node, id: { ...node.id } } as never;
  if (node.type === "TemplateLiteral") return { ...node, quasis: node.quasis.map((quasi) => ({ ...quasi })) };
  return isMember(node)
    ? { ...node, object: again(node.object), property: again(node.property) }
    : copyLiteral(node as t.Expression);
}

/** Reads a method now, for a call whose arguments must run first. */
function saveMethod(
  lowering: Lowering,
  callee: Member,
  out: t.Statement[],
): [method: t.Expression, receiver: t.Expression] {
  pin(lowering, callee, out);
  const method = lowering.save(callee, out);
  return [method, callee.object.type === "Super" ? { type: "ThisExpression" } : again(callee.object)];
}

/** tsc calls the export of a namespace as a method, which a saved copy is not. A `const` that is set needs no copy. */
function mayLoseReceiver(callee: t.Node): boolean {
  return isNamespaceExport(callee) && (callee.variable!.kind !== "const" || !!callee.mayBeInTdz);
}

function calleeSlots<N extends t.Node & Calling>(node: N, key: keyof N): Slot[] {
  const slot = field(node, key);
  // A macro is no value that could be saved.
  if (macroAt(node) && !someOwnNode(slot.node, ({ type }) => type === "DoExpression")) return [];
  return isStandardGlobal(slot.node) || (node.hasNoReceiver === false && isNamespaceExport(slot.node)) ? [] : [slot];
}

function lowerCall(lowering: Lowering, node: t.CallExpression, out: t.Statement[]): t.Expression {
  const { callee, hasNoReceiver } = node;
  const hasBlockInArguments = node.arguments.some((argument) => lowering.holdsBlock(argument));
  // The callee of `(a?.b)(…)` keeps its receiver only while it stands in place.
  if (isChainLink(callee) && isMember(callee) && !hasNoReceiver) return lowerInPlace(lowering, node, out);
  if (hasBlockInArguments && !hasNoReceiver && mayLoseReceiver(callee)) return lowerInPlace(lowering, node, out);
  if (!hasBlockInArguments || hasNoReceiver || !isMember(callee) || macroAt(node)) {
    lowerSlots(lowering, [...calleeSlots(node, "callee"), ...listSlots(node.arguments)], out);
    return node;
  }
  if (isStableCallee(callee)) lowerSlots(lowering, listSlots(node.arguments), out);
  else if (inSequenceForm(lowering, node.arguments, out)) node.callee = lowerValue(lowering, callee, out);
  else {
    const [method, receiver] = saveMethod(lowering, callee, out);
    lowerSlots(lowering, listSlots(node.arguments), out);
    return { ...b.apply(method, receiver, node.arguments as b.Argument[]), loc: node.loc };
  }
  return node;
}

function lowerTagged(lowering: Lowering, node: t.TaggedTemplateExpression, out: t.Statement[]): t.Expression {
  const { tag, quasi, hasNoReceiver } = node;
  if ((isChainLink(tag) || mayLoseReceiver(tag)) && !hasNoReceiver) return lowerInPlace(lowering, node, out);
  if (!lowering.holdsBlock(quasi) || hasNoReceiver || !isMember(tag) || macroAt(node)) {
    lowerSlots(lowering, [...calleeSlots(node, "tag"), ...listSlots(quasi.expressions)], out);
    return node;
  }
  if (inSequenceForm(lowering, [node], out)) return node;
  if (!isStableCallee(tag)) {
    const [method, receiver] = saveMethod(lowering, tag, out);
    const bind = b.member(b.member(b.globalReference("Function"), "prototype"), "bind");
    node.tag = b.apply(bind, method, [receiver]);
  }
  lowerSlots(lowering, listSlots(quasi.expressions), out);
  return node;
}

/** `node` is an optional chain, or a `delete` of one. */
function lowerChain(lowering: Lowering, node: t.Expression, out: t.Statement[]): t.Expression {
  if (inSequenceForm(lowering, [node], out)) return node;
  const isDelete = node.type === "UnaryExpression";
  const chain = { ...openChain(), isTrueIfCut: isDelete };
  const value = isDelete ? { ...node, argument: unchain(chain, node.argument) } : unchain(chain, node);
  return lowerBlock(lowering, b.valueBlock(chain.target, [...chain.guards, b.leave(chain.target, value)]), out);
}

function lowerAssignment(lowering: Lowering, node: t.AssignmentExpression, out: t.Statement[]): t.Expression {
  const { left, right } = node;
  const operator = node.operator.slice(0, -1);
  if (needsUnpacking(lowering, left))
    return unpack(lowering, left, right, out, (target, value) =>
      deliver(lowering, b.assign(target, value), DISCARD, out),
    );
  if (!lowering.holdsBlock(right)) lowerSlots(lowering, memberSlots(left as Member), out);
  else {
    if (isMember(left)) pin(lowering, left, out);
    if (/^(?:&&|\|\||\?\?)$/.test(operator))
      return lowerValue(lowering, b.binary(operator, again(left), b.assign(left, right)), out);
    const old = operator && lowering.save(again(left), out);
    node.right = lowerValue(lowering, right, out);
    if (old) return { ...node, operator: "=", right: b.binary(operator, old, node.right) };
  }
  return node;
}

function slotsOf(node: t.Expression): Slot[] {
  switch (node.type) {
    case "MemberExpression":
      return memberSlots(node);
    case "BinaryExpression":
      return [field(node, "left"), field(node, "right")];
    case "LogicalExpression":
      return [field(node, "left")];
    case "ConditionalExpression":
      return [field(node, "test")];
    case "NewExpression":
      return [...calleeSlots(node, "callee"), ...listSlots(node.arguments)];
    case "ArrayExpression":
      return listSlots(node.elements);
    case "TemplateLiteral":
      return templateSlots(node);
    case "UnaryExpression":
    case "UpdateExpression":
    case "AwaitExpression":
    case "YieldExpression":
      return [field(node, "argument")];
    default:
      throw new Error(`no rule to move a block out of a ${node.type}`);
  }
}

function lowerHolder(lowering: Lowering, node: t.Expression, out: t.Statement[]): t.Expression {
  if (isReadByBundlers(node) && !hasBlockBoundToPlace(node)) return lowerInPlace(lowering, node, out);
  switch (node.type) {
    case "DoExpression":
      return lowerBlock(lowering, node, out);
    case "CallExpression":
      return lowerCall(lowering, node, out);
    case "TaggedTemplateExpression":
      return lowerTagged(lowering, node, out);
    case "OptionalCallExpression":
    case "OptionalMemberExpression":
      return lowerChain(lowering, node, out);
    case "AssignmentExpression":
      return lowerAssignment(lowering, node, out);
    case "SequenceExpression": {
      for (const part of node.expressions.slice(0, -1)) deliver(lowering, part, DISCARD, out);
      return lowerValue(lowering, node.expressions.at(-1)!, out);
    }
    case "ObjectExpression":
      lowerObject(lowering, node, out);
      return node;
    case "JSXElement":
    case "JSXFragment":
      lowerJsx(lowering, node, out);
      return node;
    case "LogicalExpression":
      if (lowering.holdsBlock(node.right)) return lowerLogical(lowering, node, out);
      break;
    case "ConditionalExpression":
      if (lowering.holdsBlock(node.consequent) || lowering.holdsBlock(node.alternate))
        return lowerConditional(lowering, node, out);
      break;
    case "UnaryExpression":
      if (node.operator === "delete" && !node.hasValueOperand && isChainLink(node.argument))
        return lowerChain(lowering, node, out);
      break;
  }
  lowerSlots(lowering, slotsOf(node), out);
  return node;
}

/** Appends the statements that must run first, and gives what is left of the expression. */
export function lowerValue(lowering: Lowering, node: t.Expression, out: t.Statement[]): t.Expression {
  if (!lowering.holdsBlock(node)) return node;
  const value = lowerHolder(lowering, node, out);
  lowering.forget(node);
  return value;
}
