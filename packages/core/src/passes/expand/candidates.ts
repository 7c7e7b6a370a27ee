// A call of a method that takes several paths: one for each candidate whose guard passes, and then a fallback or a throw.
import type * as t from "@babel/types";
import { candidatesOf } from "../../analyze/calls";
import { setInlinedAt } from "../../ir/inlined-at";
import * as b from "../../ir/build";
import { calleeOf, openInlinedCall, withTypes } from "./callee";
import {
  attemptAt,
  branches,
  callSpecialised,
  givesGenerator,
  bailoutForCall,
  treatmentOf,
  type Attempt,
  type Expandable,
} from "./calls";
import type { Context } from "./context";
import { fallbackCall, lookUp, operandsFor, shareArguments, throwForeignReceiver } from "./dispatch";
import { methodGuard } from "./guards";
import { inlinedBlock, paste } from "./paste";
import { inBranch } from "./legality";

/** What to do with the result on each path. */
interface Consumer {
  pasted(found: Expandable): t.Statement;
  called(cx: Context, result: t.Expression): t.Statement;
}

function attemptsOf(attempt: Attempt): Attempt[] {
  return candidatesOf(attempt.found).map((fn) => ({ ...attempt, found: { ...attempt.found, fn } }));
}

/** Gives `undefined` if no candidate can be expanded. */
function branch(cx: Context, attempt: Attempt, consume: Consumer): t.Statement[] | undefined {
  const { node, found, chain } = attempt;
  const { onMiss, isRequired } = attempt.dispatch!;
  const all = attemptsOf(attempt).map((it) => ({ fn: it.found.fn, treatment: treatmentOf(cx, it) }));
  const arms = all
    .filter(({ treatment }) => treatment)
    .map((arm) => ({ ...arm, caller: arm.treatment === "paste" ? openInlinedCall(cx, arm.fn, node) : cx }));
  if (arms.length === 0) return undefined;

  const [{ caller: first }] = arms;
  const candidates = arms.map(({ fn }) => fn);
  const out: t.Statement[] = [];
  const lookup = lookUp(first, node, chain, out);
  const operands = shareArguments(first, found.args, candidates, out);
  const paths = arms.map(({ fn, treatment, caller }) => {
    const invocation = { at: node, caller, operands: operandsFor(fn, operands), begin: () => b.reference(lookup.self) };
    const plain = calleeOf(cx, fn, undefined);
    const callee = treatment === "paste" && withTypes(caller, plain, node);
    const path = callee
      ? consume.pasted({ callee, invocation })
      : consume.called(cx, callSpecialised(cx, plain, invocation));
    const test = methodGuard(cx, fn, lookup, isRequired || fn.reified.length > 0);
    return setInlinedAt(b.ifElse(test, path), caller.inlinedAt);
  });
  const fallback = { ...first, isFallback: true };
  const last =
    onMiss === "throw" && arms.length === all.length
      ? throwForeignReceiver(candidates, isRequired)
      : consume.called(fallback, fallbackCall(fallback, node, lookup, operands));
  out.push(paths.reduceRight((alternate, path) => ({ ...path, alternate }), setInlinedAt(last, first.inlinedAt)));
  return out.map((statement) => setInlinedAt(statement, first.inlinedAt));
}

export function callCandidates(cx: Context, attempt: Attempt): t.Expression | undefined {
  const target = { name: attempt.found.fn.name };
  const statements = branch(cx, attempt, {
    pasted: ({ callee, invocation }) => b.leave(target, paste(cx, callee, invocation, inBranch(attempt.use))),
    called: (_cx, result) => b.leave(target, result),
  });
  return statements && { ...inlinedBlock(cx, target, statements), loc: attempt.node.loc };
}

/** Gives `undefined` unless `node` calls a generator method that takes several paths, all of which can be fused. */
export function iterateCandidates(cx: Context, node: t.Node, consume: Consumer): t.Statement[] | undefined {
  const attempt = node.type === "CallExpression" && attemptAt(cx, node, undefined, "iterated");
  if (!attempt || !branches(attempt)) return undefined;
  const attempts = attemptsOf(attempt);
  if (!attempts.every(({ found }) => givesGenerator(cx, found.fn))) return undefined;
  const isDirect = attempts.every(({ found }) => found.fn.node.generator);
  if (!isDirect && !cx.run.bailouts.mayFuse(cx.inlinedAt, node)) return undefined;
  const reason = attempts.map((it) => bailoutForCall(cx, it)).find(Boolean);
  // The call is copied next as an ordinary one, which must give this reason and not its own.
  if (reason && isDirect) cx.run.unfusable.set(node, reason);
  return reason ? undefined : branch(cx, attempt, consume);
}
