// `view.alpha += 2`  →  `do { const self = view; const value = ‹getter› + 2; ‹setter›; leave value }`
import type * as t from "@babel/types";
import { isDeleted, isWriteTarget } from "../analyze/facts";
import type { InlineFunction } from "../analyze/inline-functions";
import { inlineMemberOf } from "../analyze/members";
import { reasons, type Reason } from "../diagnostics/texts/kept";
import type { Member } from "../syntax/annotations";
import { assign, declare, reference, requirePresent } from "../syntax/build";
import { nameFor } from "../syntax/chain";
import { isChainLink } from "../syntax/kinds";
import { temporary } from "../syntax/variable";
import {
  brandToCheck,
  copyReceiver,
  isSurelyPresent,
  isUsedAsReference,
  presentReceiver,
  requireBrand,
  type Chain,
} from "./access";
import { calleeOf, isOptedOut, keepCall, refusalOf } from "./callee";
import type { Callee, Context } from "./context";
import { copyWith } from "./copy";
import { obstacleTo } from "./obstacles";
import { paste } from "./paste";
import type { Cell } from "./writes";

function pastable(cx: Context, fn: InlineFunction | undefined, node: Member, obstacle?: Reason): Callee | undefined {
  if (!fn || isOptedOut(cx, fn, node)) return undefined;
  const callee = calleeOf(cx, fn, undefined);
  const reason = obstacle ?? refusalOf(cx, fn, node) ?? obstacleTo(cx, callee, node, "value", node.object);
  return reason ? void keepCall(cx, fn, node, reason) : callee;
}

export function expandGetter(cx: Context, node: Member, chain: Chain | undefined): t.Expression | undefined {
  const halves = inlineMemberOf(cx.run.project, node, cx.frame.module);
  if (!halves || isDeleted(node)) return undefined;
  if (isWriteTarget(node)) return void pastable(cx, halves.set, node, reasons.destructuredAccessor);
  const isStuck = isUsedAsReference(node) || (isChainLink(node) && chain?.isReference);
  const callee = pastable(cx, halves.get, node, isStuck ? reasons.usedAsReference : undefined);
  return (
    callee &&
    paste(cx, callee, { at: node, operands: [], begin: (caller, out) => presentReceiver(caller, node, chain, out) })
  );
}

/** The property as something to read and write, if a half that the write needs can be pasted. */
export function accessorCell(cx: Context, node: Member, isRead: boolean, out: t.Statement[]): Cell | undefined {
  const halves = inlineMemberOf(cx.run.project, node, cx.frame.module);
  if (!halves) return undefined;
  const getter = isRead ? pastable(cx, halves.get, node) : undefined;
  const setter = pastable(cx, halves.set, node);
  if (!getter && !setter) return undefined;
  const self = temporary(nameFor(node.object));
  out.push(declare(self, copyReceiver(cx, node, undefined)));
  const begin = (): t.Expression => reference(self);
  const checked = (_caller: Context, before: t.Statement[]): t.Expression => {
    const brand = brandToCheck(node);
    if (brand) before.push(requireBrand(cx, brand, self));
    else if (!isSurelyPresent(node.object)) before.push(requirePresent(self));
    return begin();
  };
  const plain = (): t.Expression => copyWith(cx, node, node.object.type === "Super" ? undefined : { object: begin() });
  return {
    read: () => (getter ? paste(cx, getter, { at: node, operands: [], begin: checked }) : plain()),
    write: (variable) =>
      setter
        ? paste(cx, setter, { at: node, operands: [{ kind: "variable", variable }], begin: isRead ? begin : checked })
        : assign(plain(), reference(variable)),
  };
}
