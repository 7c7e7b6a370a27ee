// A variable that is assigned again and again in a straight line becomes one for each value, so that an object in one
// of them can be replaced by its parts whatever the others hold:
//
//   let x = { n: 1 }; x = x.n + 1; log(x);  →  const x1 = { n: 1 }; const x2 = x1.n + 1; log(x2);
import type * as t from "@babel/types";
import { declare } from "../../ir/build";
import { assignmentIn, temporaryOf, type DefUseInfo, type Usage } from "../../ir/def-use";
import { inheritInlinedAt } from "../../ir/inlined-at";
import { temporary, type Variable } from "../../syntax/variable";
import { someNode, walk } from "../../syntax/walk";

const makesObject = ({ type }: t.Node): boolean => /^(?:Object|Array|New)Expression$/.test(type);

function isCandidate({ declaration, assignments, writes, isCaptured, hasUseInTdz }: Usage): boolean {
  if (writes.length === 0 || assignments.length < writes.length || isCaptured || hasUseInTdz) return false;
  return declaration!.kind === "let" && [declaration!, ...assignments].some((node) => someNode(node, makesObject));
}

function split(statements: t.Statement[], variable: Variable, { declaration, assignments }: Usage): void {
  let current = variable;
  declaration!.kind = "const";
  variable.isWritten = false;
  for (let i = statements.indexOf(declaration!) + 1; i < statements.length; i++) {
    const statement = statements[i];
    const value = assignments.includes(statement as t.ExpressionStatement) && assignmentIn(statement)!.right;
    walk(statement, (node) => {
      if ("variable" in node && node.variable === variable) node.variable = current;
    });
    if (!value) continue;
    current = temporary(variable.name);
    statements[i] = inheritInlinedAt({ ...declare(current, value), loc: statement.loc }, statement);
  }
}

export function splitVariables(defUse: DefUseInfo, root: t.Node): boolean {
  const candidates = new Set<t.Node>(defUse.temporaries.filter((node) => isCandidate(defUse.of(temporaryOf(node)!))));
  let hasChanged = false;
  if (candidates.size === 0) return false;
  walk(root, (node) => {
    if (node.type !== "BlockStatement") return;
    for (const declaration of node.body.filter((statement) => candidates.has(statement))) {
      const variable = temporaryOf(declaration)!;
      const usage = defUse.of(variable);
      if (!usage.assignments.every((assignment) => node.body.includes(assignment))) continue;
      split(node.body, variable, usage);
      hasChanged = true;
    }
  });
  return hasChanged;
}
