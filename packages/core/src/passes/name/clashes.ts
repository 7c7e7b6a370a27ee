// Two variables of one name meet, and neither may be renamed: the code that brought them together has to go.
import type * as t from "@babel/types";
import { checkClashes } from "../../diagnostics/texts/functions";
import { reasons } from "../../diagnostics/texts/kept";
import type { Bailouts } from "../../ir/bailouts";
import { reference } from "../../ir/build";
import { isStandardGlobal } from "../../ir/effects";
import { inlinedCallsIn, type Expansion } from "../../ir/expansion";
import { writtenCallOf } from "../../ir/inlined-at";
import { contains } from "../../syntax/kinds";
import { spanOf, type Module } from "../../syntax/module";
import { copiedUnits } from "../../ir/unit";
import type { Variable } from "../../syntax/variable";
import { someNode } from "../../syntax/walk";
import type { NameScope, Scopes } from "./scopes";

export interface Clash {
  scope: NameScope;
  /** The one that the scope declares. */
  variable: Variable;
}

interface NamedFile {
  module: Module;
  expansion: Expansion;
  bailouts: Bailouts;
  scopes: Scopes;
}

function isGenerated(variable: Variable, { globals }: Module): boolean {
  return variable.kind === "global" ? variable !== globals.get(variable.name) : variable.origin !== "user";
}

function bailOutOfCall({ bailouts, scopes }: NamedFile, { scope, variable }: Clash, namesakes: Variable[]): boolean {
  const users = namesakes.map((namesake) => scope.through.get(namesake));
  const inlinedAt = [scopes.declarers.get(variable), scope.inlinedAt, ...users].find((at) => typeof at === "object");
  const blamed = inlinedAt && variable.origin === "user" ? writtenCallOf(inlinedAt) : inlinedAt;
  return bailouts.bailOut(blamed, reasons.nameClash(variable.name));
}

/** Gives false if the statement has no expanded call left. */
function bailOutOfCallsIn({ module, expansion, bailouts }: NamedFile, statement: t.Node, name: string): boolean {
  const reason = reasons.nameClash(name);
  const written = inlinedCallsIn(expansion.inlinedCalls, module, statement).filter(({ inBodyOf }) => !inBodyOf);
  const blamed =
    written.length > 0
      ? written.map((inlinedAt) => bailouts.bailOut(inlinedAt, reason))
      : expansion.boundaries
          .filter((call) => contains(statement, call))
          .map((call) => bailouts.bailOutAt(call, reason));
  return blamed.includes(true);
}

function declarationOf({ original, declarations }: Variable): t.Node | undefined {
  return original ? declarationOf(original) : declarations[0];
}

/** Whether `globalThis.Symbol` is the `Symbol` that `hider` hides. A script's function or `var` replaces the global. */
function isOnGlobalThis({ module, scopes }: NamedFile, global: Variable, hider: Variable): boolean {
  if (!isStandardGlobal(reference(global)) || global.name === "eval") return false;
  if (module.sharesTopLevel && hider.isTopLevel && (hider.kind === "function" || hider.kind === "var")) return false;
  return ![...module.variables, ...scopes.declarers.keys()].some(({ name }) => name === "globalThis");
}

/** Gives the globals that generated code must read from `globalThis`, if there is no call to keep instead. */
export function resolveClash(file: NamedFile, clash: Clash): Variable[] {
  const { module, expansion } = file;
  const { scope, variable } = clash;
  const namesakes = [...scope.own, ...scope.rivals()].filter(({ name }) => name === variable.name);
  if (bailOutOfCall(file, clash, namesakes)) return [];
  // What lowering adds around an expansion belongs to no call. A clash of the user's variables alone was there before.
  const generated = new Set<unknown>(namesakes.filter((namesake) => isGenerated(namesake, module)));
  if (generated.size === 0) return [];
  const holders = copiedUnits(expansion.units).filter(({ holder }) =>
    someNode(holder, (node) => "variable" in node && generated.has(node.variable)),
  );
  if (holders.map(({ source }) => !!source && bailOutOfCallsIn(file, source, variable.name)).includes(true)) return [];
  // Type checks and the marks of members are all that is left, and they cannot stay calls.
  const hidden = namesakes.filter((namesake) => generated.has(namesake));
  if (hidden.every((global) => isOnGlobalThis(file, global, variable))) return hidden;
  const at = declarationOf(variable) ?? module.program;
  expansion.problems.push({ text: checkClashes(variable.name), span: spanOf(module, at) });
  return [];
}
