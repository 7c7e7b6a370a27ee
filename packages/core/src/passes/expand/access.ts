// Calls and property accesses, which may be links of an optional chain.
import type * as t from "@babel/types";
import { isUsedAsReference } from "../../analyze/facts";
import { isFixedExport } from "../../analyze/package-links";
import { classDeclaring, isStatic, thisHolderOf } from "../../analyze/members";
import { parentOf, type Call, type Member } from "../../syntax/annotations";
import * as b from "../../ir/build";
import { guard, nameFor, openChain, unchain, type OpenChain } from "../../ir/chain";
import { isUndefined } from "../../syntax/constant";
import { hasReceiver, isCall, isChainLink, isDirectEval, isMember } from "../../syntax/kinds";
import { temporary, type Variable } from "../../syntax/variable";
import { variableAt } from "../../syntax/walk";
import { constValueOf } from "../../syntax/uses";
import { expandGetter } from "./accessors";
import { expandCall } from "./calls";
import type { Context } from "./context";
import { copy, copyWith } from "./copy";
import { foldForeignEnum, readForeignMeta } from "./foreign";
import type { Use } from "./legality";
import { inlinedBlock } from "./paste";
import { readThis } from "./receiver";
import { readProperty } from "./aggregates";
import { knownAt, resultAt, withSpreadItems } from "./known";
import { copyOperand } from "./parameters";
import { afterBase } from "./results";
import { read } from "./values";
import { accessorsFor, accessPrivate, callPrivate } from "./private-names";

export interface Chain extends OpenChain {
  /** Whether the whole chain is called or deleted, so that it cannot become a block. */
  isReference: boolean;
}

export function isSurelyPresent(node: t.Node): boolean {
  if (node.type !== "Identifier") return /^(?:(?:This|New|Object|Class)Expression|Super)$/.test(node.type);
  const { kind, isWritten } = node.variable!;
  const made = constValueOf(node.variable);
  return made
    ? made.type !== "Identifier" && isSurelyPresent(made)
    : (kind === "class" || kind === "self") && !isWritten;
}

/** The `#name` of a member, unless the receiver is sure to have it. A subclass has none of the static ones. */
export function brandToCheck({ property, object }: Member): t.PrivateName | undefined {
  if (property.type !== "PrivateName") return undefined;
  const holder = classDeclaring(`#${property.id.name}`, property);
  const entry = object.type === "ThisExpression" ? thisHolderOf(object) : undefined;
  const isOwn = entry
    ? parentOf(entry) === holder?.body && !isStatic(entry)
    : !!holder?.self && variableAt(object) === holder.self;
  return isOwn ? undefined : property;
}

export function requireBrand(cx: Context, name: t.PrivateName, receiver: Variable): t.Statement {
  const self = b.reference(receiver);
  const has = accessorsFor(cx, name)?.("has", self) ?? b.binary("in", copy(cx, name), self);
  return b.ifElse(b.unary("!", has), b.throwError("TypeError", `The receiver does not have #${name.id.name}`));
}

function copyBase(cx: Context, base: t.Node, chain: Chain | undefined): t.Expression {
  return chain && isChainLink(base) ? copyLink(cx, base, chain, "value") : copy(cx, base);
}

/** The object of `member` as a plain value. The guards of its chain run first. */
export function copyReceiver(cx: Context, member: Member, chain: Chain | undefined): t.Expression {
  if (member.object.type === "Super") return readThis(cx, member.object);
  if (!chain || !isChainLink(member)) return copy(cx, member.object);
  const object = unchain(chain, copyBase(cx, member.object, chain));
  return member.optional ? guard(chain, object) : object;
}

/** As `copyReceiver`, and throws for `null` and `undefined` as reading the member would have. */
export function presentReceiver(
  cx: Context,
  member: Member,
  chain: Chain | undefined,
  out: t.Statement[],
): t.Expression {
  const receiver = copyReceiver(cx, member, chain);
  const brand = brandToCheck(member);
  if (!brand && (member.optional || isSurelyPresent(member.object))) return receiver;
  const self = temporary(nameFor(receiver));
  out.push(b.declare(self, receiver), brand ? requireBrand(cx, brand, self) : b.requirePresent(self));
  return b.reference(self);
}

/** The ordinary access of a member, on a receiver that has been saved. */
export function plainAccess(cx: Context, node: Member, self: Variable): t.Expression {
  const object = node.object.type === "Super" ? copy(cx, node.object) : b.reference(self);
  const operate = accessorsFor(cx, node.property);
  if (operate) return operate("get", object);
  return { ...copyWith(cx, node, { object }), type: "MemberExpression", optional: null } as t.MemberExpression;
}

export function plainWrite(cx: Context, node: Member, self: Variable, value: Variable): t.Expression {
  const written = accessorsFor(cx, node.property)?.("set", b.reference(self), b.reference(value));
  return written ?? b.assign(plainAccess(cx, node, self), b.reference(value));
}

function copyPlainLink(cx: Context, node: Call | Member, chain: Chain | undefined): t.Expression {
  const throughAccessor = isMember(node) ? accessPrivate(cx, node, chain) : callPrivate(cx, node, chain);
  if (throughAccessor) return throughAccessor;
  const base = copyBase(cx, isMember(node) ? node.object : node.callee, chain);
  const isNullish = isUndefined(base) || base.type === "NullLiteral";
  if (chain && node.optional && !chain.isReference && cx.depth > 0 && isNullish) {
    chain.guards.push(b.leave(chain.target));
    return b.undefinedValue();
  }
  if (isCall(node) && base.type === "MemberExpression" && base.object.type === "Identifier")
    base.isFixedExport = isFixedExport(cx.run.compilation, node.callee, cx.frame.module) || undefined;
  const out = isMember(node)
    ? copyWith(cx, node, { object: base })
    : copyWith(cx, node, {
        callee: base,
        arguments: withSpreadItems(cx, node.arguments).map((operand) => copyOperand(cx, operand)),
        hasNoReceiver:
          (!hasReceiver(node.callee) || (isMember(node.callee) && !!knownAt(cx, node.callee))) && !isDirectEval(node),
      });
  const hasLeftChain = chain && !node.optional && !isChainLink(base);
  return hasLeftChain ? ({ ...out, type: out.type.replace("Optional", "") } as t.Expression) : out;
}

function copyLink(cx: Context, node: Call | Member, chain: Chain | undefined, use: Use): t.Expression {
  if (isCall(node)) return expandCall(cx, node, chain, use) ?? copyPlainLink(cx, node, chain);
  return (
    readProperty(cx, node) ??
    foldForeignEnum(cx, node) ??
    readForeignMeta(cx, node) ??
    expandGetter(cx, node, chain) ??
    copyPlainLink(cx, node, chain)
  );
}

export function copyAccess(cx: Context, node: Call | Member, use: Use = "value"): t.Expression {
  const result = resultAt(cx, node);
  if (result) return "type" in result ? result : read(cx, result, node);
  if (!isChainLink(node)) return afterBase(cx, node, (inner) => copyLink(inner, node, undefined, use));
  const chain: Chain = { ...openChain(), isReference: isMember(node) && isUsedAsReference(node) };
  const value = copyLink(cx, node, chain, use);
  return chain.guards.length > 0
    ? inlinedBlock(cx, chain.target, [...chain.guards, b.leave(chain.target, value)])
    : value;
}
