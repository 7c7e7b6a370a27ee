import type { Diagnostic, TransformResult } from "@inline-ts/core";
import type { Finding } from "../output/findings";
import type { Workspace } from "./workspace";

/** A project and what the engine made of its own files. */
export interface SurveyedProject {
  results: Map<string, TransformResult>;
  /** From the budget that a referenced project sets for itself. */
  overBudget: Diagnostic[];
  /** Checks the types. */
  compilerFindings(): Finding[];
}

/** What the commands ask of a workspace, whichever TypeScript compiles it. */
export interface Toolchain {
  workspace: Workspace;
  /** Prints what it finds, and gives it too. */
  build(): Finding[];
  watch(): void;
  /** The files that a build writes, but for the data of libraries. */
  outputs(): string[];
  /** Transforms and measures every file of every project, in memory. One project is held at a time. */
  survey(): Iterable<SurveyedProject>;
  /** What a build makes of one file, if a project holds it. */
  transform(file: string, measure: boolean): TransformResult | undefined;
}
