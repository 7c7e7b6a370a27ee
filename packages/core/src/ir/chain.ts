// `a?.b.c`  →  `const value = a; if (value === null || value === undefined) leave;`, and then `value.b.c`
import type * as t from "@babel/types";
import { apply, call, declare, ifElse, isNullish, leave, literal, reference, type Argument } from "./build";
import { isChainLink, isMember, keyName } from "../syntax/kinds";
import { temporary, type Target } from "../syntax/variable";

/** An optional chain that is being turned into a block with a value. */
export interface OpenChain {
  target: Target;
  guards: t.Statement[];
  /** The value of a chain that is cut short, if it is not `undefined`. */
  isTrueIfCut?: boolean;
}

export function openChain(): OpenChain {
  return { target: { name: "chain" }, guards: [] };
}

/** A name for a variable that will hold this value. */
export function nameFor(value: t.Node): string {
  if (value.type === "Identifier") return value.name;
  return (isMember(value) && !value.computed && keyName(value.property, false)) || "value";
}

/** Ends the chain if the value is missing. */
export function guard(chain: OpenChain, value: t.Expression): t.Expression {
  const variable = temporary(nameFor(value));
  chain.guards.push(
    declare(variable, value),
    ifElse(isNullish(variable), leave(chain.target, chain.isTrueIfCut ? literal(true) : undefined)),
  );
  return reference(variable);
}

/** The chain with plain links, for when its guards have passed. */
export function unchain(chain: OpenChain, node: t.Expression): t.Expression {
  if (!isChainLink(node)) return node;
  if (node.type === "OptionalMemberExpression") {
    const object = unchain(chain, node.object);
    return { ...node, type: "MemberExpression", object: node.optional ? guard(chain, object) : object, optional: null };
  }
  const callee = unchain(chain, node.callee);
  const args = node.arguments as Argument[];
  if (!node.optional) return { ...node, type: "CallExpression", callee, optional: null };
  if (!isMember(callee) || node.hasNoReceiver) return call(guard(chain, callee), args);
  if (callee.object.type === "Super") return apply(guard(chain, callee), { type: "ThisExpression" }, args);
  const receiver = temporary(nameFor(callee.object));
  chain.guards.push(declare(receiver, callee.object));
  return apply(guard(chain, { ...callee, object: reference(receiver) }), reference(receiver), args);
}
