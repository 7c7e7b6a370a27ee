import type * as t from "@babel/types";
import type { Reason } from "../diagnostics/texts/kept";
import type { InlinedAt, InlinedCall } from "./inlined-at";
import { memo } from "../base/memo";

/**
 * Some obstacles show only once a call is expanded. The pass that meets one names the call here and goes on; its result
 * is then thrown away, and the next attempt keeps that call.
 *
 * To follow a generator or a promise through a parameter or a tail call is optional, and must cost no other expansion. So
 * trouble anywhere in an outermost call that has followed one first makes the next attempt follow none there. If that
 * gives an error, as for a jump that needed it, the call goes back to following for good.
 */
export class Bailouts {
  private readonly calls = new Map<InlinedCall, t.Node>();
  private readonly fresh = new Map<t.Node, Reason>();
  private readonly refused: { inlinedAt: InlinedCall; call: t.Node; reason: Reason }[] = [];
  /** These hold outermost calls. */
  private readonly following = new Map<t.Node, "on trial" | "given up" | "for good">();
  private readonly troubled = new Set<t.Node>();
  private readonly failed = new Set<t.Node>();

  constructor(private readonly known: Map<t.Node, Reason>) {}

  noteInlinedCall(inlinedAt: InlinedCall, call: t.Node): void {
    this.calls.set(inlinedAt, call);
  }

  reasonFor(call: t.Node): Reason | undefined {
    return this.known.get(call);
  }

  /** Asks to follow a result at `call`, which stands in `site`. */
  mayFuse(inlinedAt: InlinedCall | undefined, call: t.Node): boolean {
    const outermost = inlinedAt ? this.outermostCall(inlinedAt) : call;
    const state = memo(this.following, outermost, () => "on trial" as const);
    return state === "for good" || (state === "on trial" && !this.troubled.has(outermost));
  }

  isOnTrial(inlinedAt: InlinedCall | undefined): boolean {
    return !!inlinedAt && this.following.get(this.outermostCall(inlinedAt)) === "on trial";
  }

  noteTrouble(inlinedAt: InlinedCall | undefined): void {
    if (inlinedAt) this.troubled.add(this.outermostCall(inlinedAt));
  }

  noteError(inlinedAt: InlinedCall | undefined): void {
    this.noteTrouble(inlinedAt);
    if (inlinedAt) this.failed.add(this.outermostCall(inlinedAt));
  }

  /** Gives false if no call is to blame. */
  bailOut(owner: InlinedAt | undefined, reason: Reason): boolean {
    if (typeof owner !== "object") return false;
    const call = this.calls.get(owner)!;
    if (this.known.has(call)) return this.bailOut(owner.parent, reason);
    this.refused.push({ inlinedAt: owner, call, reason });
    this.noteTrouble(owner);
    return true;
  }

  /** For a `boundary` or a jump, which has no site. */
  bailOutAt(call: t.Node, reason: Reason): boolean {
    return !this.known.has(call) && !!this.fresh.set(call, reason);
  }

  /** Whether another attempt is needed. */
  takeFresh(): boolean {
    for (const { inlinedAt, call, reason } of this.refused.splice(0))
      if (!this.isOnTrial(inlinedAt)) this.fresh.set(call, reason);
    const givingUp = [...this.troubled].filter((call) => this.following.get(call) === "on trial");
    const goingBack = [...this.failed].filter((call) => this.following.get(call) === "given up");
    const isFresh = this.fresh.size + givingUp.length + goingBack.length > 0;
    for (const [call, reason] of this.fresh) this.known.set(call, reason);
    for (const call of givingUp) this.following.set(call, "given up");
    for (const call of goingBack) this.following.set(call, "for good");
    for (const noted of [this.fresh, this.troubled, this.failed]) noted.clear();
    return isFresh;
  }

  private outermostCall(inlinedAt: InlinedCall): t.Node {
    return inlinedAt.parent ? this.outermostCall(inlinedAt.parent) : this.calls.get(inlinedAt)!;
  }
}
