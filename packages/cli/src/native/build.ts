import fs from "node:fs";
import path from "node:path";
import { createRepeatFilter, readOptions, type FileResult } from "@inline-ts/core";
import { checkBudget, finishReport, reasonOf } from "@inline-ts/core/report";
import { UsageError } from "../exit";
import type { Flags } from "../flags";
import { isError, type Finding } from "../output/findings";
import { printFindings, shown } from "../output/print";
import { progress } from "../output/progress";
import type { NativeWorkspace } from "./config";
import { emit } from "./emit";
import { OpenProject } from "./program";

/** What a watcher needs to know of a build. */
export interface Traffic {
  read: Set<string>;
  written: Set<string>;
}

/** Builds every project anew, prints what it finds and gives that. Files whose text is the same are left untouched. */
export function buildNatively(workspace: NativeWorkspace, flags: Flags, traffic?: Traffic): Finding[] {
  const { main, projects, options, root } = workspace;
  const results = new Map<string, FileResult>();
  const findings: Finding[] = [];
  const withoutRepeats = createRepeatFilter();
  function note(found: Finding[]): void {
    const toPrint = found.filter(({ severity }) => severity !== "info");
    findings.push(...toPrint);
    printFindings(toPrint);
  }

  for (const project of projects) {
    progress.show("Reading the project");
    const open = new OpenProject(workspace, project);
    const ofCompiler = open.check();
    const { report, budget } = project === main ? options : project.ownOptions;
    const session = open.createSession(flags, Boolean(options.report || options.budget || report || budget));
    const own = open.transformAll(session, traffic !== undefined);
    for (const file of [...open.files, ...[...own.values()].flatMap(({ dependencies }) => dependencies)]) {
      traffic?.read.add(path.resolve(file));
    }
    for (const [file, { diagnostics, measurement }] of own) results.set(file, { diagnostics, measurement });

    const before = findings.length;
    note([...ofCompiler, ...[...own].flatMap(([file, { diagnostics }]) => withoutRepeats(file, diagnostics))]);
    // The main project comes last, and its budget covers all.
    if (project === main) note(checkBudget([...results.values()], options));
    else note(finishReport(own, readOptions(project.ownOptions), session.root));
    const { noEmit, noEmitOnError } = project.config.options;
    if (!noEmit && !(noEmitOnError && findings.slice(before).some(isError))) {
      progress.show("Writing");
      const emitted = emit(workspace.compiler, open, session, own);
      if (ofCompiler.length === 0) note(emitted.findings);
      for (const [file, text] of emitted.files) {
        traffic?.written.add(path.resolve(file));
        write(file, text);
      }
    }
    open.snapshot.dispose();
  }
  progress.stop();
  finishReport(results, { ...options, budget: undefined }, root);
  return findings;
}

function write(file: string, text: string): void {
  try {
    if (fs.existsSync(file) && fs.readFileSync(file, "utf8") === text) return;
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, text);
  } catch (error) {
    throw new UsageError(`Cannot write ${shown(file)}: ${reasonOf(error)}.`);
  }
}
