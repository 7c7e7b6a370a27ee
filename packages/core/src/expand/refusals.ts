import type * as t from "@babel/types";
import type { Reason } from "../diagnostics/texts/kept";
import type { Owner, Site } from "../measure/measurement";
import { memo } from "../modules/memo";

/**
 * Some obstacles show only once a call is expanded. The pass that meets one names the call here and goes on; its result
 * is then thrown away, and the next attempt keeps that call.
 *
 * To follow a generator or a promise through a parameter or a tail call is optional, and must cost no other expansion. So
 * trouble anywhere in an outermost call that has followed one first makes the next attempt follow none there. If that
 * gives an error, as for a jump that needed it, the call goes back to following for good.
 */
export class Refusals {
  private readonly calls = new Map<Site, t.Node>();
  private readonly fresh = new Map<t.Node, Reason>();
  private readonly refused: { site: Site; call: t.Node; reason: Reason }[] = [];
  /** These hold outermost calls. */
  private readonly following = new Map<t.Node, "on trial" | "given up" | "for good">();
  private readonly troubled = new Set<t.Node>();
  private readonly failed = new Set<t.Node>();

  constructor(private readonly known: Map<t.Node, Reason>) {}

  noteSite(site: Site, call: t.Node): void {
    this.calls.set(site, call);
  }

  reasonFor(call: t.Node): Reason | undefined {
    return this.known.get(call);
  }

  /** Asks to follow a result at `call`, which stands in `site`. */
  mayFollow(site: Site | undefined, call: t.Node): boolean {
    const outermost = site ? this.outermostCall(site) : call;
    const state = memo(this.following, outermost, () => "on trial" as const);
    return state === "for good" || (state === "on trial" && !this.troubled.has(outermost));
  }

  isOnTrial(site: Site | undefined): boolean {
    return !!site && this.following.get(this.outermostCall(site)) === "on trial";
  }

  noteTrouble(site: Site | undefined): void {
    if (site) this.troubled.add(this.outermostCall(site));
  }

  noteError(site: Site | undefined): void {
    this.noteTrouble(site);
    if (site) this.failed.add(this.outermostCall(site));
  }

  /** Gives false if no call is to blame. */
  refuse(owner: Owner | undefined, reason: Reason): boolean {
    if (typeof owner !== "object") return false;
    const call = this.calls.get(owner)!;
    if (this.known.has(call)) return this.refuse(owner.parent, reason);
    this.refused.push({ site: owner, call, reason });
    this.noteTrouble(owner);
    return true;
  }

  /** For a `boundary` or a jump, which has no site. */
  refuseCall(call: t.Node, reason: Reason): boolean {
    return !this.known.has(call) && !!this.fresh.set(call, reason);
  }

  /** Whether another attempt is needed. */
  takeFresh(): boolean {
    for (const { site, call, reason } of this.refused.splice(0))
      if (!this.isOnTrial(site)) this.fresh.set(call, reason);
    const givingUp = [...this.troubled].filter((call) => this.following.get(call) === "on trial");
    const goingBack = [...this.failed].filter((call) => this.following.get(call) === "given up");
    const isFresh = this.fresh.size + givingUp.length + goingBack.length > 0;
    for (const [call, reason] of this.fresh) this.known.set(call, reason);
    for (const call of givingUp) this.following.set(call, "given up");
    for (const call of goingBack) this.following.set(call, "for good");
    for (const noted of [this.fresh, this.troubled, this.failed]) noted.clear();
    return isFresh;
  }

  private outermostCall(site: Site): t.Node {
    return site.parent ? this.outermostCall(site.parent) : this.calls.get(site)!;
  }
}
