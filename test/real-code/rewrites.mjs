import { parse } from "@babel/parser";
import * as t from "@babel/types";
import fc from "fast-check";
import { walk } from "../fuzz/syntax.mjs";

/** The longest function, in characters, that counts as small. */
export const smallFunction = 300;

const helpers = `
/** @inline */
function probeRun(block) { const result = block(); return result; }
/** @inline */
function probeId(value) { let copy; copy = value; return copy; }
`;

const parseScript = (text) => parse(text, { attachComment: false }).program;

/** Applies `[offset, text]` pairs. Those at one offset go in in the given order. */
export function insert(text, insertions) {
  let done = 0;
  const parts = insertions
    .toSorted(([a], [b]) => a - b)
    .map(([offset, addition]) => text.slice(done, (done = offset)) + addition);
  return parts.join("") + text.slice(done);
}

function callsOf(program, names) {
  let calls = 0;
  t.traverseFast(program, (node) => {
    if (t.isCallExpression(node) && names.has(node.callee.name)) calls++;
  });
  return calls;
}

/** Marks `@inline` every small function declaration, and every small function that a `const` holds. */
export function markSmallFunctions(text) {
  const program = parseScript(text);
  const insertions = [];
  const names = new Set();
  t.traverseFast(program, (node) => {
    const [only, second] = t.isVariableDeclaration(node, { kind: "const" }) ? node.declarations : [];
    const declaration = t.isFunctionDeclaration(node) ? node : !second && t.isFunction(only?.init) && only;
    if (!declaration || node.end - node.start > smallFunction) return;
    insertions.push([node.start, "/** @inline */ "]);
    names.add(declaration.id.name);
  });
  return { text: insert(text, insertions), names, calls: callsOf(program, names) };
}

/** Wraps about one in `every` value expressions in a call of an inline helper. */
export function wrapExpressions(text, { seed, every }) {
  const program = parseScript(text);
  const draws = fc.sample(fc.nat(2 * every - 1), { seed, numRuns: 10_007, unbiased: true });
  const [opening, closing] = [[], []];
  let seen = 0;
  walk(program, (node, ancestors) => {
    if (!isValue(node, ancestors)) return;
    const draw = draws[seen++ % draws.length];
    if (draw > 1) return;
    // The space parts the call from a keyword, as in `return"text"`.
    opening.push([node.start, draw === 0 && !suspends(node) ? " probeRun(() => (" : " probeId(("]);
    closing.push([node.end, "))"]);
  });
  const names = new Set(["probeRun", "probeId"]);
  const lastDirective = program.directives.at(-1)?.end ?? 0;
  return { text: insert(text, [[lastDirective, helpers], ...closing, ...opening]), names, calls: opening.length };
}

/** Whether a call that gives the same value can take the place of `node`. */
function isValue(node, ancestors) {
  const [parent, grandparent] = [ancestors.at(-1), ancestors.at(-2)];
  if (!t.isExpression(node) || t.isSuper(node) || t.isMetaProperty(parent)) return false;
  if (t.isIdentifier(node) && (!t.isReferenced(node, parent, grandparent) || t.isBinding(node, parent, grandparent))) {
    return false;
  }
  const isTarget =
    ((t.isAssignmentExpression(parent) || t.isForXStatement(parent) || t.isAssignmentPattern(parent)) &&
      parent.left === node) ||
    t.isUpdateExpression(parent) ||
    t.isArrayPattern(parent) ||
    t.isRestElement(parent) ||
    t.isObjectPattern(grandparent);
  const isReference =
    ["typeof", "delete"].includes(parent.operator) ||
    (parent.callee === node && (t.isNewExpression(parent) || t.isMemberExpression(node) || node.name === "eval")) ||
    t.isTaggedTemplateExpression(parent) ||
    (/^Optional/.test(node.type) && /^Optional|Call/.test(parent.type)) ||
    (t.isOptionalCallExpression(parent) && parent.callee === node);
  const isName = (parent.key === node && !parent.computed) || parent.shorthand;
  const takesItsName = (t.isFunction(node) || t.isClass(node)) && !node.id && !t.isCallExpression(parent);
  // In `new a.b()`, a call in place of `a` would take the `new`.
  const user = ancestors.findLast((outer) => !t.isMemberExpression(outer));
  const startsNew = t.isNewExpression(user) && user.callee.start === node.start;
  return !(isTarget || isReference || isName || takesItsName || startsNew);
}

function suspends(node) {
  let found = false;
  t.traverseFast(node, (inner) => void (found ||= t.isAwaitExpression(inner) || t.isYieldExpression(inner)));
  return found;
}

/** The calls of `names` in compiled text. */
export function callsLeft(text, names) {
  return callsOf(parseScript(text), names);
}
