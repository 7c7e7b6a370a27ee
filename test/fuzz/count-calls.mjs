import { getBindingIdentifiers } from "@babel/types";
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { parseFile, walk } from "./syntax.mjs";

// Inline functions are called f1, f2…, perhaps with a suffix from an import or from the compiler.
const inlineName = /^(?:[\w$]*[_$])?f\d+[\w$]*$/;

function nameCalled(callee) {
  if (callee.type === "TSNonNullExpression") return nameCalled(callee.expression);
  const name = callee.name ?? (callee.computed ? undefined : (callee.property?.id ?? callee.property)?.name);
  return callee.object && (name === "call" || name === "apply") ? nameCalled(callee.object) : name;
}

function inlineCalls(file, text) {
  const calls = [];
  walk(parseFile(file, text).program, (node, ancestors) => {
    const name = node.type.endsWith("CallExpression") ? nameCalled(node.callee) : undefined;
    const isHidden = () =>
      ancestors.some(({ params = [] }) => params.some((each) => name in getBindingIdentifiers(each)));
    if (name && inlineName.test(name) && !isHidden()) calls.push(node);
  });
  return calls;
}

/**
 * Counts the inline calls of the source, and those of them that stay. A call stays if the compiler says so, or if any
 * copy of it is still in the output.
 */
export function countCalls(files, results) {
  const calls = Object.entries(files).reduce((sum, [file, text]) => sum + inlineCalls(file, text).length, 0);
  const left = new Set(results.flatMap(callsLeft));
  const warnings = results.flatMap((result) => result.diagnostics).filter(({ code }) => code === "call-not-inlined");
  const reported = new Set(warnings.map(({ file, start }) => `${file}:${start}`));
  return { calls, left: [...left], kept: Math.min(calls, Math.max(left.size, reported.size)) };
}

function callsLeft({ file, code, map }) {
  const found = inlineCalls(file, code);
  const traced = map && found.length > 0 && new TraceMap(map);
  return found.map(({ loc: { start: place } }) => {
    const { source = file, line, column } = traced ? originalPositionFor(traced, place) : place;
    return `${source}:${line}:${column}`;
  });
}
