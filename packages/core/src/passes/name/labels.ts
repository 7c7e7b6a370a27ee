// Writes a label for each jump that does not go to the nearest loop or switch.
import type * as t from "@babel/types";
import { block } from "../../ir/build";
import { inlinedAtOf, setInlinedAt } from "../../ir/inlined-at";
import { targetOf } from "../../syntax/flow";
import { isFunction, isLoop } from "../../syntax/kinds";
import type { Target } from "../../syntax/variable";
import { forEachChild, replaceChildren } from "../../syntax/walk";
import { append } from "../../base/memo";
import { validName } from "./variables";

function findLabelled(root: t.Node): Map<Target, (t.BreakStatement | t.ContinueStatement)[]> {
  const labelled = new Map<Target, (t.BreakStatement | t.ContinueStatement)[]>();
  const visit = (node: t.Node, breakable: Target | undefined, loop: Target | undefined): void => {
    if (node.type === "BreakStatement" || node.type === "ContinueStatement") {
      const target = node.jumpsTo!;
      if (target === (node.type === "BreakStatement" ? breakable : loop)) return;
      append(labelled, target, node);
    }
    const isBreakable = isLoop(node) || node.type === "SwitchStatement";
    forEachChild(node, (child) =>
      visit(child, isBreakable ? node.target : breakable, isLoop(node) ? node.target : loop),
    );
  };
  visit(root, undefined, undefined);
  return labelled;
}

export function writeLabels(root: t.Node, taken: string[] = []): void {
  const labelled = findLabelled(root);
  const visit = (node: t.Node, around: string[]): t.Node => {
    const target = targetOf(node);
    const jumps = target && labelled.get(target);
    if (!jumps) {
      replaceChildren(node, (child) => visit(child, isFunction(node) ? [] : around));
      return node;
    }
    const base = validName(target.name);
    let name = base;
    for (let count = 1; around.includes(name); count++) name = `${base}$${count}`;
    for (const jump of jumps) jump.label = { type: "Identifier", name };
    replaceChildren(node, (child) => visit(child, [...around, name]));
    const [only, another] = node.type === "BlockStatement" ? node.body : [];
    const body = only && !another && !only.type.endsWith("Declaration") ? only : (node as t.Statement);
    return setInlinedAt({ type: "LabeledStatement", label: { type: "Identifier", name }, body }, inlinedAtOf(node));
  };
  if (labelled.size > 0) visit(root, taken);
}

/** Svelte's `$:` is no target of a jump, so its statement was copied without it. Hoisted closures stay outside. */
export function writeReactiveLabel(holder: { body: t.Statement[] } & t.Node): void {
  writeLabels(holder, ["$"]);
  const hoisted = holder.body.filter(({ type }) => type === "FunctionDeclaration");
  const own = holder.body.filter((statement) => !hoisted.includes(statement));
  const body = own.length === 1 && !own[0].type.endsWith("Declaration") ? own[0] : block(own);
  holder.body = [...hoisted, { type: "LabeledStatement", label: { type: "Identifier", name: "$" }, body }];
}
