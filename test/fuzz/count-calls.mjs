import path from "node:path";
import { getBindingIdentifiers } from "@babel/types";
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { parseFile, walk } from "./syntax.mjs";

// Inline functions are called f1, f2…, perhaps with a suffix from an import or from the compiler.
const inlineName = /^f\d+[\w$]*$/;

/** The identifier that names what is called. */
function nameCalled(callee) {
  if (callee.type === "TSNonNullExpression") return nameCalled(callee.expression);
  if (!callee.object) return callee;
  const name = callee.computed ? {} : (callee.property.id ?? callee.property);
  return name.name === "call" || name.name === "apply" ? nameCalled(callee.object) : name;
}

/** Where the names of inline functions are called. Now and then a parameter has such a name, and does not count. */
function placesOfCalls(file, text) {
  const places = [];
  walk(parseFile(file, text).program, (node, ancestors) => {
    const { name, loc } = node.type.endsWith("CallExpression") ? nameCalled(node.callee) : {};
    const hides = ({ params = [] }) => params.some((parameter) => name in getBindingIdentifiers(parameter));
    if (inlineName.test(name ?? "") && !ancestors.some(hides)) places.push({ ...loc.start, source: file });
  });
  return places;
}

const keyOf = ({ source, line, column }) => `${path.basename(source ?? "")}:${line}:${column}`;

function callsLeft(result) {
  const { file, code } = result;
  const places = /\bf\d/.test(code) ? placesOfCalls(file, code) : [];
  const traced = places.length > 0 && result.map && new TraceMap(result.map);
  return places.map((place) => keyOf(traced ? originalPositionFor(traced, place) : place));
}

/**
 * Counts the inline calls of the source, and those of them that stay. A call stays if the compiler says so, or if any
 * copy of it is still in the output.
 */
export function countCalls(files, results) {
  const written = Object.entries(files).flatMap(([file, text]) => placesOfCalls(file, text).map(keyOf));
  const inOutput = new Set(results.flatMap(callsLeft));
  const left = written.filter((key) => inOutput.has(key));
  const warnings = results.flatMap((result) => result.diagnostics).filter(({ code }) => code === "call-not-inlined");
  const reported = new Set(warnings.map(({ file, start }) => `${file}:${start}`));
  return { calls: written.length, left, kept: Math.min(written.length, Math.max(left.length, reported.size)) };
}
