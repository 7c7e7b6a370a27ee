import generator from "@babel/generator";
import * as t from "@babel/types";
import { nameCalled, parseFile, walk } from "./syntax.mjs";

const generate = generator.default ?? generator;

/**
 * Gives `outer.*` and `boundary` their meaning with no inlining: a jump is an exception that no `catch` of the program
 * sees, that closes iterators as `break` does, and that its target turns into the real statement.
 */
export function modelJumps(files) {
  if (!Object.values(files).some((text) => text.includes('"inline-ts"'))) return files;
  return Object.fromEntries(Object.entries(files).map(([file, text]) => [file, rewrite(parseFile(file, text))]));
}

/** Whether an `outer.return` leaves more than one lambda. The model takes them all as pasted. */
export function hasDeepReturn(files) {
  let isFound = false;
  for (const [file, text] of Object.entries(files)) {
    walk(parseFile(file, text).program, (node, ancestors) => {
      if (!t.matchesPattern(node, "outer.return")) return;
      const left = ancestors.slice(ancestors.indexOf(functionAround(ancestors)) + 1);
      isFound ||= left.filter((around) => t.isFunction(around)).length > 1;
    });
  }
  return isFound;
}

function rewrite(ast) {
  const markers = ast.program.body.filter((statement) => statement.source?.value === "inline-ts");
  const imported = markers.flatMap(({ specifiers }) => specifiers.map(({ local }) => local.name));
  const isMarker = (node, name) => imported.includes(name) && t.isIdentifier(node, { name });
  const targets = new Map();
  const edits = [];
  walk(ast.program, (node, ancestors) => {
    if (t.isCatchClause(node)) edits.push(() => passJumpsOn(node));
    if (t.isForOfStatement(node)) {
      const statement = ancestors[ancestors.findLastIndex((outer) => !t.isLabeledStatement(outer)) + 1] ?? node;
      edits.push(() => closeAsBreak(node, statement));
    }
    if (!t.isCallExpression(node)) return;
    if (isMarker(node.callee, "boundary")) node.callee = jumpMethod("boundary");
    if (!isMarker(node.callee.object, "outer")) return;
    const kind = node.callee.property.name;
    const target = kind === "return" ? functionAround(ancestors) : loopAround(ancestors);
    if (!target) throw new Error(`outer.${kind} has no target`);
    if (!targets.has(target)) targets.set(target, `${node.start}:${ast.end}`);
    node.callee = jumpMethod("make");
    node.arguments.unshift(t.stringLiteral(targets.get(target)), t.stringLiteral(kind));
  });
  for (const [target, name] of targets) land(target, name);
  for (const edit of edits) edit();
  ast.program.body = ast.program.body.filter((statement) => !markers.includes(statement));
  return generate(ast).code;
}

function isInlinedLambda(node, parent) {
  if (!parent.arguments?.includes(node)) return t.isAssignmentPattern(parent);
  return /^([fm]\d+|boundary$)/.test(nameCalled(parent.callee).name ?? "");
}

function functionAround(ancestors) {
  const innermost = ancestors.findLastIndex((node) => t.isFunction(node));
  const isLiteral = (node) => /^(?:(?:Object|Array)Expression|ObjectProperty)$/.test(node.type);
  // A jump also leaves the lambda that it is written in if that stands in a literal among the arguments.
  const argument = ancestors.findLastIndex((node, index) => index < innermost && !isLiteral(node)) + 1;
  const isLeft = (index) => isInlinedLambda(ancestors[index], ancestors[index - 1]);
  return ancestors.findLast((node, index) => t.isFunction(node) && !isLeft(index === innermost ? argument : index));
}

function loopAround(ancestors) {
  const lambda = ancestors.findLastIndex((node) => t.isFunction(node));
  return ancestors.findLast((node, index) => index < lambda && t.isLoop(node) && node.body === ancestors[index + 1]);
}

const jumpMethod = (name) => t.memberExpression(t.identifier("Jump"), t.identifier(name));

/** A statement that is printed as it is given. */
const raw = (text) => t.expressionStatement({ type: "Identifier", name: text });

function guard(statements, handling) {
  const handler = t.blockStatement([raw(`if (Jump.is($thrown)) { ${handling} } throw $thrown`)]);
  return t.tryStatement(t.blockStatement(statements), t.catchClause(t.identifier("$thrown"), handler));
}

function land(target, name) {
  const action = t.isLoop(target) ? 'if ($thrown.kind === "break") break; else continue;' : "return $thrown.value;";
  const body = t.isExpression(target.body) ? t.returnStatement(target.body) : target.body;
  target.body = t.blockStatement([guard([body], `if ($thrown.target === "${name}") { ${action} }`)]);
}

function passJumpsOn(clause) {
  clause.param ??= t.identifier("$thrown");
  clause.body.body.unshift(raw(`if (Jump.is(${clause.param.name})) throw ${clause.param.name}`));
}

function closeAsBreak(loop, statement) {
  loop.body = guard([loop.body], "$pending = $thrown; break;");
  const block = t.blockStatement([raw("let $pending"), { ...statement }, raw("if ($pending) throw $pending")]);
  Object.assign(statement, block);
}
