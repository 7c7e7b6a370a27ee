// Expansion uses a variable and a block for everything. These rules take away the spare ones, each safe by itself.
import type * as t from "@babel/types";
import { ownerOf, setOwner } from "../syntax/annotations";
import { ifElse, literal, statement } from "../syntax/build";
import { setStatements, statementsIn, suspends } from "../syntax/flow";
import { isTypeOnly } from "../syntax/kinds";
import type { Unit } from "../syntax/unit";
import { replaceChildren } from "../syntax/walk";
import { splitArgumentLists } from "./argument-lists";
import { Census } from "./census";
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
function restructure(census: Census, root: t.BlockStatement, stage: Stage, rootTakesDeclarations: boolean): boolean {
  let hasChanged = false;
  const visit = (node: t.Node, parent?: t.Node): t.Node => {
    if (node.type === "Identifier" ? !node.decorators : isTypeOnly(node)) return node;
    replaceChildren(node, (child) => visit(child, node));
    const statements = statementsIn(node);
    if (statements) {
      const takesDeclarations = node === root ? rootTakesDeclarations : node.type !== "SwitchCase";
      const split = takesDeclarations ? splitDeclarations(statements, stage) : statements;
      const simpler = simplifyList(census, split, takesDeclarations);
      hasChanged ||= simpler !== statements;
      setStatements(node, simpler);
      if (
        node.type === "BlockStatement" &&
        node.target &&
        parent?.type !== "DoExpression" &&
        !census.jumpCounts.has(node.target)
      ) {
        node.target = undefined;
      }
      return node;
    }
    const simpler = simplifyExpression(census, node) ?? simplifyStatement(node);
    hasChanged ||= !!simpler;
    return simpler ? setOwner(simpler, ownerOf(simpler) ?? ownerOf(node)) : node;
  };
  visit(root);
  return hasChanged;
}

/** `sharesTopLevel` keeps our variables in blocks, away from other scripts. */
export function simplify({ holder }: Unit, stage: Stage, sharesTopLevel: boolean): void {
  const awaits = suspends(holder);
  let census = new Census(holder);
  if (stage === "blocks" && splitArgumentLists(census, holder)) census = new Census(holder);
  for (let round = 0; round < MOST_ROUNDS[stage]; round++) {
    const changes = [
      propagate(census),
      restructure(census, holder, stage, !sharesTopLevel),
      stage === "statements" && census.hasGeneratedJump && simplifyJumps(census, holder),
    ];
    if (!changes.includes(true)) break;
    census = new Census(holder);
  }
  if (stage === "statements") coalesce(census, holder);
  // Even an `await` that never runs makes a module asynchronous, which decides when its importers run.
  if (awaits && !suspends(holder))
    holder.body.push(ifElse(literal(false), statement({ type: "AwaitExpression", argument: literal(0) })));
}
