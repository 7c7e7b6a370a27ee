// What a module exports for the sake of its pasted bodies. It does not depend on who calls them.
import type * as t from "@babel/types";
import { accessOn, isInFunction } from "../syntax/uses";
import { callOfCallee, inlineCallOf } from "./calls";
import { constEnumMember } from "./const-enums";
import { factsOf, isWriteTarget } from "./facts";
import {
  inlineFunctionsOf,
  inlineFunctionAliasedBy,
  inlineFunctionExportedAs,
  type InlineFunction,
} from "./inline-functions";
import { namesMarks } from "./marks";
import { isTypeMarker, markerOf, meaningOf, meaningOfVariable } from "./meaning";
import { variableHolding } from "./members";
import { perCompilation, type Compilation } from "./compilation";
import { parentOf } from "../syntax/annotations";
import { isImmutable } from "../ir/effects";
import { isAnonymous } from "../syntax/inferred-name";
import { contains, isCall, isClass, isMember, isUsing, memberName } from "../syntax/kinds";
import { importedMacroKind, runeOf } from "../syntax/macros";
import { remoteDirectiveOf, type Module } from "../syntax/module";
import { Variable, type Reference } from "../syntax/variable";
import { someNode, variableAt } from "../syntax/walk";
import { tagOfCall } from "../policy/call-tags";
import { functionHeldBy, untaggedFunction } from "./untagged";
import { madeFunctionOf } from "./made-functions";
import { hiddenExportsOfPackage } from "./package-links";

export type Hidden = { kind: "value" | "getter" | "setter"; variable: Variable } | { kind: "meta"; path: string[] };

export function hiddenName({ source }: Module, hidden: Hidden): string {
  if (hidden.kind === "meta") return `__inline_${["import", ...hidden.path].join("$")}_${source.id}`;
  return `__inline_${hidden.variable.name}_${source.id}${{ value: "", getter: "_get", setter: "_set" }[hidden.kind]}`;
}

/** Whether a module is our own output. Its code may have changed so that it would now get other exports. */
export function isOurOutput(compilation: Compilation, module: Module): boolean {
  const { exports, source } = module;
  const isHidden = (name: string): boolean =>
    name.startsWith("__inline_") && name.replace(/_[gs]et$/, "").endsWith(`_${source.id}`);
  return [...exports.keys()].some(isHidden) || namesMarks(compilation, module);
}

/** Whether a module sets its exports as CommonJS does, which an `export` would change or be lost to. */
function assignsExports({ program, globals }: Module): boolean {
  const isChanged = (node: t.Node): boolean => {
    const user = parentOf(node)!;
    return isWriteTarget(node) || isCall(user) || (isMember(user) && user.object === node && isWriteTarget(user));
  };
  const ofModule = (globals.get("module")?.references ?? []).map((node) => parentOf(node)!);
  const objects = [
    ...(globals.get("exports")?.references ?? []),
    ...ofModule.filter((user) => isMember(user) && memberName(user) === "exports"),
  ];
  return program.body.some(({ type }) => type === "TSExportAssignment") || objects.some(isChanged);
}

export function takesExports(module: Module): boolean {
  return module.program.sourceType === "module" && !assignsExports(module) && !remoteDirectiveOf(module);
}

/** The functions of a body's own module that may be pasted with it: by their tag, an alias, or a tag at a call. */
export function functionsUsedBy({ node, module }: InlineFunction): InlineFunction[] {
  const isAskedAt = (use: t.Node): boolean => {
    const call = contains(node, use) && callOfCallee(use);
    return !!call && tagOfCall(call)?.name === "inline";
  };
  return [...factsOf(node).free].flatMap((variable) => {
    const tagged = inlineFunctionsOf(module).byVariable.get(variable);
    if (tagged || module.source.libraryFormat === 1) return tagged ?? [];
    const held = functionHeldBy(variable);
    const asked = held && variable.references.some(isAskedAt) ? untaggedFunction(held, module) : undefined;
    return asked ?? inlineFunctionAliasedBy(module, variable) ?? [];
  });
}

/** The inline functions whose bodies other files can get: the exported ones, the members, and what those call. */
export function exposedFunctions(module: Module): Set<InlineFunction> {
  const { members } = inlineFunctionsOf(module);
  const exported = [...module.exports.keys()].map((name) => inlineFunctionExportedAs(module, name));
  const aliased = [...(module.source.libraryFormat === 1 ? [] : module.exports.values())].map((value) =>
    value instanceof Variable ? inlineFunctionAliasedBy(module, value) : undefined,
  );
  const exposed = new Set([...exported, ...aliased, ...members].filter((fn) => fn !== undefined));
  for (const fn of exposed) for (const used of functionsUsedBy(fn)) if (!isInFunction(used.node)) exposed.add(used);
  return exposed;
}

function isFoldedEverywhere(compilation: Compilation, variable: Variable, fn: InlineFunction): boolean {
  const isFolded = (node: t.Node): boolean => {
    const user = accessOn(node);
    return !!user && (constEnumMember(compilation, user, fn.module) !== undefined || isFolded(user));
  };
  return !someNode(fn.node, (node) => variableAt(node) === variable && !isFolded(node));
}

/** Babel's CommonJS output takes `f ??= () => {}` apart if `f` is exported, and the function loses its name. */
function namesLogically(node: t.Node): boolean {
  return node.type === "AssignmentExpression" && node.operator !== "=" && isAnonymous(node.right);
}

/** CommonJS output does not keep an `export { x as y }` up to date for these writes. */
function isWrittenUnseen({ isWritten, references, declarations, kind }: Variable): boolean {
  const isPlain = (node: Reference): boolean =>
    !node.isWrapped &&
    /^(?:Assignment|Update)Expression$/.test(parentOf(node)!.type) &&
    !namesLogically(parentOf(node)!);
  const isPlainVar = declarations.length === 1 && parentOf(parentOf(parentOf(declarations[0])!)!)?.type === "Program";
  return (
    isWritten && ((kind === "var" && !isPlainVar) || references.some((node) => isWriteTarget(node) && !isPlain(node)))
  );
}

/** In CommonJS, tsc matches `export { x as y }` by name, and exports the `x` of a block outside functions too. */
function hasNamesakeInBlock({ variables, source }: Module, { name }: Variable): boolean {
  const isNamesake = (other: Variable): boolean =>
    other.name === name &&
    !other.isTopLevel &&
    /^(?:let|const|class)$/.test(other.kind) &&
    other.declarations.some((node) => !isInFunction(node));
  // A library of format 1 was built without this rule.
  return source.libraryFormat !== 1 && variables.some(isNamesake);
}

/** Whether `export { x as y }` is a live binding under every compiler, and changes nothing else. */
function canExportAsIs(module: Module, variable: Variable): boolean {
  if (hasNamesakeInBlock(module, variable)) return false;
  // In CommonJS, tsc copies a default import once.
  if (variable.kind === "import") return parentOf(variable.declarations[0])?.type !== "ImportDefaultSpecifier";
  // Svelte refuses to export derived state, and state that is assigned to. Format 1 was built without this rule.
  const rune = module.source.libraryFormat !== 1 && runeOf(variable);
  if (rune && (rune === "$derived" || variable.isWritten)) return false;
  // Exporting a `const` changes the error for assigning to it.
  if (variable.kind === "const" && variable.isWritten) return false;
  // Babel moves what follows a top-level `using` into a `try`, and its CommonJS exports lose track of it.
  return !isWrittenUnseen(variable) && !module.program.body.some(isUsing);
}

function mayCheckTypes(compilation: Compilation, { node, module }: InlineFunction): boolean {
  const isCheck = (inner: t.Node): boolean =>
    inner.type === "TSInstantiationExpression" ||
    (isCall(inner) && (!!inner.typeParameters || isTypeMarker(markerOf(compilation, inner.callee, module))));
  return someNode(node, isCheck);
}

/** The private classes that a type check in a body may need. */
function checkedClasses(module: Module): Variable[] {
  return [...module.topLevel.values()].filter(
    ({ kind, name, isExported }) => kind === "class" && !isExported && module.typeNames.has(name),
  );
}

export const hiddenExportsOfBody = perCompilation((compilation, fn: InlineFunction): Hidden[] => {
  const { module } = fn;
  const all: Hidden[] = [];
  const { free, written, metaPaths } = factsOf(fn.node);
  for (const path of metaPaths) all.push({ kind: "meta", path });
  for (const used of free) {
    const variable = used.kind === "self" && isClass(used.scope) ? variableHolding(used.scope) : used;
    const meaning = variable?.isTopLevel ? meaningOfVariable(compilation, variable, module) : undefined;
    if (!variable?.isTopLevel || meaning?.kind === "marker" || isFoldedEverywhere(compilation, used, fn)) continue;
    // The import of a macro is gone when the module runs.
    if (importedMacroKind(variable) === "text") continue;
    const isGetterOnly = !canExportAsIs(module, variable);
    if (!isGetterOnly) all.push({ kind: "value", variable });
    if (isGetterOnly || (!module.source.inModulePackage && !isImmutable(variable)))
      all.push({ kind: "getter", variable });
    if (written.has(variable)) all.push({ kind: "setter", variable });
  }
  return all;
});

/** Whether a hidden export is an inline function, or its namespace, that a body does nothing with but call. */
export function isOnlyCalled(compilation: Compilation, hidden: Hidden, { node, module }: InlineFunction): boolean {
  const isCalled = (use: t.Node): boolean => {
    const kind = meaningOf(compilation, use, module)?.kind;
    return kind === "namespace" ? isCalled(parentOf(use)!) : kind === "function" && !!callOfCallee(use);
  };
  const uses = "variable" in hidden ? hidden.variable.references.filter((use) => contains(node, use)) : [];
  return uses.length > 0 && uses.every(isCalled);
}

const bodiesOf = (module: Module): InlineFunction[] =>
  takesExports(module) && !module.source.package ? [...exposedFunctions(module)] : [];

/** The exported functions that a tagged function makes, and those that they use. A library's users may see other makers. */
function madeBodiesOf(compilation: Compilation, module: Module): Set<InlineFunction> {
  const bodies = new Set<InlineFunction>();
  if (!takesExports(module) || module.source.package || module.source.fromLibrary) return bodies;
  for (const value of module.exports.values()) {
    const fn = value instanceof Variable ? madeFunctionOf(compilation, value, module, false) : undefined;
    if (fn && !inlineCallOf(compilation, fn.making!, module)!.fn.module.source.package) bodies.add(fn);
  }
  for (const fn of bodies) for (const used of functionsUsedBy(fn)) if (!isInFunction(used.node)) bodies.add(used);
  return bodies;
}

export function hiddenClassesOf(compilation: Compilation, module: Module): Hidden[] {
  const classes = checkedClasses(module);
  const isNeeded = classes.length > 0 && bodiesOf(module).some((fn) => mayCheckTypes(compilation, fn));
  return isNeeded ? classes.map((variable) => ({ kind: "value", variable })) : [];
}

export const ownHiddenExports = perCompilation((compilation, module: Module): Map<string, Hidden> => {
  const all = [
    ...[...bodiesOf(module), ...madeBodiesOf(compilation, module)].flatMap((fn) =>
      hiddenExportsOfBody(compilation, fn),
    ),
    ...hiddenClassesOf(compilation, module),
    ...(module.source.package && takesExports(module) ? hiddenExportsOfPackage(module) : []),
  ];
  const named = all.map((hidden): [string, Hidden] => [hiddenName(module, hidden), hidden]);
  // Our own output gains no exports, so callers can count only on those that it has.
  return new Map(isOurOutput(compilation, module) ? named.filter(([name]) => module.exports.has(name)) : named);
});
