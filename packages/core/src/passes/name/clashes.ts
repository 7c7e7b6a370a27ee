// Two variables of one name meet, and neither may be renamed: the code that brought them together has to go.
import type * as t from "@babel/types";
import { checkClashes } from "../../diagnostics/texts/functions";
import { reasons } from "../../diagnostics/texts/kept";
import type { Run } from "../expand/run";
import { writtenCallOf } from "../../ir/inlined-at";
import { contains } from "../../syntax/kinds";
import { spanOf, type Module } from "../../syntax/module";
import type { Unit } from "../../ir/unit";
import type { Variable } from "../../syntax/variable";
import { someNode } from "../../syntax/walk";
import type { NameScope, Scopes } from "./scopes";

export interface Clash {
  scope: NameScope;
  /** The one that the scope declares. */
  variable: Variable;
}

function isGenerated(variable: Variable, { globals }: Module): boolean {
  return variable.kind === "global" ? variable !== globals.get(variable.name) : variable.origin !== "user";
}

function bailOutOfCall({ bailouts }: Run, scopes: Scopes, { scope, variable }: Clash, namesakes: Variable[]): boolean {
  const users = namesakes.map((namesake) => scope.through.get(namesake));
  const owner = [scopes.declarers.get(variable), scope.owner, ...users].find((owner) => typeof owner === "object");
  const blamed = owner && variable.origin === "user" ? writtenCallOf(owner) : owner;
  return bailouts.bailOut(blamed, reasons.nameClash(variable.name));
}

/** Gives false if the statement has no expanded call left. */
function bailOutOfCallsIn(run: Run, statement: t.Node, name: string): boolean {
  const { bailouts, boundaries } = run;
  const reason = reasons.nameClash(name);
  const written = run.sitesIn(statement).filter(({ inBodyOf }) => !inBodyOf);
  const refused =
    written.length > 0
      ? written.map((inlinedAt) => bailouts.bailOut(inlinedAt, reason))
      : boundaries.filter((call) => contains(statement, call)).map((call) => bailouts.bailOutAt(call, reason));
  return refused.includes(true);
}

function declarationOf({ original, declarations }: Variable): t.Node | undefined {
  return original ? declarationOf(original) : declarations[0];
}

export function bailOutOfClash(run: Run, units: Unit[], scopes: Scopes, clash: Clash): void {
  const { current } = run.compilation;
  const { scope, variable } = clash;
  const namesakes = [...scope.own, ...scope.rivals()].filter(({ name }) => name === variable.name);
  if (bailOutOfCall(run, scopes, clash, namesakes)) return;
  // What lowering adds around an expansion has no owner. A clash of the user's variables alone was there before.
  const generated = new Set<unknown>(namesakes.filter((namesake) => isGenerated(namesake, current)));
  if (generated.size === 0) return;
  const holders = units.filter(({ holder }) =>
    someNode(holder, (node) => "variable" in node && generated.has(node.variable)),
  );
  if (holders.map(({ source }) => !!source && bailOutOfCallsIn(run, source, variable.name)).includes(true)) return;
  // Type checks are the only expansions left, and they cannot stay calls.
  const at = declarationOf(variable) ?? current.program;
  run.problems.push({ text: checkClashes(variable.name), span: spanOf(current, at) });
}
