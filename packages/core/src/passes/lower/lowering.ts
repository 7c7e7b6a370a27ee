import type * as t from "@babel/types";
import type { Bailouts } from "../../ir/bailouts";
import { inlinedAtOf, setInlinedAt } from "../../ir/inlined-at";
import { declare, reference, statement } from "../../ir/build";
import { nameFor } from "../../ir/chain";
import { isStable } from "../../ir/effects";
import { isFunction } from "../../syntax/kinds";
import { temporary, type Target, type Variable } from "../../syntax/variable";
import { forEachChild } from "../../syntax/walk";

/** Where the value of an expression goes. */
export type Destination = { kind: "discard" } | { kind: "return" } | { kind: "assign"; to: t.Identifier };

export const DISCARD: Destination = { kind: "discard" };
export const RETURN: Destination = { kind: "return" };

/** The state of lowering one unit. */
export class Lowering {
  readonly destinations = new Map<Target, Destination>();
  readonly leaveCounts = new Map<Target, number>();
  /** Result variables, which do not change once their block has ended. */
  readonly results = new Set<Variable>();
  /** False in an async generator, whose `return` awaits inside any `try` around it. */
  mayReturnDirectly = true;
  private readonly holders = new Map<t.Node, boolean>();

  constructor(readonly bailouts: Bailouts) {}

  /** Whether an expression has a block with a value in it, outside functions. */
  holdsBlock(node: t.Node | null | undefined): boolean {
    if (!node || node.type === "Identifier") return false;
    if (node.type === "DoExpression") return true;
    if (isFunction(node)) return "key" in node && this.holdsBlock(node.key);
    let holds = this.holders.get(node);
    if (holds === undefined) {
      forEachChild(node, (child) => (holds ||= this.holdsBlock(child)));
      this.holders.set(node, (holds ??= false));
    }
    return holds;
  }

  forget(node: t.Node): void {
    this.holders.delete(node);
  }

  /** Runs an expression now, and gives something with the same value that can stand later. */
  save(value: t.Expression, out: t.Statement[]): t.Expression {
    if (value.type === "Super" && value.mayBeInTdz) out.push(statement({ type: "ThisExpression", mayBeInTdz: true }));
    if (value.type === "Super") return value;
    if (isStable(value) || (value.type === "Identifier" && this.results.has(value.variable!))) return value;
    const variable = temporary(nameFor(value));
    out.push(setInlinedAt(declare(variable, value), inlinedAtOf(value)));
    return { ...reference(variable), loc: value.loc };
  }
}
