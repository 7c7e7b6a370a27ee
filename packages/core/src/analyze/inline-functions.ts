// Reads the tags of one file into the list of its inline functions.
import type * as t from "@babel/types";
import { closest } from "fastest-levenshtein";
import type { Text } from "../diagnostics/catalogue";
import type { Problem } from "../diagnostics/diagnostic";
import { annotations } from "../diagnostics/texts/functions";
import { hasAnyTag } from "../policy/filter";
import { isCall, isClass, isFunction, parametersOf } from "../syntax/kinds";
import { spanOf, type Module } from "../syntax/module";
import type { Variable } from "../syntax/variable";
import { identifiersOf, someNode, walk } from "../syntax/walk";
import { memoized } from "../base/memo";
import { markableOf, nameOfHolder, type Markable } from "./markable";
import { tagsOf, type Tag } from "../policy/tags";
import { onlyValueOf, untaggedFunction } from "./untagged";

export interface InlineFunction extends Markable {
  node: t.Function;
  /** For a function that an inline call made: that call, in the body. */
  making?: t.CallExpression;
  /** Whether nothing asked for its expansion, so that a call stays with no warning. */
  isQuiet?: boolean;
  module: Module;
  /** The parameters, and the names in their patterns, that carry a tag. */
  tagged: Map<Variable, "noinline" | "crossinline">;
  reified: t.TSTypeParameter[];
}

export interface InlineFunctions {
  all: InlineFunction[];
  byNode: Map<t.Node, InlineFunction>;
  byVariable: Map<Variable, InlineFunction>;
  members: InlineFunction[];
  problems: Problem[];
}

type Complain = (text: Text, at: Tag) => void;

/** The variable of a parameter that is one plain name, with or without a default. */
export function variableOfParameter(parameter: t.Node | undefined): Variable | undefined {
  const name = parameter?.type === "AssignmentPattern" ? parameter.left : parameter;
  return name?.type === "Identifier" ? name.variable : undefined;
}

export function typeParametersOf(fn: t.Function): t.TSTypeParameter[] {
  return fn.typeParameters?.type === "TSTypeParameterDeclaration" ? fn.typeParameters.params : [];
}

function nameOf(node: t.Node): string | undefined {
  return node.type === "TSTypeParameter" ? node.name : variableOfParameter(node)?.name;
}

/** The tags that stand directly before a parameter or a type parameter. */
export function tagsInPlace(fn: t.Function): [Tag, t.Node][] {
  return [...typeParametersOf(fn), ...parametersOf(fn)].flatMap((node) =>
    tagsOf(node)
      .filter((tag) => tag.name !== "inline")
      .map((tag): [Tag, t.Node] => [tag, node]),
  );
}

function namedBy(tag: Tag, fn: t.Function, complain: Complain): [Tag, t.Node][] {
  const candidates: t.Node[] = tag.name === "reified" ? typeParametersOf(fn) : parametersOf(fn).flatMap(identifiersOf);
  const known = candidates.flatMap((node) => nameOf(node) ?? []);
  if (tag.names.length === 0) complain(annotations.namesNothing(tag.name, undefined, known), tag);
  const more = tag.more.every((word) => known.includes(word)) ? tag.more : [];
  return [...tag.names, ...more].flatMap((name): [Tag, t.Node][] => {
    const node = candidates.find((candidate) => nameOf(candidate) === name);
    if (!node) complain(annotations.namesNothing(tag.name, name, known.length > 0 ? [closest(name, known)] : []), tag);
    return node ? [[tag, node]] : [];
  });
}

function applyTags(fn: InlineFunction, tags: Tag[], complain: Complain): void {
  const named = tags.filter((tag) => tag.name !== "inline").flatMap((tag) => namedBy(tag, fn.node, complain));
  for (const [tag, node] of [...named, ...tagsInPlace(fn.node)]) {
    const variable = variableOfParameter(node);
    if (tag.name === "reified" && node.type === "TSTypeParameter") {
      if (!fn.reified.includes(node)) fn.reified.push(node);
    } else if (!variable || tag.name === "reified" || tag.name === "inline") {
      complain(annotations.misplaced(tag.name), tag);
    } else if ((fn.tagged.get(variable) ?? tag.name) !== tag.name) {
      complain(annotations.contradicts(variable.name), tag);
    } else fn.tagged.set(variable, tag.name);
  }
}

function complainOfStrayTags(fn: t.Function, tags: Tag[], complain: Complain): void {
  const isParameter = (name: string): boolean => parametersOf(fn).some((node) => nameOf(node) === name);
  // A `@noinline` that names no parameter is Closure Compiler's.
  const ours = tags.filter((tag) => tag.name !== "noinline" || tag.names.some(isParameter));
  for (const tag of [...ours, ...tagsInPlace(fn).map(([tag]) => tag)]) complain(annotations.lacksInline(tag.name), tag);
}

/** The methods that the option `packages` takes. The tags in a package's comments are for other tools. */
function listedMethodsOf(module: Module): InlineFunction[] {
  const { methods } = module.source.package!;
  const found: InlineFunction[] = [];
  if (methods.length === 0) return found;
  walk(module.program, (node) => {
    const isMethod = node.type === "FunctionExpression" || (node.type === "ClassMethod" && node.kind === "method");
    const fn = isMethod ? untaggedFunction(node, module) : undefined;
    if (fn?.holder && methods.includes(`${nameOfHolder(fn.holder)}.${fn.name}`)) found.push(fn);
  });
  return found;
}

export const inlineFunctionsOf = memoized((module: Module): InlineFunctions => {
  const found: InlineFunctions = { all: [], byNode: new Map(), byVariable: new Map(), members: [], problems: [] };
  if (module.source.package) {
    const members = listedMethodsOf(module);
    return { ...found, all: members, members, byNode: new Map(members.map((fn) => [fn.node, fn])) };
  }
  if (!module.comments.some(({ value }) => hasAnyTag(value))) return found;
  const complain: Complain = (text, at) => found.problems.push({ text, span: spanOf(module, at) });
  const complainMildly: Complain = (text, at) => complain({ ...text, code: "tag-ignored" }, at);
  let hasOverloads = false;

  walk(module.program, (node) => {
    hasOverloads ||= node.type === "TSDeclareFunction" || node.type === "TSDeclareMethod";
    if (node.type === "ClassAccessorProperty") {
      for (const tag of tagsOf(node)) if (tag.name === "inline") complain(annotations.accessorField, tag);
    }
    const markable = isFunction(node) && markableOf(node, hasOverloads);
    if (!markable) return;
    const tags = markable.commented.flatMap(tagsOf);
    const mark = tags.find((tag) => tag.name === "inline");
    // A library of format 1 was built when a tag on such a function had no effect.
    if (markable.isInferred && (!mark || module.source.libraryFormat === 1)) return;
    if (!mark) return complainOfStrayTags(node, tags, complain);
    if (markable.variable?.isWritten && !markable.isInferred)
      return complain(annotations.reassigned(markable.name), mark);
    const fn: InlineFunction = { ...markable, node, module, tagged: new Map(), reified: [] };
    applyTags(fn, tags, fn.isInferred ? complainMildly : complain);
    found.all.push(fn);
    found.byNode.set(node, fn);
    if (fn.variable) found.byVariable.set(fn.variable, fn);
    if (fn.holder) found.members.push(fn);
  });
  return found;
});

export function inlineFunctionExportedAs(module: Module, name: string): InlineFunction | undefined {
  const { byVariable, byNode } = inlineFunctionsOf(module);
  const exported = module.exports.get(name);
  return byVariable.get(exported as Variable) ?? byNode.get(exported as t.Node);
}

/** The inline function of a module that one of its variables is another name for. */
export function inlineFunctionAliasedBy(module: Module, variable: Variable): InlineFunction | undefined {
  const value = onlyValueOf(variable);
  const other = value?.type === "Identifier" && !value.mayBeInTdz && value.mayBeUnset !== "always" && value.variable;
  return other
    ? (inlineFunctionsOf(module).byVariable.get(other) ?? inlineFunctionAliasedBy(module, other))
    : undefined;
}

/** Whether a member of a class has `this` in a type argument, as in `typeName<this>()`. */
export const namesThisType = memoized(({ node, holder }: InlineFunction): boolean => {
  const isThis = ({ type }: t.Node): boolean => type === "TSThisType";
  const passesThis = (it: t.Node): boolean =>
    (isCall(it) || it.type === "TSInstantiationExpression") &&
    !!it.typeParameters &&
    someNode(it.typeParameters, isThis);
  return !!holder && isClass(holder) && someNode(node, passesThis);
});
