// The uses of an object that its parts can serve. Any other use lets it escape.
import type * as t from "@babel/types";
import { isQuietRead, isImmutable } from "../../../ir/effects";
import type { Member } from "../../../syntax/annotations";
import { isLiteral } from "../../../syntax/constant";
import { isCall, isChainLink, isMember, keyName, memberName } from "../../../syntax/kinds";
import { identifiersOf, variableAt } from "../../../syntax/walk";
import type { Fresh } from "./fresh";
import type { Place } from "./holders";

/** The targets of a pattern, each with its index or its key. */
export type Parts = [key: string, target: t.Node][];

export type Use =
  | { kind: "read" | "write"; node: Member; key: string }
  /** `const method = object.key`, which guards go on to test. */
  | { kind: "lookup"; node: Member; key: string; place: t.VariableDeclarator }
  | { kind: "unpack"; place: Place; isArray: boolean; parts: Parts }
  | { kind: "spread"; node: t.SpreadElement; list: t.Node[]; isArray: boolean }
  /** An expression whose value follows from the kind of object. `subjects` are its reads of the variable. */
  | {
      kind: "test";
      node: t.Expression;
      subjects: t.Node[];
      isCondition?: boolean;
      answer(kind: Fresh["kind"]): boolean | string | undefined;
    };

/** Gives `undefined` unless a pattern has only known keys, and reads and binds them one after another. */
export function partsOf(pattern: t.Node, isAssignment: boolean): Parts | undefined {
  const parts: Parts = [];
  if (pattern.type === "ArrayPattern") {
    for (const [index, element] of pattern.elements.entries()) {
      if (element?.type === "RestElement") return undefined;
      if (element) parts.push([String(index), element]);
    }
  } else if (pattern.type === "ObjectPattern") {
    for (const entry of pattern.properties) {
      const key = entry.type === "ObjectProperty" ? keyName(entry.key, entry.computed) : undefined;
      if (key === undefined) return undefined;
      parts.push([key, (entry as t.ObjectProperty).value]);
    }
  } else return undefined;
  // The object of a member that is assigned to runs before the part is read.
  if (isAssignment && parts.some(([, target]) => target.type !== "Identifier")) return undefined;
  // TypeScript would fold a plain constant into an enum that names it.
  return identifiersOf(pattern).some(({ variable }) => variable!.needsName) ? undefined : parts;
}

/** Gives `undefined` if the member is needed as a reference, as a callee is. `outer` is the parent of `user`. */
export function accessOf(node: Member, user: t.Node, outer: t.Node): "read" | "write" | undefined {
  switch (user.type) {
    case "AssignmentExpression":
    case "AssignmentPattern":
    case "ForInStatement":
    case "ForOfStatement":
      return user.left === node ? "write" : "read";
    case "ObjectProperty":
      return outer.type === "ObjectPattern" && user.value === node ? "write" : "read";
    case "UpdateExpression":
    case "ArrayPattern":
    case "RestElement":
      return "write";
    case "UnaryExpression":
      return user.operator === "delete" ? undefined : "read";
    case "OptionalMemberExpression":
      return isChainLink(node) && user.object === node ? undefined : "read";
    case "TaggedTemplateExpression":
    case "TSInstantiationExpression":
    case "Decorator":
    case "TSEnumMember":
      return undefined;
    default:
      return isCall(user) && user.callee === node ? undefined : "read";
  }
}

function memberUse(node: Member, user: t.Node, outer: t.Node): Use | undefined {
  const key = memberName(node);
  if (key === undefined || node.property.type === "PrivateName") return undefined;
  if (user.type === "VariableDeclarator" && node.type === "MemberExpression" && node.isLookup)
    return { kind: "lookup", node, key, place: user };
  const kind = accessOf(node, user, outer);
  return kind && { kind, node, key };
}

/** Whether an operand is there without being computed, and cannot be an object that has not escaped. */
function isOutsider(node: t.Node): boolean {
  const variable = variableAt(node);
  return isLiteral(node) || (isQuietRead(node) && variable!.isTopLevel && isImmutable(variable!));
}

function comparison(name: t.Identifier, node: t.BinaryExpression): Use | undefined {
  const other = node.left === name ? node.right : node.left;
  const isNullish = other.type === "NullLiteral" || (other.type === "Identifier" && isLiteral(other));
  const runsNoCode = /^[!=]==$/.test(node.operator) ? isOutsider(other) : /^[!=]=$/.test(node.operator) && isNullish;
  return runsNoCode ? { kind: "test", node, subjects: [name], answer: () => node.operator[0] === "!" } : undefined;
}

/** `self[mark] === self` */
function classGuard(name: t.Identifier, node: t.BinaryExpression): Use | undefined {
  const answer = (kind: Fresh["kind"]): boolean | undefined =>
    typeof kind === "string" ? undefined : kind.holder === node.confirms;
  return variableAt(node.right) === name.variable
    ? { kind: "test", node, subjects: [name, node.right], answer }
    : undefined;
}

/** `path` has the nodes around the name, innermost last. */
export function useAt(name: t.Identifier, path: t.Node[]): Use | undefined {
  const [parent, user, outer] = [path.at(-1)!, path.at(-2)!, path.at(-3)!];
  if (isMember(parent)) {
    if (parent.object !== name) return undefined;
    return user.type === "BinaryExpression" && user.confirms ? classGuard(name, user) : memberUse(parent, user, outer);
  }
  const truth: Use = { kind: "test", node: name, subjects: [name], isCondition: true, answer: () => true };
  switch (parent.type) {
    case "SpreadElement": {
      const { elements, properties, arguments: args } = user as unknown as Record<string, t.Node[] | undefined>;
      return { kind: "spread", node: parent, list: (elements ?? properties ?? args)!, isArray: !properties };
    }
    case "ExpressionStatement":
      return truth;
    case "IfStatement":
    case "ConditionalExpression":
    case "WhileStatement":
      return parent.test === name ? truth : undefined;
    case "LogicalExpression":
      return parent.operator === "&&" && parent.left === name ? { ...truth, isCondition: false } : undefined;
    case "UnaryExpression":
      if (parent.operator === "typeof") return { kind: "test", node: parent, subjects: [name], answer: () => "object" };
      return parent.operator === "!" ? truth : undefined;
    case "BinaryExpression":
      return comparison(name, parent);
    default:
      return undefined;
  }
}
