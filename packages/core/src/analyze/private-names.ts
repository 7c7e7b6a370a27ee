// The accessors by which a pasted member reaches the `#private` names of its class from outside it.
// Published libraries carry their names and keys, so they are part of the library format. They are always quoted, so
// that a minifier which renames properties leaves them alone.
import type * as t from "@babel/types";
import { memoized } from "../base/memo";
import { parentOf } from "../syntax/annotations";
import { walk } from "../syntax/walk";
import type { Compilation } from "./compilation";
import { factsOf, isWriteTarget } from "./facts";
import type { InlineFunction } from "./inline-functions";
import { classKeyOf, functionKeyOf, halvesOf, isMarked } from "./marks";
import { classDeclaring } from "./members";

/** `target` gives an object whose `value` a pattern or a loop can assign to. `has` is `#name in`. */
export type Operation = "get" | "set" | "target" | "has";

export interface Accessor {
  operation: Operation;
  /** Without its `#`. */
  name: string;
}

/** The property of a method's function that holds the accessors. */
export const ACCESSORS_OF_METHOD = "__inline_private";

export const accessorName = ({ operation, name }: Accessor): string => `${operation}$${name}`;

/** The name of the symbol under which the class or its prototype holds them, for guards that do not see the function. */
export function accessorsKeyOf(compilation: Compilation, fn: InlineFunction): string {
  return `${classKeyOf(compilation, fn) ?? functionKeyOf(fn)}_private`;
}

export function classOfName(name: t.PrivateName): t.Class | undefined {
  return classDeclaring(`#${name.id.name}`, name);
}

/** Whether a member is marked, and uses a private name of its own class. */
export function hasAccessors(fn: InlineFunction): boolean {
  const usesOwnName = ({ node }: InlineFunction): boolean =>
    [...factsOf(node).privateNames.values()].includes(fn.holder as t.Class);
  return !!fn.holder && halvesOf(fn).some(usesOwnName) && isMarked(fn);
}

function operationsAt(name: t.PrivateName): Operation[] {
  const use = parentOf(name)!;
  if (use.type === "BinaryExpression") return ["has"];
  if (!isWriteTarget(use)) return ["get"];
  const write = parentOf(use)!;
  if (write.type === "AssignmentExpression" && write.operator === "=") return ["set"];
  return write.type === "AssignmentExpression" || write.type === "UpdateExpression" ? ["get", "set"] : ["target"];
}

const accessorsUsedBy = memoized((fn: InlineFunction): Accessor[] => {
  const used: Accessor[] = [];
  walk(fn.node, (node) => {
    if (node.type !== "PrivateName" || !("object" in parentOf(node)! || "left" in parentOf(node)!)) return;
    if (classOfName(node) !== fn.holder) return;
    used.push(...operationsAt(node).map((operation) => ({ operation, name: node.id.name })));
  });
  return used;
});

/** What the marked members among those of one class need, with the inline `#private` members that they lead to. */
export function accessorsOf(members: InlineFunction[]): Accessor[] {
  const accessors = new Map<string, Accessor>();
  const pasted = new Set(members.filter(hasAccessors));
  for (const fn of pasted) {
    for (const accessor of accessorsUsedBy(fn)) {
      const reached = members.filter(({ name }) => name === `#${accessor.name}`);
      // A private member that is pasted still throws for a receiver that lacks it.
      const brand: Accessor[] = reached.length > 0 ? [{ ...accessor, operation: "has" }] : [];
      for (const needed of [accessor, ...brand]) accessors.set(accessorName(needed), needed);
      for (const member of reached) pasted.add(member);
    }
  }
  return [...accessors.values()];
}
