// `o.m(do { const x = f(); leave x * x })`  →  `let x; o.m((x = f(), x * x))`, where moving the block out would cost more.
import type * as t from "@babel/types";
import { inlinedAtOf, setInlinedAt } from "../../ir/inlined-at";
import * as b from "../../ir/build";
import { isLeave } from "../../syntax/flow";
import { isClass, isFunction } from "../../syntax/kinds";
import type { Variable } from "../../syntax/variable";
import { forEachChild, replaceChildren, someNode } from "../../syntax/walk";
import type { Lowering } from "./lowering";

function isPlainStep(node: t.Statement): boolean {
  if (node.type === "ExpressionStatement") return true;
  if (node.type !== "VariableDeclaration" || (node.kind !== "const" && node.kind !== "let")) return false;
  return node.declarations.every(
    ({ id }) =>
      id.type === "Identifier" && !id.variable!.isPinned && !(node.kind === "const" && id.variable!.isWritten),
  );
}

/** Whether a block has no control flow. Its variables move out, so none may be captured or read in its TDZ. */
function isStraight({ body: { body, target } }: t.DoExpression): boolean {
  if (!body.every((node, i) => isPlainStep(node) || (i === body.length - 1 && isLeave(node, target)))) return false;
  const declared = new Set(
    body
      .flatMap((node) => (node.type === "VariableDeclaration" ? node.declarations : []))
      .map(({ id }) => (id as t.Identifier).variable),
  );
  const isOwn = (node: t.Node): boolean => "variable" in node && declared.has(node.variable);
  const needsOwnScope = (node: t.Node): boolean =>
    isFunction(node) || isClass(node) ? someNode(node, isOwn) : isOwn(node) && !!(node as t.Identifier).mayBeInTdz;
  return declared.size === 0 || !body.some((node) => someNode(node, needsOwnScope));
}

function allAreStraight(lowering: Lowering, node: t.Node): boolean {
  if (!lowering.holdsBlock(node)) return true;
  let result = node.type !== "DoExpression" || isStraight(node);
  const parts = node.type === "DoExpression" ? node.body : node;
  if (result) forEachChild(parts, (child) => (result &&= allAreStraight(lowering, child)));
  return result;
}

function convert(lowering: Lowering, node: t.Node, variables: Variable[]): t.Node {
  if (!lowering.holdsBlock(node)) return node;
  lowering.forget(node);
  replaceChildren(node.type === "DoExpression" ? node.body : node, (child) => convert(lowering, child, variables));
  if (node.type !== "DoExpression") return node;
  const steps = node.body.body.flatMap((step): t.Expression[] => {
    if (step.type === "ExpressionStatement") return [step.expression];
    if (step.type !== "VariableDeclaration") return [];
    return step.declarations.map(({ id, init }) => {
      const variable = (id as t.Identifier).variable!;
      variables.push(Object.assign(variable, { isWritten: true }));
      return b.assign(b.reference(variable), init ?? b.undefinedValue());
    });
  });
  const last = node.body.body.at(-1);
  const value = (last?.type === "ReturnStatement" && last.argument) || b.undefinedValue();
  return setInlinedAt(b.sequence([...steps, value]), inlinedAtOf(node));
}

/** Turns the blocks in `nodes` into comma expressions, in the array, if all of them can be. */
export function inSequenceForm(lowering: Lowering, nodes: (t.Node | null | undefined)[], out: t.Statement[]): boolean {
  if (!nodes.every((node) => !node || allAreStraight(lowering, node))) return false;
  const variables: Variable[] = [];
  nodes.forEach((node, i) => (nodes[i] = node && convert(lowering, node, variables)));
  const declarators = variables.map((variable) => b.declarator(b.reference(variable)));
  if (variables.length > 0) out.push(b.declaration("let", declarators));
  return true;
}
