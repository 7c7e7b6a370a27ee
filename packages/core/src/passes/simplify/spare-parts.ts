// Rules for the variables that scalar replacement made, once tags are threaded and folded.
import type * as t from "@babel/types";
import * as b from "../../ir/build";
import { assignmentIn, type DefUseInfo } from "../../ir/def-use";
import type { Variable } from "../../syntax/variable";
import { forEachChild, variableAt } from "../../syntax/walk";
import { newPart } from "./scalars/parts";
import { replace } from "./scalars/rewrite";

/** An assignment, with the reads in the rest of its block that can see no other. */
interface Version {
  statement: t.Node;
  block: t.Node;
  reads: t.Identifier[];
}

/** Removes from `versions` the variables that have a read which no one assignment decides, and fills in the others. */
function findVersions(versions: Map<Variable | undefined, Version[]>, root: t.Node): void {
  const current = new Map<Variable | undefined, Version>();
  const visit = (node: t.Node): void => {
    if (node.type === "Identifier" && versions.has(node.variable)) {
      if (!current.get(node.variable)?.reads.push(node)) versions.delete(node.variable);
    }
    if (node.type === "VariableDeclarator" && !node.init) return;
    const stored: (Variable | undefined)[] = [];
    forEachChild(node, (child) => {
      const assignment = assignmentIn(child);
      const variable = assignment && variableAt(assignment.left);
      if (!versions.has(variable)) return visit(child);
      visit(assignment!.right);
      if ((current.get(variable)?.block ?? node) !== node) versions.delete(variable);
      const version = { statement: child, block: node, reads: [] };
      versions.get(variable)?.push(version);
      if (node.type !== "BlockStatement") return;
      stored.push(variable);
      current.set(variable, version);
    });
    for (const variable of stored) current.delete(variable);
  };
  visit(root);
}

/** `let x; if (c) { x = a; f(x); } else x = g();`  →  `if (c) { const x = a; f(x); } else g();`. Gives whether it did. */
export function sinkParts(defUse: DefUseInfo, root: t.Node): boolean {
  const versions = new Map<Variable | undefined, Version[]>();
  for (const part of defUse.parts) {
    const { writes, assignments, declaration, isCaptured } = defUse.of(part);
    const isBare = declaration?.declarations.length === 1 && !declaration.declarations[0].init;
    if (isBare && !isCaptured && writes.length === assignments.length) versions.set(part, []);
  }
  if (versions.size > 0) findVersions(versions, root);
  for (const [part, list] of versions) {
    replace(defUse.of(part!).declaration!, b.block([]));
    for (const { statement, reads } of list) {
      const variable = newPart(part!.name, "const", part!.tags);
      const { right } = assignmentIn(statement)!;
      for (const read of reads) read.variable = variable;
      replace(statement, reads.length > 0 ? b.declare(variable, right) : b.statement(right));
    }
  }
  return versions.size > 0;
}

/** `let error; error = f();`  →  `f();`. Gives whether it dropped any, which invalidates the def-use information. */
export function dropUnreadParts(defUse: DefUseInfo): boolean {
  const dropped = new Set<Variable>();
  const drop = (variable: Variable | undefined): void => {
    if (!variable?.isPart || dropped.has(variable)) return;
    const { reads, writes, assignments, declaration } = defUse.of(variable);
    if (reads.length > 0 || assignments.length < writes.length || declaration?.declarations.length !== 1) return;
    dropped.add(variable);
    const { init } = declaration.declarations[0];
    replace(declaration, init ? b.statement(init) : b.block([]));
    for (const statement of assignments) {
      const { right } = assignmentIn(statement)!;
      const source = variableAt(right);
      replace(statement, source?.isPart ? b.block([]) : b.statement(right));
      if (!source?.isPart) continue;
      const usage = defUse.of(source);
      usage.reads = usage.reads.filter((read) => read !== right);
      drop(source);
    }
  };
  defUse.parts.forEach(drop);
  return dropped.size > 0;
}
