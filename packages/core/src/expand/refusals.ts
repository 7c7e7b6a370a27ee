import type * as t from "@babel/types";
import type { Reason } from "../diagnostics/texts/kept";
import type { Owner, Site } from "../measure/measurement";

/**
 * Some obstacles show only once a call is expanded. The pass that meets one names the call here and goes on; its result
 * is then thrown away, and the next attempt keeps that call.
 */
export class Refusals {
  private readonly calls = new Map<Site, t.Node>();
  private readonly fresh = new Map<t.Node, Reason>();

  constructor(private readonly known: Map<t.Node, Reason>) {}

  noteSite(site: Site, call: t.Node): void {
    this.calls.set(site, call);
  }

  reasonFor(call: t.Node): Reason | undefined {
    return this.known.get(call);
  }

  /** Gives false if no call is to blame. */
  refuse(owner: Owner | undefined, reason: Reason): boolean {
    if (typeof owner !== "object") return false;
    const call = this.calls.get(owner)!;
    if (this.known.has(call)) return this.refuse(owner.parent, reason);
    this.fresh.set(call, reason);
    return true;
  }

  /** For a `boundary`, a jump or an argument, which has no site. */
  refuseCall(call: t.Node, reason: Reason): boolean {
    return !this.known.has(call) && !!this.fresh.set(call, reason);
  }

  /** Whether another attempt is needed. */
  takeFresh(): boolean {
    const count = this.fresh.size;
    for (const [call, reason] of this.fresh) this.known.set(call, reason);
    this.fresh.clear();
    return count > 0;
  }
}
