import type { Problem } from "../diagnostics/diagnostic";
import type { Finding } from "./exports/exports";
import type { Knowledge } from "./knowledge";
import type { Module } from "./scan/module";
import { mentions, scanAccessedNames } from "./scan/names";
import { hasAnyTag } from "../policy/filter";

/** Whether a file may need work. `files` are those that its imports lead to. */
export interface Survey extends Finding<boolean> {
  /** Modules further off, which matter through their members. */
  distant(): Module[];
  /** Whether it takes a namespace object that may have hidden exports. */
  seesHiddenExports: boolean;
}

/** Looks at a file and what it imports, by text scans alone. */
export function survey(module: Module, { snapshot, tracer, reach }: Knowledge): Survey {
  const files = new Set<string>();
  const problems = new Set<Problem>();
  if (module.facts.role !== "compiled")
    return { value: false, files, problems, distant: () => [], seesHiddenExports: false };
  let needsWork = hasAnyTag(module.text);
  let seesHiddenExports = false;

  for (const { specifier, start, end, names, isPassedOn } of module.statements.requests) {
    const { target, isMarkers, settings, problem } = snapshot.edge(module, specifier);
    if (isMarkers) needsWork = true;
    if (problem) problems.add(problem);
    for (const file of settings) files.add(file);
    if (!target) continue;
    for (const file of target.files) files.add(file);

    const traces = names.map((name) => tracer.trace(target, name));
    for (const trace of traces) {
      if (trace.mayBeInline || (isPassedOn && trace.mayBeOfTaggedModule)) needsWork = true;
      if (trace.mayBeNamespace && trace.mayBeOfTaggedModule) seesHiddenExports = true;
      if (trace.problem) problems.add(trace.problem);
      for (const file of trace.files) files.add(file);
    }
    const fault = traces.find((trace) => trace.fault)?.fault;
    if (fault) problems.add({ text: fault, span: { source: module, start, end } });
  }

  const mayUseInlineMember = reach
    .modulesWithInlineMembers(module)
    .some(({ marks }) => [...marks.members].some((name) => mentions(module.text, name)));
  // Any type on the way decides whose member a name means. Otherwise it takes a new tag to change the result.
  const distant = (): Module[] =>
    mayUseInlineMember ? reach.modules(module) : reach.modulesWithMethods(module, scanAccessedNames(module.text));
  return { value: needsWork || mayUseInlineMember || problems.size > 0, files, problems, distant, seesHiddenExports };
}
