// Expansion uses a variable and a block for everything. These rules take away the spare ones, each safe by itself.
import type * as t from "@babel/types";
import { inheritInlinedAt } from "../../ir/inlined-at";
import { ifElse, literal, statement } from "../../ir/build";
import { setStatements, statementsIn, suspends } from "../../syntax/flow";
import { isTypeOnly } from "../../syntax/kinds";
import type { Unit } from "../../ir/unit";
import { replaceChildren } from "../../syntax/walk";
import { splitArgumentLists } from "./argument-lists";
import { DefUseInfo } from "./def-use";
import { splitChosenLiteral } from "./chosen-literals";
import { coalesce } from "./coalesce";
import { simplifyExpression } from "./expressions";
import { simplifyJumps } from "./jumps";
import { simplifyList } from "./lists";
import { splitLiteral } from "./literals";
import { propagate } from "./propagate";
import { simplifyStatement } from "./statements";

type Stage = "blocks" | "statements";

/** What the first stage leaves undone, the second mostly finds. */
const MOST_ROUNDS = { blocks: 3, statements: 10 };

const SPLITS = { blocks: splitChosenLiteral, statements: splitLiteral };

/** Gives the same array if nothing changed. */
function splitDeclarations(statements: t.Statement[], stage: Stage): t.Statement[] {
  const parts = statements.map(SPLITS[stage]);
  return parts.some(Boolean) ? statements.flatMap((node, index) => parts[index] ?? node) : statements;
}

/** Applies the local rules from the leaves up. Gives whether any applied. */
function restructure(
  defUse: DefUseInfo,
  root: t.BlockStatement,
  stage: Stage,
  rootTakesDeclarations: boolean,
): boolean {
  let hasChanged = false;
  const visit = (node: t.Node, parent?: t.Node): t.Node => {
    if (node.type === "Identifier" ? !node.decorators : isTypeOnly(node)) return node;
    replaceChildren(node, (child) => visit(child, node));
    const statements = statementsIn(node);
    if (statements) {
      const takesDeclarations = node === root ? rootTakesDeclarations : node.type !== "SwitchCase";
      const split = takesDeclarations ? splitDeclarations(statements, stage) : statements;
      const simpler = simplifyList(defUse, split, takesDeclarations);
      hasChanged ||= simpler !== statements;
      setStatements(node, simpler);
      if (
        node.type === "BlockStatement" &&
        node.target &&
        parent?.type !== "DoExpression" &&
        !defUse.jumpCounts.has(node.target)
      ) {
        node.target = undefined;
      }
      return node;
    }
    const simpler = simplifyExpression(defUse, node) ?? simplifyStatement(node);
    hasChanged ||= !!simpler;
    return simpler ? inheritInlinedAt(simpler, node) : node;
  };
  visit(root);
  return hasChanged;
}

/** `sharesTopLevel` keeps our variables in blocks, away from other scripts. */
export function simplify({ holder }: Unit, stage: Stage, sharesTopLevel: boolean): void {
  const awaits = suspends(holder);
  let defUse = new DefUseInfo(holder);
  if (stage === "blocks" && splitArgumentLists(defUse, holder)) defUse = new DefUseInfo(holder);
  for (let round = 0; round < MOST_ROUNDS[stage]; round++) {
    const changes = [
      propagate(defUse),
      restructure(defUse, holder, stage, !sharesTopLevel),
      stage === "statements" && defUse.hasGeneratedJump && simplifyJumps(defUse, holder),
    ];
    if (!changes.includes(true)) break;
    defUse = new DefUseInfo(holder);
  }
  if (stage === "statements") coalesce(defUse, holder);
  // Even an `await` that never runs makes a module asynchronous, which decides when its importers run.
  if (awaits && !suspends(holder))
    holder.body.push(ifElse(literal(false), statement({ type: "AwaitExpression", argument: literal(0) })));
}
