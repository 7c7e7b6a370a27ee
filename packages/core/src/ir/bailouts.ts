// A bailout keeps a call. Some show only once the call is expanded: the pass that meets one names the call to blame and
// the reason here, and goes on. Its result is then thrown away, and the next attempt keeps that call.
//
// Some expansions are optional: fusing a generator or a promise through a parameter or a tail call, following a known
// value, and pasting a member whose receiver is only likely. They must cause no error and cost no other expansion, so
// those in one outermost call are made on trial. After trouble there, the next attempt goes without them, and so shows
// whether they were the cause.
import type * as t from "@babel/types";
import { append, memo } from "../base/memo";
import type { Text } from "../diagnostics/catalogue";
import { reasons, type Reason } from "../diagnostics/texts/kept";
import type { InlinedAt, InlinedCall } from "./inlined-at";

interface Trouble {
  kind: "bailout" | "error" | "size";
  /** What to say of the optional expansions, if they turn out to have caused it. */
  cost: Reason;
  bailout?: { call: t.Node; reason: Reason };
}

class Trial {
  /** They are "forced" if going without them gave an error, as for a jump that needs one. */
  state: "on" | "off" | "forced" = "on";
  /** What turned them off. */
  troubles: Trouble[] = [];
  /** What became of each call while they were on. */
  readonly outcomes = new Map<t.Node, Reason | "expanded">();
  /** The calls that are optional as a whole, each with its own bailout if it has met one. */
  readonly optionalCalls = new Map<t.Node, Reason | undefined>();
}

export class Bailouts {
  private readonly calls = new Map<InlinedCall, t.Node>();
  /** These two are by outermost call. */
  private readonly trials = new Map<t.Node, Trial>();
  private readonly troubles = new Map<t.Node, Trouble[]>();
  private readonly markers = new Map<t.Node, Reason>();

  /** The literals, lambdas and argument lists that are made in the ordinary way, by outermost call. */
  private readonly unfollowed = new Map<t.Node, Set<t.Node>>();
  private readonly newlyUnfollowed = new Set<t.Node>();
  /** The outermost calls in which a cycle keeps a call. */
  private readonly cyclic = new Set<t.Node>();
  /** The followed lambdas that are written at a call and called by its body, in any attempt. */
  readonly calledLambdas = new Map<t.Node, { name: string; parameter: string }>();

  constructor(private readonly known: Map<t.Node, Reason>) {}

  noteInlinedCall(inlinedAt: InlinedCall, call: t.Node): void {
    this.calls.set(inlinedAt, call);
  }

  /** Why an earlier attempt found that `call` must stay. */
  reasonFor(call: t.Node): Reason | undefined {
    return this.known.get(call);
  }

  /** Blames an expansion, or the one around it if its call stays already. Gives false if there is none to blame. */
  bailOut(inlinedAt: InlinedAt | undefined, reason: Reason): boolean {
    if (typeof inlinedAt !== "object") return false;
    const call = this.calls.get(inlinedAt)!;
    if (this.known.has(call)) return this.bailOut(inlinedAt.parent, reason);
    const cost = reasons.wouldKeepCall(inlinedAt.callee.name, reason);
    this.note(inlinedAt, { kind: "bailout", cost, bailout: { call, reason } });
    return true;
  }

  /** For a `boundary` or a jump, which is in no inlined-at chain. */
  bailOutAt(marker: t.Node, reason: Reason): boolean {
    return !this.known.has(marker) && !!this.markers.set(marker, reason);
  }

  noteError(inlinedAt: InlinedCall | undefined, { code, message, help }: Text): void {
    if (inlinedAt) this.note(inlinedAt, { kind: "error", cost: reasons.wouldFail(code, { why: message, help }) });
  }

  /** Gives false if there is no optional expansion to give up. */
  noteTooLarge(inlinedAt: InlinedCall | undefined): boolean {
    if (!inlinedAt || this.trials.get(this.outermost(inlinedAt))?.state !== "on") return false;
    this.note(inlinedAt, { kind: "size", cost: reasons.wouldGrow });
    return true;
  }

  /** Asks for an optional expansion at `call`, which stands in `inlinedAt`. */
  mayFuse(inlinedAt: InlinedCall | undefined, call: t.Node): boolean {
    const outermost = this.outermost(inlinedAt, call);
    const { state } = memo(this.trials, outermost, () => new Trial());
    return state === "on" ? !this.troubles.get(outermost)?.some(({ kind }) => kind === "size") : state === "forced";
  }

  /** As `mayFuse`, for following the value that `node` makes. */
  mayFollow(inlinedAt: InlinedCall, node: t.Node): boolean {
    return !this.unfollowed.get(this.outermost(inlinedAt))?.has(node) && this.mayFuse(inlinedAt, node);
  }

  /** For a value that was taken apart, and then turned out to be needed whole. */
  stopFollowing(inlinedAt: InlinedCall, node: t.Node): void {
    const outermost = this.outermost(inlinedAt);
    memo(this.unfollowed, outermost, () => new Set()).add(node);
    this.newlyUnfollowed.add(outermost);
  }

  whyNotFollowed(inlinedAt: InlinedCall): Reason {
    if (this.cyclic.has(this.outermost(inlinedAt))) return reasons.cycle;
    const trial = this.trials.get(this.outermost(inlinedAt));
    return trial?.state === "off" ? trial.troubles[0].cost : reasons.notFollowed;
  }

  /** As `mayFuse`, for a call that need not be expanded at all. Gives the reason if it stays. */
  bailoutForOptional(inlinedAt: InlinedCall | undefined, call: t.Node): Reason | undefined {
    const isAllowed = this.mayFuse(inlinedAt, call);
    const { troubles, optionalCalls } = this.trials.get(this.outermost(inlinedAt, call))!;
    return isAllowed ? memo(optionalCalls, call, () => undefined) : (troubles[0]?.cost ?? reasons.wouldGrow);
  }

  noteOutcome(inlinedAt: InlinedCall | undefined, call: t.Node, outcome: Reason | "expanded"): void {
    const trial = this.trials.get(this.outermost(inlinedAt, call));
    if (trial?.state === "on") trial.outcomes.set(call, outcome);
    if (outcome === reasons.cycle) this.cyclic.add(this.outermost(inlinedAt, call));
  }

  /** The reason to show. A call may seem not to be awaited or iterated only because the optional expansions are off. */
  trueCause(inlinedAt: InlinedCall | undefined, call: t.Node, reason: Reason): Reason {
    this.noteOutcome(inlinedAt, call, reason);
    const trial = this.trials.get(this.outermost(inlinedAt, call));
    if (trial?.state !== "off") return reason;
    const [{ cost }] = trial.troubles;
    const outcome = trial.outcomes.get(call);
    if (!outcome || ![reasons.notAwaited, reasons.notIterated, cost].includes(reason)) return reason;
    if (outcome !== "expanded") return outcome;
    return trial.troubles.find(({ bailout }) => bailout?.call === call)?.bailout!.reason ?? cost;
  }

  /** Decides what the next attempt does. Gives the calls whose statements need one. */
  settle(): t.Node[] {
    // What went wrong after a value was given up says nothing of the next attempt.
    for (const call of this.newlyUnfollowed) this.troubles.delete(call);
    const retried = [...this.troubles].flatMap(([call, met]) => (this.decide(this.trials.get(call), met) ? call : []));
    for (const [marker, reason] of this.markers) {
      this.known.set(marker, reason);
      retried.push(marker);
    }
    retried.push(...this.newlyUnfollowed);
    this.newlyUnfollowed.clear();
    this.troubles.clear();
    this.markers.clear();
    return retried;
  }

  /** For the troubles of one outermost call. Gives false if another attempt would be the same. */
  private decide(trial: Trial | undefined, troubles: Trouble[]): boolean {
    let bailouts = troubles.flatMap(({ bailout }) => bailout ?? []);
    if (trial?.state === "on") {
      const { optionalCalls } = trial;
      const own = bailouts.filter(({ call }) => optionalCalls.has(call) && !optionalCalls.get(call));
      for (const { call, reason } of own) optionalCalls.set(call, reason);
      if (own.length === 0) Object.assign(trial, { state: "off", troubles });
      return true;
    }
    if (trial?.state === "off") {
      if (troubles.some(({ kind }) => kind === "error")) {
        trial.state = "forced";
        return true;
      }
      // The optional expansions did not cause a bailout that comes without them too, so they get another trial.
      const unrelated = bailouts.filter(({ call, reason }) =>
        trial.troubles.some(({ bailout }) => bailout?.call === call && bailout.reason.why === reason.why),
      );
      if (unrelated.length > 0) [trial.state, bailouts] = ["on", unrelated];
    }
    for (const { call, reason } of bailouts) this.known.set(call, reason);
    return bailouts.length > 0;
  }

  private note(inlinedAt: InlinedCall, trouble: Trouble): void {
    append(this.troubles, this.outermost(inlinedAt), trouble);
  }

  /** The outermost call around `call`, which stands in `inlinedAt`. */
  private outermost(inlinedAt: InlinedCall | undefined, call?: t.Node): t.Node {
    return inlinedAt ? this.outermost(inlinedAt.parent, this.calls.get(inlinedAt)) : call!;
  }
}
