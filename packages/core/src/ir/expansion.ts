import type * as t from "@babel/types";
import type { Problem } from "../diagnostics/diagnostic";
import type { Module } from "../syntax/module";
import type { Variable } from "../syntax/variable";
import type { InlinedCall } from "./inlined-at";
import type { Unit } from "./unit";

/** An import that pasted code needs. */
export interface AddedImport {
  specifier: string;
  /** The import of the file that loads the module anyway. */
  loadedBy?: string;
  name: string;
  variable: Variable;
}

/** A file after `expand`, which the later passes change in place. */
export interface Expansion {
  units: Unit[];
  /** From each top-level variable of the source to its copy. */
  topLevel: Map<Variable, Variable>;
  /** The copies of those that an uncopied statement uses. */
  usedUncopied: Variable[];
  imports: AddedImport[];
  /** The declarations of the functions that generated code shares. */
  helpers: t.Statement[];
  /** What must run before the first statement that is no import. */
  prologue: t.Statement[];
  inlinedCalls: InlinedCall[];
  /** The expanded calls of `boundary` in the file's own code, which are in no inlined-at chain. */
  boundaries: t.Node[];
  problems: Problem[];
}

/** The expansions of the calls that stand in a statement of `module`. */
export function inlinedCallsIn(calls: InlinedCall[], { source }: Module, { start, end }: t.Node): InlinedCall[] {
  return calls.filter(({ span }) => span.source === source && start! <= span.start && span.end <= end!);
}
