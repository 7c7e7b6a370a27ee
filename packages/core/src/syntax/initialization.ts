// Marks the references that may run before their variable is initialised. Only those can throw.
import type * as t from "@babel/types";
import { append } from "../base/memo";
import { someAround } from "./uses";
import { parentOf } from "./annotations";
import { declaredBy, declarationIn } from "./declared";
import { statementsIn } from "./flow";
import { contains, isFunction, isLambda, isLoop } from "./kinds";
import type { Reference, Variable } from "./variable";

function startOfNamespace(variable: Variable): number | null | undefined {
  return statementsIn(variable.scope!)?.find((node) => declaredBy(node)[0]?.variable === variable)?.start;
}

/** The offset from which the variable surely has its value. */
function readyAt(variable: Variable): number {
  let node: t.Node | undefined = variable.declarations[0];
  if (!node) return startOfNamespace(variable) ?? 0;
  for (let parent = parentOf(node)!; ; node = parent, parent = parentOf(node)!) {
    if (isFunction(parent) || parent.type === "CatchClause") return node.end!;
    if (parent.type.endsWith("Declaration")) return parent.end!;
    if (parent.type !== "VariableDeclarator") continue;
    const loop = parentOf(parentOf(parent)!);
    if (isLoop(loop) && "right" in loop) return loop.right.end!;
    // Nothing runs between making a function and storing it.
    return isLambda(parent.init) && parent.id === node ? parent.init.start! : parent.end!;
  }
}

/** The outermost function declaration between a node and a scope. Such a function can run ahead of its place. */
function hoistedAround(node: t.Node, scope: t.Node): t.FunctionDeclaration | undefined {
  let found: t.FunctionDeclaration | undefined;
  for (let parent = parentOf(node); parent && parent !== scope; parent = parentOf(parent)) {
    if (parent.type === "FunctionDeclaration" && parent.id?.variable?.scope === scope) found = parent;
  }
  return found;
}

/** For each function that a scope declares, the first offset in that scope from which it can be reached. */
function earliestUses(scope: t.Node, functions: Variable[]): Map<Variable, number> {
  const uses: [offset: number, used: Variable][] = [];
  const usedBy = new Map<Variable, Variable[]>(functions.map((variable) => [variable, []]));
  for (const variable of functions) {
    // A pinned function may be reached by its name alone: as a global, or as the `var` that a sloppy block makes of it.
    if (variable.isVolatile || variable.isPinned) uses.push([0, variable]);
    for (const reference of variable.references) {
      if (parentOf(reference)!.type === "ExportSpecifier") continue;
      const user = hoistedAround(reference, scope)?.id?.variable;
      if (user) usedBy.get(user)?.push(variable);
      if (!user || !usedBy.has(user)) uses.push([user ? 0 : reference.start!, variable]);
    }
  }
  const earliest = new Map<Variable, number>();
  for (const [offset, first] of uses.sort((a, b) => a[0] - b[0])) {
    for (const pending = [first]; pending.length > 0;) {
      const variable = pending.pop()!;
      if (earliest.has(variable)) continue;
      earliest.set(variable, offset);
      for (const used of usedBy.get(variable)!) pending.push(used);
    }
  }
  return earliest;
}

/** The top-level functions that another module can reach before the first statement of this one has run. */
function reachableFromOutside(functions: Variable[]): Set<Variable | undefined> {
  const reached = new Set<Variable | undefined>(functions.filter(({ isExported }) => isExported));
  const usedBy = new Map<Variable | undefined, Variable[]>();
  for (const variable of functions) {
    for (const reference of variable.references) {
      const user = hoistedAround(reference, variable.scope!);
      if (user) append(usedBy, user.id!.variable, variable);
      else if (isInDefaultFunction(reference)) reached.add(variable);
    }
  }
  for (const user of reached) for (const used of usedBy.get(user) ?? []) reached.add(used);
  return reached;
}

/** `export default function () {}` is hoisted too, though it has no name. */
function isInDefaultFunction(node: t.Node): boolean {
  return someAround(node, (parent) => parent.type === "FunctionDeclaration" && !parent.id);
}

function isInSameCase(variable: Variable, reference: Reference): boolean {
  const { cases } = variable.scope as t.SwitchStatement;
  const branch = cases.find((branch) => contains(branch, variable.declarations[0]))!;
  return contains(branch, reference) && !hoistedAround(reference, variable.scope!);
}

function markExposed({ body }: t.Program, exposed: Set<Variable | undefined>): void {
  for (const node of body.map(declarationIn)) {
    if (node.type === "FunctionDeclaration" && (!node.id || exposed.has(node.id.variable))) node.isExposed = true;
  }
}

function isSetOnce({ declarations: [name, another], references, scope, isPinned }: Variable): boolean {
  const declarator = name && !another && !isPinned ? parentOf(name) : undefined;
  if (declarator?.type !== "VariableDeclarator" || !declarator.init) return false;
  let list = parentOf(parentOf(declarator)!)!;
  if (list.type === "ExportNamedDeclaration") list = parentOf(list)!;
  const runsWithScope = list === scope || (isFunction(scope) && list === scope.body);
  return runsWithScope && !references.some(({ isAssigned }) => isAssigned);
}

export function markTdzReferences(program: t.Program, variables: Variable[]): void {
  const functionsByScope = new Map<t.Node, Variable[]>();
  for (const variable of variables) {
    if (variable.kind === "function") append(functionsByScope, variable.scope!, variable);
  }
  const earliestByScope = new Map([...functionsByScope].map(([scope, all]) => [scope, earliestUses(scope, all)]));
  const exposed = reachableFromOutside(variables.filter(({ kind, isTopLevel }) => kind === "function" && isTopLevel));
  markExposed(program, exposed);

  for (const variable of variables) {
    const { kind } = variable;
    const scope = variable.scope!;
    variable.isSetOnce = kind === "var" && isSetOnce(variable);
    if (
      (kind === "var" && !variable.isSetOnce) ||
      kind === "function" ||
      kind === "import" ||
      (kind === "self" && isFunction(scope))
    )
      continue;
    const ready = kind === "self" ? Infinity : readyAt(variable);
    for (const reference of variable.references) {
      const hoisted = kind === "param" ? undefined : hoistedAround(reference, scope)?.id?.variable;
      let runsAt = reference.start!;
      if (hoisted) runsAt = hoisted.kind === "function" ? (earliestByScope.get(scope)!.get(hoisted) ?? Infinity) : 0;
      if (runsAt < ready || (scope.type === "SwitchStatement" && !isInSameCase(variable, reference))) {
        if (kind === "var") reference.mayBeUnset = "always";
        else reference.mayBeInTdz = parentOf(reference)!.type !== "ExportSpecifier";
      } else if (variable.isTopLevel && (hoisted ? exposed.has(hoisted) : isInDefaultFunction(reference))) {
        if (kind === "var") reference.mayBeUnset = "in a cycle";
        else reference.mayBeInTdzInCycle = true;
      }
    }
  }
}

/** Does so for each `var` of a function that is set once, before anything can read it. */
export function turnVarsIntoConsts(variables: Variable[]): void {
  for (const variable of variables) {
    const { isSetOnce, isVolatile, references, declarations, scope } = variable;
    if (!isSetOnce || isVolatile || !isFunction(scope) || references.some(({ mayBeUnset }) => mayBeUnset)) continue;
    const declaration = parentOf(parentOf(declarations[0])!) as t.VariableDeclaration;
    if (declaration.declarations.length > 1) continue;
    declaration.kind = variable.kind = "const";
    variable.isWritten = variable.isSetOnce = false;
    scope.hoisted = scope.hoisted!.filter((other) => other !== variable);
  }
}
