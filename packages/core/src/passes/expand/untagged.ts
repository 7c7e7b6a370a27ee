// Why a call stays whose callee has no tag, is held by a `var`, or has `@noinline` before it.
import type * as t from "@babel/types";
import { partsOf } from "../../analyze/calls";
import { factsOf } from "../../analyze/facts";
import type { InlineFunction } from "../../analyze/inline-functions";
import { meaningOf } from "../../analyze/meaning";
import { reasons, type Reason } from "../../diagnostics/texts/kept";
import { ignoredTags } from "../../diagnostics/texts/tags";
import type { Source } from "../../files/source";
import type { InlinedCall } from "../../ir/inlined-at";
import { tagOfCall } from "../../policy/call-tags";
import type { Call } from "../../syntax/annotations";
import { isCall, isMember } from "../../syntax/kinds";
import { spanOf } from "../../syntax/module";
import type { Context } from "./context";
import { mayNotHaveRun } from "./load-state";

/** How deep the helpers of a package are pasted into one another. Each level may multiply the code. */
const MOST_PACKAGE_BODIES = 5;

function bodiesAround({ inBodyOf }: Context): InlinedCall[] {
  const bodies: InlinedCall[] = [];
  for (let body = inBodyOf; body; body = body.inBodyOf) bodies.push(body);
  return bodies;
}

/** Reading a `const` too early throws, and its expansion reads it too. A `var` gives `undefined`, which is no error yet. */
function mayBeUnset(cx: Context, at: t.Node): boolean {
  const { compilation } = cx.run;
  const { module } = cx.frame;
  const name = isCall(at) ? partsOf(at).callee : at;
  if (module.source.package) return false;
  if (name.type === "Identifier" && name.mayBeUnset) {
    const hasRun = name.variable!.isTopLevel && module !== compilation.current && !mayNotHaveRun(cx, cx.frame.route);
    return !hasRun && (name.mayBeUnset === "always" || compilation.view.isInCycle());
  }
  const meaning = compilation.view.isInCycle() ? meaningOf(compilation, name, module, "any") : undefined;
  if (meaning?.kind !== "function" || !meaning.route || meaning.fn.module.source.package) return false;
  return (!!meaning.isAliased || meaning.fn.variable?.kind === "var") && mayNotHaveRun(cx, meaning.route);
}

export function bailoutForUntagged(cx: Context, fn: InlineFunction, at: t.Node): Reason | undefined {
  if (!fn.holder && mayBeUnset(cx, at)) return reasons.notSetYet;
  if (!fn.isInferred) return undefined;
  const isThroughNamespace = !fn.holder && isCall(at) && isMember(at.callee) && !partsOf(at).receiver;
  if (isThroughNamespace && factsOf(fn.node).usesThis) return reasons.receiverIsNamespace;
  const bodies = bodiesAround(cx).map(({ callee }) => callee.span);
  if (bodies.some(({ source, start }) => source === fn.module.source && start === fn.nameNode.start))
    return reasons.recursive;
  return bodies.filter(({ source }) => (source as Source).package).length >= MOST_PACKAGE_BODIES
    ? reasons.tooDeep
    : undefined;
}

export function isKeptByTag(cx: Context, call: Call, isRequired: () => boolean): boolean {
  const tag = tagOfCall(call);
  if (tag?.name !== "noinline") return false;
  if (!isRequired()) return true;
  const { module } = cx.frame;
  if (module === cx.run.compilation.current)
    cx.run.problems.push({ text: ignoredTags.onRequiredCall(tag.name), span: spanOf(module, tag) });
  return false;
}
