// The definition of the working tree (the IR). It is made of Babel's nodes, with these differences:
//
// - An identifier stands for its `variable`, and its `name` means nothing until the naming pass.
// - A `break` or `continue` goes to the loop, `switch` or block whose `target` is its `jumpsTo`, and needs no label.
// - A DoExpression is a block with a value. A ReturnStatement with `jumpsTo` is a *leave*, which ends that block with
//   its argument. A block that runs to its end gives `undefined`. Jumps of any kind may go out of such a block.
// - There are no type assertions. annotations.ts has the flags, and inlined-at.ts says where each node came from.
import type * as t from "@babel/types";
import { parentOf } from "../syntax/annotations";
import { isJump, targetOf, type JumpStatement } from "../syntax/flow";
import { isLoop, runsLater } from "../syntax/kinds";
import type { Target } from "../syntax/variable";
import { forEachChild, variableAt } from "../syntax/walk";

/**
 * - blocks: all of the above, and empty declarations, which keep a place for a lambda that was never made.
 * - statements: no blocks with values, leaves or empty declarations.
 * - named: names and labels are written as well, so it is an ordinary tree that can be printed.
 */
export type Form = "blocks" | "statements" | "named";

export const FORM_AFTER: Record<string, Form> = {
  expand: "blocks",
  "delay rejections": "blocks",
  "simplify blocks": "blocks",
  lower: "statements",
  "simplify statements": "statements",
  sweep: "statements",
  "hoist closures": "statements",
  link: "statements",
  name: "named",
};

/** The targets around a node in its own function, each with the loop, `switch`, block or DoExpression that has it. */
type Targets = Map<Target | undefined, t.Node>;

function canReach({ type, jumpsTo }: JumpStatement, targets: Targets): boolean {
  const destination = targets.get(jumpsTo);
  if (type === "ReturnStatement") return !jumpsTo || destination?.type === "DoExpression";
  return !!destination && (type === "ContinueStatement" ? isLoop(destination) : destination.type !== "DoExpression");
}

function faultOf(node: t.Node, form: Form, targets: Targets): string | undefined {
  if (parentOf(node)) return "belongs to a source tree, which no pass may change";
  if (/^TS(?:(?:As|Satisfies|NonNull)Expression|TypeAssertion)$/.test(node.type)) return "is a type assertion";
  if (node.type === "DoExpression" && !node.body.target) return "has no target";
  const isEmpty = node.type === "VariableDeclaration" && node.declarations.length === 0;
  const needsLowering = isEmpty || node.type === "DoExpression" || (node.type === "ReturnStatement" && node.jumpsTo);
  if (needsLowering && form !== "blocks") return "was not lowered";
  if (form !== "named") return isJump(node) && !canReach(node, targets) ? "cannot reach its target" : undefined;
  return node.type === "Identifier" && node.name !== (variableAt(node) ?? node).name ? "was not named" : undefined;
}

/** What is wrong with the working tree after a pass. Tests call it from `InlinerHost.inspect`. */
export function verify(pass: string, program: t.Program): string[] {
  const form = FORM_AFTER[pass];
  if (!form) return ["the form of the tree is not defined"];
  const seen = new Set<t.Node>();
  const faults: string[] = [];
  const visit = (node: t.Node, parent: t.Node, around: Targets): void => {
    const fault = seen.has(node) ? "stands twice in the tree" : faultOf(node, form, around);
    if (fault) faults.push(`a ${node.type} in a ${parent.type} ${fault}`);
    seen.add(node);
    const target = targetOf(node);
    const inside = target ? new Map(around).set(target, parent.type === "DoExpression" ? parent : node) : around;
    forEachChild(node, (child) => visit(child, node, runsLater(node, child) ? new Map() : inside));
  };
  for (const statement of program.body) visit(statement, program, new Map());
  return faults;
}
