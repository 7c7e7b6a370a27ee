// `view.alpha += 2`  →  `do { const self = view; const value = ‹getter› + 2; ‹setter›; leave value }`
// Each half is `if (‹guard›) ‹its body›; else ‹the ordinary access›`.
import type * as t from "@babel/types";
import { isDeleted, isWriteTarget, isUsedAsReference } from "../../analyze/facts";
import type { InlineFunction } from "../../analyze/inline-functions";
import { functionsOf, memberUseOf } from "../../analyze/members";
import { reasons, type Reason } from "../../diagnostics/texts/kept";
import type { Member } from "../../syntax/annotations";
import { declare, ifElse, leave, reference, requirePresent } from "../../ir/build";
import { nameFor } from "../../ir/chain";
import { isChainLink } from "../../syntax/kinds";
import { temporary, type Variable } from "../../syntax/variable";
import {
  brandToCheck,
  copyReceiver,
  isSurelyPresent,
  requireBrand,
  plainAccess,
  plainWrite,
  type Chain,
} from "./access";
import {
  calleeOf,
  isOptedOut,
  keepCall,
  bailoutForTentative,
  openInlinedCall,
  knownBailoutOf,
  takesTypes,
  withTypes,
} from "./callee";
import type { Context } from "./context";
import { bailoutForGuard, onMissOf, throwForeignReceiver, type OnMiss } from "./dispatch";
import { accessorGuard, keepsOptionalMembers } from "./guards";
import { bailoutFor } from "./legality";
import { inlinedBlock, paste } from "./paste";
import type { Cell } from "./writes";

/** The getters or the setters that can be pasted at an access. */
interface Half {
  candidates: InlineFunction[];
  onMiss: OnMiss;
}

function halfAt(cx: Context, node: Member, kind: "get" | "set", bailout?: Reason): Half | undefined {
  const use = memberUseOf(cx.run.compilation, node, cx.frame.module);
  const all = use ? functionsOf(use, kind).filter((fn) => !isOptedOut(cx, fn, node)) : [];
  if (all.length === 0) return undefined;
  const onMiss = onMissOf(cx, node, use!, all);
  if (onMiss === "fall back" && keepsOptionalMembers(cx) && !all.some(takesTypes)) return undefined;
  const candidates = all.filter((fn) => {
    const reason =
      bailout ??
      (use!.evidence === "declared" ? undefined : bailoutForTentative(cx, fn, node, false)) ??
      knownBailoutOf(cx, fn, node) ??
      bailoutForGuard(fn, use!, onMiss) ??
      bailoutFor(cx, calleeOf(cx, fn, undefined), node, "value", { node: node.object, isRequired: false });
    if (reason) keepCall(cx, fn, node, reason);
    return !reason;
  });
  return candidates.length > 0
    ? { candidates, onMiss: candidates.length < all.length ? "fall back" : onMiss }
    : undefined;
}

/** What an access with no guard must still throw for. */
function receiverChecks(cx: Context, node: Member, self: Variable): t.Statement[] {
  const brand = brandToCheck(node);
  if (brand) return [requireBrand(cx, brand, self)];
  return node.optional || isSurelyPresent(node.object) ? [] : [requirePresent(self)];
}

/** Runs a getter, or a setter with `value`. `begin` gives the variable of the receiver. */
function runHalf(
  cx: Context,
  node: Member,
  { candidates, onMiss }: Half,
  begin: (cx: Context, out: t.Statement[]) => Variable,
  value?: Variable,
): t.Expression {
  const callers = candidates.map((fn) => openInlinedCall(cx, fn, node));
  const target = { name: candidates[0].name };
  const out: t.Statement[] = [];
  const self = begin(callers[0], out);
  const operands = value ? [{ kind: "variable", variable: value } as const] : [];
  if (onMiss === "unguarded") out.push(...receiverChecks(cx, node, self));
  candidates.forEach((fn, i) => {
    const invocation = { at: node, caller: callers[i], operands, begin: () => reference(self) };
    const plain = calleeOf(cx, fn, undefined);
    const pasted = leave(target, paste(cx, withTypes(cx, plain, node) ?? plain, invocation));
    out.push(onMiss === "unguarded" ? pasted : ifElse(accessorGuard(cx, fn, self), pasted));
  });
  if (onMiss === "throw") out.push(throwForeignReceiver(candidates, false));
  if (onMiss === "fall back") {
    const access = value ? plainWrite(callers[0], node, self, value) : plainAccess(callers[0], node, self);
    out.push(leave(target, access));
  }
  return { ...inlinedBlock(callers[0], target, out), loc: node.loc };
}

function holdReceiver(cx: Context, node: Member, chain: Chain | undefined, out: t.Statement[]): Variable {
  const self = temporary(nameFor(node.object));
  out.push(declare(self, copyReceiver(cx, node, chain)));
  return self;
}

export function expandGetter(cx: Context, node: Member, chain: Chain | undefined): t.Expression | undefined {
  if (isDeleted(node)) return undefined;
  if (isWriteTarget(node)) return void halfAt(cx, node, "set", reasons.destructuredAccessor);
  const isStuck = isUsedAsReference(node) || (isChainLink(node) && chain?.isReference);
  const getter = halfAt(cx, node, "get", isStuck ? reasons.usedAsReference : undefined);
  return getter && runHalf(cx, node, getter, (caller, out) => holdReceiver(caller, node, chain, out));
}

/** The property as something to read and write, if a half that the write needs can be pasted. */
export function accessorCell(cx: Context, node: Member, isRead: boolean, out: t.Statement[]): Cell | undefined {
  const getter = isRead ? halfAt(cx, node, "get") : undefined;
  const setter = halfAt(cx, node, "set");
  if (!getter && !setter) return undefined;
  const self = holdReceiver(cx, node, undefined, out);
  return {
    read: () => (getter ? runHalf(cx, node, getter, () => self) : plainAccess(cx, node, self)),
    write: (value) => (setter ? runHalf(cx, node, setter, () => self, value) : plainWrite(cx, node, self, value)),
  };
}
