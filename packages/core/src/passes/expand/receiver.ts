// `this`, `arguments` and `new.target`, which pasted code must take along.
import type * as t from "@babel/types";
import { parentOf } from "../../syntax/annotations";
import { arrow, call, declarator, reference, undefinedValue } from "../../ir/build";
import { isClass, isLoop, isMember } from "../../syntax/kinds";
import { temporary, type Reference } from "../../syntax/variable";
import type { Closure, Context, Frame } from "./context";
import { copyWith, shell } from "./copy";
import { readForeignMeta } from "./foreign";
import { read, readAt } from "./values";

/** The frame whose `this` the code of `frame` means. It is absent at the top level of another file. */
export function thisFrameOf(frame: Frame): Frame | undefined {
  return frame.find(({ node }) => node.type !== "ArrowFunctionExpression" && !isLoop(node) && !isClass(node));
}

function isDerivedConstructor({ node }: Frame): boolean {
  return (
    node.type === "ClassMethod" && node.kind === "constructor" && !!(parentOf(parentOf(node)!) as t.Class).superClass
  );
}

/** A lambda that is pasted into a function with another `this` reads a variable that is set where it was written. */
function carried(cx: Context, name: string, holder: Frame, own: () => t.Expression): t.Expression {
  if (cx.thisHome === holder) return own();
  const closure = cx.frame.find((frame) => frame.paste?.closure?.cx.thisHome === holder)!.paste!.closure as Closure;
  // Before `super()`, reading `this` throws.
  const isLate = name === "self" && isDerivedConstructor(holder);
  let variable = closure.captured.get(name);
  if (!variable) {
    closure.captured.set(name, (variable = temporary(name)));
    closure.slot.declarations.unshift(declarator(reference(variable), isLate ? arrow([], own()) : own()));
  }
  return isLate ? call(reference(variable), []) : reference(variable);
}

/** `node` may also be a `super`, for the receiver of its method. */
export function readThis(cx: Context, node: t.ThisExpression | t.Super): t.Expression {
  const holder = thisFrameOf(cx.frame)!;
  if (holder.paste) return holder.paste.receiver ? read(cx, holder.paste.receiver, node) : undefinedValue();
  return carried(cx, "self", holder, () => ({
    ...shell(cx, node),
    type: "ThisExpression",
    mayBeInTdz: isDerivedConstructor(holder),
  }));
}

/** `super.x` reads `this` before anything else. */
export function readSuper(cx: Context, node: t.Super): t.Super {
  return { ...shell(cx, node), mayBeInTdz: isMember(parentOf(node)) && isDerivedConstructor(thisFrameOf(cx.frame)!) };
}

export function readArguments(cx: Context, node: Reference): t.Expression {
  const holder = thisFrameOf(cx.frame)!;
  const list = holder.paste?.arguments;
  return typeof list === "object"
    ? readAt(cx, list, node)
    : carried(cx, "args", holder, () => shell(cx, node as t.Identifier));
}

export function readMeta(cx: Context, node: t.MetaProperty): t.Expression {
  if (node.meta.name === "import") return readForeignMeta(cx, node) ?? copyWith(cx, node);
  const holder = thisFrameOf(cx.frame)!;
  return holder.paste ? undefinedValue() : carried(cx, "newTarget", holder, () => copyWith(cx, node));
}
