// What the template and the compiler of a Vue or Svelte component may do with its scripts.
import type * as t from "@babel/types";
import type { Template } from "../api";
import type { Bindings } from "./bind";
import { markMacro, markRunes } from "./macros";
import { globalVariable } from "./variable";

/** These must stay where they are written, and props change with no assignment, just as with Svelte's runes. */
const VUE_MACROS = "defineProps withDefaults defineModel defineEmits defineExpose defineOptions defineSlots".split(" ");

/** `$: …`, which Svelte runs again when a name that it mentions changes. */
export const isReactiveStatement = (node: t.Node | undefined): node is t.LabeledStatement =>
  node?.type === "LabeledStatement" && node.label.name === "$";

/** The template may read any name that it has, and assign to it. No new variable may take such a name either. */
function exposeToTemplate({ topLevel, globals }: Bindings, { names }: Template): void {
  // Svelte reads the store `count` for `$count`.
  for (const name of [...names, ...globals.keys()].flatMap((name) => [name, name.replace(/^\$(?=.)/, "")])) {
    const variable = topLevel.get(name);
    if (variable) variable.isPinned = variable.isExported = true;
    else if (!globals.has(name)) globals.set(name, globalVariable(name));
  }
  // An exported one is a prop, which the parent sets.
  for (const variable of topLevel.values()) variable.isVolatile ||= variable.kind === "let" || variable.kind === "var";
}

/** The places that Svelte reads by their shape: `$: total = …` declares `total`, and a prop's default is lazy. */
function markPlacesOfSvelte(statement: t.Statement): t.Node[] {
  if (isReactiveStatement(statement)) {
    const { body } = statement;
    const isAssignment = body.type === "ExpressionStatement" && body.expression.type === "AssignmentExpression";
    return [statement, ...(isAssignment ? [body.expression] : [])].map((node) => markMacro(node, "$:", "text"));
  }
  const props = statement.type === "ExportNamedDeclaration" ? statement.declaration : undefined;
  const isProp = props?.type === "VariableDeclaration" && props.kind !== "const";
  return isProp ? props.declarations.map((node) => markMacro(node, "export let", "rune")) : [];
}

/** Marks a bound tree, and gives the uses of the framework's macros. */
export function markComponent(program: t.Program, bindings: Bindings, template: Template): t.Node[] {
  exposeToTemplate(bindings, template);
  return template.framework === "vue"
    ? markRunes(bindings.globals, VUE_MACROS)
    : program.body.flatMap(markPlacesOfSvelte);
}
