// Uses of names that a later compiler replaces, and that it reads by their shape, their names or their types.
import type * as t from "@babel/types";
import { parentOf } from "./annotations";
import { contains, exportName, isCall, isMember, isTypeOnly, memberName } from "./kinds";
import type { Module } from "./module";
import type { Variable } from "./variable";
import { identifiersOf, variableAt, walk } from "./walk";

export interface Macro {
  /** As it is written, such as `$derived` or `t`. */
  name: string;
  /**
   * A `rune` is a global that may run its argument later, and again. A `text` macro is imported, and may make anything of
   * the code that it is given. A `types` macro is imported, and makes code from a type.
   */
  kind: "rune" | "text" | "types";
}

type MacroUse = (t.CallExpression | t.TaggedTemplateExpression | t.JSXElement) & { macro?: Macro };

const RUNES = ["$state", "$derived", "$effect", "$props", "$bindable", "$inspect", "$host"];
const MAY_DEFER = new Set(["CallExpression", "TaggedTemplateExpression", "AssignmentExpression", "VariableDeclarator"]);
/** The specifiers that babel-plugin-macros handles. Lingui's macros are named the same way. */
const MACRO_SPECIFIER = /[./]macro(?:\.c?js)?$/;
const TYPE_MACRO_SPECIFIER = /^typia(?:\/|$)/;

/** The macro that a call, a tagged template or a JSX element uses. Copies of the node keep it. */
export function macroAt(node: t.Node): Macro | undefined {
  return (node as MacroUse).macro;
}

/** Whether a later compiler needs the types that are written in a function. */
export function usesTypeMacro({ macroUses }: Module, fn: t.Node): boolean {
  return macroUses.some((use) => macroAt(use)!.kind === "types" && contains(fn, use));
}

/** The kind of macro that a variable of a source tree imports. */
export function importedMacroKind({ kind, declarations }: Variable): Macro["kind"] | undefined {
  const node = kind === "import" ? parentOf(parentOf(declarations[0])!) : undefined;
  if (node?.type !== "ImportDeclaration") return undefined;
  const hasAttribute = node.attributes?.some(({ key, value }) => exportName(key) === "type" && value.value === "macro");
  if (hasAttribute || MACRO_SPECIFIER.test(node.source.value)) return "text";
  return TYPE_MACRO_SPECIFIER.test(node.source.value) ? "types" : undefined;
}

/** The rune that a variable of a source tree is declared with. */
export function runeOf({ declarations }: Variable): string | undefined {
  let node: t.Node | undefined = declarations[0];
  while (node && /^(?:Identifier|ObjectProperty|RestElement|\w+Pattern)$/.test(node.type)) node = parentOf(node);
  const macro = node?.type === "VariableDeclarator" && node.init ? macroAt(node.init) : undefined;
  return macro?.kind === "rune" ? macro.name : undefined;
}

/** The uses that start with a name: two in ``styled(Button)`…` ``. */
function usesFrom(node: t.Node): MacroUse[] {
  const parent = parentOf(node)!;
  if (parent.type === "JSXOpeningElement") return [parentOf(parent) as MacroUse];
  if (isMember(parent) || parent.type === "JSXMemberExpression") return parent.object === node ? usesFrom(parent) : [];
  const callee = isCall(parent) ? parent.callee : parent.type === "TaggedTemplateExpression" && parent.tag;
  return callee === node ? [parent as MacroUse, ...usesFrom(parent)] : [];
}

/** Lingui makes a message's id from the names in it, so no value or other name may take their place. */
function pinNames(use: t.Node): void {
  walk(use, (node) => {
    const variable = variableAt(node);
    if (variable && variable.kind !== "global") variable.isPinned = variable.needsName = true;
    return !isTypeOnly(node);
  });
}

/** The variables that a use is the initial value of. */
function declaredWith(use: t.Node): Variable[] {
  const parent = parentOf(use)!;
  return parent.type === "VariableDeclarator" ? identifiersOf(parent.id).map(({ variable }) => variable!) : [];
}

function markUses(variable: Variable, kind: Macro["kind"]): t.Node[] {
  return variable.references.flatMap(usesFrom).flatMap((use) => {
    if (use.macro) return [];
    use.macro = { name: variable.name, kind };
    // What a rune declares changes with no assignment, even as a `const`, and must stay a declaration.
    for (const state of kind === "rune" ? declaredWith(use) : []) state.isVolatile = state.isPinned = true;
    if (kind !== "text") return [use];
    pinNames(use);
    // In `const { t } = useLingui()`, a macro hands out another.
    const isDestructured = (parentOf(use) as t.VariableDeclarator).id?.type === "ObjectPattern";
    return [use, ...(isDestructured ? declaredWith(use).flatMap((handed) => markUses(handed, kind)) : [])];
  });
}

/** Makes a node count as the use of a macro, though it names none. */
export function markMacro(node: t.Node, name: string, kind: Macro["kind"]): t.Node {
  return Object.assign(node, { macro: { name, kind } });
}

/** Marks the uses of the globals with these names as runes, and gives them. */
export function markRunes(globals: Module["globals"], names: string[]): t.Node[] {
  return names.flatMap((name) => globals.get(name) ?? []).flatMap((variable) => markUses(variable, "rune"));
}

/** Marks the uses of macros in a bound tree, and gives them. */
export function markMacros({ globals, imports }: Pick<Module, "globals" | "imports">): t.Node[] {
  const runes = markRunes(globals, RUNES);
  const imported = [...imports.keys()].flatMap((variable) => {
    const kind = importedMacroKind(variable);
    return kind ? markUses(variable, kind) : [];
  });
  return [...runes, ...imported];
}

/** Whether a later compiler may run the code inside a node later or again, as Solid does with the braces of JSX. */
export function isDeferred(node: t.Node): boolean {
  const { type } = node;
  if (type === "JSXExpressionContainer" || type === "JSXSpreadAttribute" || type === "JSXSpreadChild") return true;
  const kind = MAY_DEFER.has(type) ? macroAt(node)?.kind : undefined;
  return kind === "rune" || kind === "text";
}

/** Whether a node is `jest.mock(…)`. Jest rejects a mock factory that names variables from outside it. */
export function isJestMock(node: t.Node): boolean {
  const callee = isCall(node) ? node.callee : undefined;
  return isMember(callee) && memberName(callee) === "mock" && variableAt(callee.object)?.name === "jest";
}
