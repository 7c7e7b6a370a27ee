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
  /** Whether it needs the engine only to tell of `problems`. */
  hasOnlyProblems?: boolean;
}

/** Looks at a file and what it imports, by text scans alone. */
export function survey(module: Module, { snapshot, tracer, typeReach, members }: Knowledge): Survey {
  const files = new Set<string>();
  const problems = new Set<Problem>();
  if (module.facts.role !== "compiled")
    return { value: !!module.package?.isLinked, files, problems, distant: () => [], seesHiddenExports: false };
  let needsWork = hasAnyTag(module.text);
  let seesHiddenExports = false;

  for (const { specifier, start, end, names, isPassedOn } of module.statements.requests) {
    const { target, isMarkers, isListed, settings, problem } =
      names.length > 0 ? snapshot.edge(module, specifier) : snapshot.typeEdge(module, specifier);
    if (isMarkers || isListed) needsWork = true;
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

  const isMentioned = ({ marks }: Module): boolean => [...marks.members].some((name) => mentions(module.text, name));
  const mentioned = typeReach.modulesWithInlineMembers(module).filter(isMentioned);
  const mayUseInlineMember = mentioned.length > 0 && members.modulesInSightOf(module).some(isMentioned);
  const distant = (): Module[] => {
    // Any type on the way decides whose member a name means.
    if (mayUseInlineMember) return typeReach.modules(module);
    // Otherwise it takes a new tag to change the result, or an import that brings a member near.
    const withMethods = typeReach.modulesWithMethods(module, scanAccessedNames(module.text));
    return mentioned.length > 0
      ? [...new Set([...withMethods, ...mentioned, ...members.sourcesOf(module)])]
      : withMethods;
  };
  const hasOnlyProblems = !needsWork && !mayUseInlineMember && problems.size > 0;
  const value = needsWork || mayUseInlineMember || hasOnlyProblems;
  return { value, files, problems, distant, seesHiddenExports, hasOnlyProblems };
}
