// `this.#size++`, pasted outside its class  →  `const accessors = method.__inline_private;`
//                                              `let size = accessors.get$size(self); size++; accessors.set$size(self, size);`
import type * as t from "@babel/types";
import { inlineCallOf } from "../../analyze/calls";
import { isWriteTarget } from "../../analyze/facts";
import type { InlineFunction } from "../../analyze/inline-functions";
import { classKeyOf } from "../../analyze/marks";
import {
  accessorName,
  ACCESSORS_OF_METHOD,
  accessorsKeyOf,
  classOfName,
  type Operation,
} from "../../analyze/private-names";
import { reasons } from "../../diagnostics/texts/kept";
import * as b from "../../ir/build";
import { nameFor } from "../../ir/chain";
import type { Call, Member } from "../../syntax/annotations";
import { isCall, isChainLink, isMember } from "../../syntax/kinds";
import { temporary, type Variable } from "../../syntax/variable";
import { copyReceiver, type Chain } from "./access";
import type { Context, Frame } from "./context";
import { copy, copyWith } from "./copy";
import { dispatchOf, lookUp, methodReadFrom } from "./dispatch";
import { cachedSymbol, methodGuard } from "./guards";
import { needsAccessors } from "./legality";
import { valueAfter } from "./paste";
import type { Cell } from "./writes";

/** The variable that holds the accessors of a class, if the code of `frame` reaches its private names through them. */
export function accessorsIn(frame: Frame | undefined, holder: t.Node | undefined): Variable | undefined {
  return holder && frame?.find(({ accessors }) => accessors?.holder === holder)?.accessors!.variable;
}

/** The accessors come from what passed the guard: a function, which any receiver may have borrowed, or else a class. */
function readAccessors(cx: Context, fn: InlineFunction, self: Variable, isRequired: boolean): t.Expression {
  const { compilation } = cx.run;
  const method = methodReadFrom(self);
  const ofClass = (): t.Expression => b.member(b.reference(self), cachedSymbol(cx, accessorsKeyOf(compilation, fn)));
  if (!method) return ofClass();
  const ofMethod = b.member(b.reference(method), b.literal(ACCESSORS_OF_METHOD));
  return isRequired && classKeyOf(compilation, fn)
    ? b.conditional(methodGuard(cx, fn, { self, method }, false), ofMethod, ofClass())
    : ofMethod;
}

/** Gives the frame of a member that is pasted at `at` the accessors that it needs there, and gives back the receiver. */
export function bindAccessors(
  cx: Context,
  frame: Frame,
  fn: InlineFunction,
  at: t.Node,
  receiver: t.Expression,
  out: t.Statement[],
): t.Expression {
  const holder = fn.holder!;
  if (fn.name.startsWith("#")) {
    const variable = accessorsIn(cx.frame, holder);
    frame.accessors = variable && { holder, variable };
    return receiver;
  }
  if (!needsAccessors(cx, fn, ((isCall(at) ? at.callee : at) as Member).object)) return receiver;
  const found = isCall(at) && inlineCallOf(cx.run.compilation, at, cx.frame.module);
  const isRequired = fn.reified.length > 0 || (!!found && dispatchOf(cx, at, found).isRequired);
  const isSaved = receiver.type === "Identifier" && receiver.variable!.origin === "temporary";
  const self = isSaved ? receiver.variable! : temporary(nameFor(receiver));
  if (!isSaved) out.push(b.declare(self, receiver));
  frame.accessors = { holder, variable: temporary("accessors") };
  out.push(b.declare(frame.accessors.variable, readAccessors(cx, fn, self, isRequired)));
  return b.reference(self);
}

type Operate = (operation: Operation, ...args: t.Expression[]) => t.Expression;

/** Gives `undefined` unless `key` is a private name that is reached through accessors here. */
export function accessorsFor(cx: Context, key: t.Node): Operate | undefined {
  if (key.type !== "PrivateName") return undefined;
  const accessors = accessorsIn(cx.frame, classOfName(key));
  if (!accessors) return undefined;
  const { name } = key.id;
  return (operation, ...args) =>
    b.call(b.member(b.reference(accessors), b.literal(accessorName({ operation, name }))), args);
}

/** For a link of an optional chain that is called or deleted as a whole, and so cannot become a block. */
function bailOutOfChain(cx: Context, { property }: Member): void {
  cx.run.bailouts.bailOut(cx.inBodyOf, reasons.privateName(`#${(property as t.PrivateName).id.name}`));
}

/** A read, or the target of a pattern or a loop. */
export function accessPrivate(cx: Context, node: Member, chain: Chain | undefined): t.Expression | undefined {
  const operate = accessorsFor(cx, node.property);
  if (!operate) return undefined;
  if (isChainLink(node) && chain?.isReference) bailOutOfChain(cx, node);
  const receiver = copyReceiver(cx, node, chain);
  const access = isWriteTarget(node) ? b.member(operate("target", receiver), "value") : operate("get", receiver);
  return { ...access, loc: node.loc };
}

export function callPrivate(cx: Context, node: Call, chain: Chain | undefined): t.Expression | undefined {
  if (!isMember(node.callee) || !accessorsFor(cx, node.callee.property)) return undefined;
  if (isChainLink(node) ? chain?.isReference : isChainLink(node.callee)) bailOutOfChain(cx, node.callee);
  const out: t.Statement[] = [];
  const { self, method } = lookUp(cx, node, chain, out);
  const args = node.arguments.map((argument) => copy(cx, argument));
  return valueAfter(cx, "call", out, { ...b.apply(b.reference(method), b.reference(self), args), loc: node.loc });
}

export function privateCell(cx: Context, node: Member, out: t.Statement[]): Cell | undefined {
  const operate = accessorsFor(cx, node.property);
  if (!operate) return undefined;
  const self = temporary(nameFor(node.object));
  out.push(b.declare(self, copyReceiver(cx, node, undefined)));
  return {
    read: () => operate("get", b.reference(self)),
    write: (value) => operate("set", b.reference(self), b.reference(value)),
  };
}

/** `#name in value`, or any other binary expression. */
export function copyBinary(cx: Context, node: t.BinaryExpression): t.Expression {
  return accessorsFor(cx, node.left)?.("has", copy(cx, node.right)) ?? copyWith(cx, node);
}
