// Expansion uses a variable and a block for everything. This pass applies the rules that take away the spare ones:
//
//   const y = do { const x = a.b; leave x + 1 };  →  const y = a.b + 1;
import type * as t from "@babel/types";
import { DefUseInfo } from "../../ir/def-use";
import { ifElse, literal, statement } from "../../ir/build";
import type { Expansion } from "../../ir/expansion";
import { inheritInlinedAt } from "../../ir/inlined-at";
import type { Unit } from "../../ir/unit";
import { setStatements, statementsIn, suspends } from "../../syntax/flow";
import { isTypeOnly } from "../../syntax/kinds";
import { replaceChildren } from "../../syntax/walk";
import { enabledRules, type ListContext, type Rules, type Stage } from "./rules";
import { isEmpty } from "./statements";

export { ruleNames } from "./rules";

/** What the first stage leaves undone, the second mostly finds. */
const MOST_ROUNDS = { blocks: 3, statements: 16 };

/** Applies the local rules from the leaves up. Gives whether any applied. */
function restructure(rules: Rules, root: t.BlockStatement, atRoot: ListContext): boolean {
  const { defUse } = atRoot;
  const nodeRules = Object.values(rules.node);
  const listRules = Object.values(rules.list);
  const mergeRules = Object.values(rules.merge);
  let hasChanged = false;

  const simplifyList = (statements: t.Statement[], context: ListContext): t.Statement[] => {
    // A rule removes a statement by emptying it.
    let list = statements.some(isEmpty) ? statements.filter((node) => !isEmpty(node)) : statements;
    for (const rule of listRules) list = rule(list, context);
    const later: t.Statement[] = [];
    for (const node of list.toReversed()) if (!mergeRules.some((rule) => rule(defUse, node, later))) later.push(node);
    hasChanged ||= list !== statements || later.length < list.length;
    return later.reverse();
  };

  const visit = (node: t.Node, parent?: t.Node): t.Node => {
    if (node.type === "Identifier" ? !node.decorators : isTypeOnly(node)) return node;
    replaceChildren(node, (child) => visit(child, node));
    const statements = statementsIn(node);
    if (statements) {
      const context = node === root ? atRoot : { ...atRoot, takesDeclarations: node.type !== "SwitchCase" };
      setStatements(node, simplifyList(statements, context));
      const isLabelled = node.type === "BlockStatement" && node.target && parent?.type !== "DoExpression";
      if (isLabelled && !defUse.jumpCounts.has(node.target!)) node.target = undefined;
      return node;
    }
    for (const rule of nodeRules) {
      const simpler = rule(node, defUse);
      if (!simpler) continue;
      hasChanged = true;
      return inheritInlinedAt(simpler, node);
    }
    return node;
  };
  visit(root);
  return hasChanged;
}

export function simplifyFile(expansion: Expansion): void {
  for (const rule of Object.values(enabledRules()?.file ?? {})) rule(expansion);
}

/** `sharesTopLevel` keeps our variables in blocks, away from other scripts. */
export function simplify({ holder }: Unit, stage: Stage, sharesTopLevel: boolean): void {
  const rules = enabledRules();
  if (!rules) return;
  const awaits = suspends(holder);
  let defUse = new DefUseInfo(holder);
  const takesDeclarations = !sharesTopLevel;
  const isLowered = stage === "statements";
  let hasChangedObjects = false;
  for (let round = 0; round < MOST_ROUNDS[stage]; round++) {
    const changes: (boolean | undefined)[] = [];
    for (const rule of Object.values(rules.objects)) {
      if (!rule({ defUse, isLowered, takesDeclarations }, holder)) continue;
      changes.push(true);
      hasChangedObjects = true;
      defUse = new DefUseInfo(holder);
    }
    changes.push(
      rules.unit["propagate-copies"]?.(defUse),
      restructure(rules, holder, { defUse, takesDeclarations }),
      isLowered && defUse.hasGeneratedJump && rules.unit["simplify-jumps"]?.(defUse, holder),
    );
    if (!changes.includes(true) && !(isLowered && rules.unit["copy-tests"]?.(defUse, holder))) break;
    defUse = new DefUseInfo(holder);
  }
  if (isLowered) rules.unit["coalesce-variables"]?.(defUse, holder);
  if (isLowered && hasChangedObjects) rules.unit["compare-flags"]?.(holder);
  // Even an `await` that never runs makes a module asynchronous, which decides when its importers run.
  if (awaits && !suspends(holder))
    holder.body.push(ifElse(literal(false), statement({ type: "AwaitExpression", argument: literal(0) })));
}
