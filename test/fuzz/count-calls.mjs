import path from "node:path";
import { getOuterBindingIdentifiers, isDeclaration } from "@babel/types";
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { nameCalled, parseFile, walk } from "./syntax.mjs";

// Inline functions are called f1, f2…, perhaps with a suffix from an import or from the compiler.
const inlineName = /^f\d+[\w$]*$/;

function hasSignature(block, name) {
  const statements = block.cases?.flatMap((each) => each.consequent) ?? block.body;
  return (
    Array.isArray(statements) && statements.some(({ type, id }) => type === "TSDeclareFunction" && id.name === name)
  );
}

/** Now and then a parameter or an unmarked declaration has the name of an inline function. */
function isHidden(name, ancestors) {
  const isMarked = ({ leadingComments }) => leadingComments?.some(({ value }) => value.includes("@inline"));
  const isOverloaded = (node) => node.id?.name === name && ancestors.some((around) => hasSignature(around, name));
  const declares = (node) => node && !isMarked(node) && !isOverloaded(node) && name in getOuterBindingIdentifiers(node);
  // In sloppy code, a function in a block is seen in all of the function around it.
  let isHoisted = false;
  const outermost = ancestors.find(({ params }) => params);
  if (outermost && ancestors[0].sourceType === "script") {
    walk(outermost.body, (node) => (isHoisted ||= node.type === "FunctionDeclaration" && declares(node)));
  }
  // So is a `var`, in any code.
  for (const fn of ancestors.filter(({ params }) => params)) {
    walk(fn.body, (node, around) => {
      isHoisted ||= node.kind === "var" && declares(node) && !around.some(({ params }) => params);
    });
  }
  return (
    isHoisted ||
    ancestors.some((node) => {
      const statements =
        node.type === "BlockStatement" ? node.body : (node.cases?.flatMap((each) => each.consequent) ?? []);
      return [...(node.params ?? []), node.param, ...statements.filter((each) => isDeclaration(each))].some(declares);
    })
  );
}

function placesOfCalls(file, text, skips = () => false) {
  const places = [];
  walk(parseFile(file, text).program, (node, ancestors) => {
    const { name, loc } = node.type.endsWith("CallExpression") ? nameCalled(node.callee) : {};
    if (inlineName.test(name ?? "") && !skips(name, ancestors)) places.push({ ...loc.start, source: file });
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
  const written = Object.entries(files).flatMap(([file, text]) => placesOfCalls(file, text, isHidden).map(keyOf));
  const inOutput = new Set(results.flatMap(callsLeft));
  const left = written.filter((key) => inOutput.has(key));
  const warnings = results
    .flatMap((result) => result.diagnostics)
    .filter(({ code, message }) => code === "call-not-inlined" && /`#?f\d/.test(message));
  const reported = new Set(warnings.map(({ file, start }) => `${file}:${start}`));
  return { calls: written.length, left, kept: Math.min(written.length, Math.max(left.length, reported.size)) };
}

/** For an output with no written call left: whether it calls an inline function by its name, or gives one an alias. */
export function showsPassedFunction(file, code) {
  let isShown = false;
  walk(parseFile(file, code).program, (node) => {
    const value = node.type.endsWith("CallExpression") ? node.callee : node.type === "VariableDeclarator" && node.init;
    if (value && /^(?:f|pass)\d/.test(nameCalled(value).name ?? "")) isShown = true;
  });
  return isShown;
}
