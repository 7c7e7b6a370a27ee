import * as t from "@babel/types";
import { childrenOf } from "../fuzz/syntax.mjs";

/**
 * Resolves every name by the rules of the language, with no help from the engine, and compares that with the
 * `variable` that the engine gave each identifier before it moved any code.
 */
export function changedBindings(program) {
  const variables = new Map();
  const bindings = new Map();
  const faults = [];
  const pair = (table, key, value) => (table.has(key) ? table.get(key) === value : table.set(key, value));

  visit(program, [], (identifier, scopes) => {
    const { name, variable } = identifier;
    const binding = scopes.findLast((scope) => scope.has(name))?.get(name);
    // In sloppy code a function in a block also makes a `var`, which this resolver does not model.
    if (binding?.isAmbiguous || (variable.kind === "var" && variable.isPinned && variable.isVolatile)) return;
    if (variable.kind === "global") {
      if (binding) faults.push(`the global \`${name}\` is captured`);
    } else if (!binding) {
      faults.push(`\`${name}\` has lost its declaration`);
    } else {
      if (!pair(variables, binding, variable)) faults.push(`two variables have become one \`${name}\``);
      if (!pair(bindings, variable, binding)) faults.push(`the variable \`${name}\` has become two`);
    }
  });
  return faults;
}

function visit(node, outside, check) {
  if (node.variable && node.name !== "arguments") check(node, outside);
  const inside = [...outside, ...scopesOf(node)];
  for (const child of childrenOf(node)) {
    const standsOutside =
      child === node.discriminant || child === node.key || (child === node.id && t.isDeclaration(node));
    if (t.isFunctionExpression(node) && child === node.id) {
      visit(child, inside.slice(0, -1), check);
      continue;
    }
    const isBody = t.isFunction(node) && child === node.body;
    visit(child, standsOutside ? outside : isBody ? [...inside, varScope(child, inside.at(-1))] : inside, check);
  }
}

const scope = (names) => new Map(names.map((name) => [name, {}]));

function namesIn(node) {
  if (t.isTSEnumDeclaration(node) || t.isTSModuleDeclaration(node)) return [node.id.name];
  return node ? Object.keys(t.getOuterBindingIdentifiers(node)) : [];
}

function scopesOf(node) {
  if (t.isFunction(node)) {
    const parameters = node.params.flatMap((parameter) => namesIn(parameter.parameter ?? parameter));
    return [scope(t.isFunctionExpression(node) ? namesIn(node.id) : []), scope(parameters)];
  }
  if (t.isClass(node)) return [scope(namesIn(node.id))];
  if (t.isCatchClause(node)) return [scope(namesIn(node.param))];
  if (t.isFor(node)) return [scope(lexicalNames([node.init ?? node.left]))];
  if (t.isSwitchStatement(node)) return [scope(lexicalNames(node.cases.flatMap(({ consequent }) => consequent)))];
  if (t.isTSEnumDeclaration(node)) return [scope(node.members.map(({ id }) => id.name ?? id.value))];
  if (t.isProgram(node) || t.isStaticBlock(node) || t.isTSModuleBlock(node))
    return [varScope(node, new Map()), scope(lexicalNames(node.body))];
  return t.isBlockStatement(node) ? [scope(lexicalNames(node.body))] : [];
}

function lexicalNames(statements) {
  const declarations = statements.map((statement) => statement?.declaration ?? statement);
  return declarations.filter((node) => t.isDeclaration(node) && node.kind !== "var").flatMap(namesIn);
}

/** A `var` with the name of a parameter may count as one variable or as two, so it is not judged. */
function varScope(body, parameters) {
  const names = t.isExpression(body) ? [] : varNames(body);
  for (const name of names) if (parameters.has(name)) parameters.get(name).isAmbiguous = true;
  return new Map(names.map((name) => [name, parameters.get(name) ?? {}]));
}

function varNames(node) {
  if (t.isVariableDeclaration(node, { kind: "var" })) return namesIn(node);
  return childrenOf(node).flatMap((child) =>
    t.isExpression(child) || t.isFunction(child) || t.isClass(child) ? [] : varNames(child),
  );
}
