// An inline member is final. These are the ways of replacing one that can be seen in the source.
import type * as t from "@babel/types";
import { memberOverridden } from "../diagnostics/texts/functions";
import { isMember, isTypeOnly, keyName, memberName } from "../syntax/kinds";
import { spanOf } from "../syntax/module";
import { identifiersOf, someNode } from "../syntax/walk";
import { inlineFunctionsOf, type InlineFunction } from "./inline-functions";
import { holderNamedBy, mayBeInlineMember, membersAt, variableHolding } from "./members";
import type { Fault, Compilation } from "./compilation";

function keysOf(entries: t.Node[]): { name: string; key: t.Node }[] {
  return entries.flatMap((entry) => {
    if (!("key" in entry) || isTypeOnly(entry)) return [];
    const name = keyName(entry.key, (entry as t.ClassMethod).computed);
    return name === undefined || name.startsWith("#") ? [] : { name, key: entry.key };
  });
}

function parameterPropertiesOf({ body }: t.Class): { name: string; key: t.Node }[] {
  return (
    body.body
      .flatMap((member): t.Node[] => (member.type === "ClassMethod" ? member.params : []))
      .filter(({ type }) => type === "TSParameterProperty")
      .flatMap(identifiersOf)
      // The range of a parameter's name takes in its type.
      .map((id) => ({ name: id.name, key: { ...id, end: id.start! + id.name.length } }))
  );
}

export function overridesInClass(compilation: Compilation, subclass: t.Class): Fault[] {
  const { current } = compilation;
  const isOverride = ({ name, key }: { name: string; key: t.Node }): boolean =>
    mayBeInlineMember(compilation, name, current) &&
    membersAt(compilation, compilation.oracle().overriddenBy(spanOf(current, key)), name).length > 0;
  return [...keysOf(subclass.body.body), ...parameterPropertiesOf(subclass)]
    .filter(isOverride)
    .map(({ name, key }) => ({ text: memberOverridden(name, "subclass"), at: key }));
}

/** The inline members of the `const` object that a name stands for. */
function membersOfObject(compilation: Compilation, node: t.Node): InlineFunction[] {
  const [variable, module] = holderNamedBy(compilation, node, compilation.current) ?? [];
  return module ? inlineFunctionsOf(module).members.filter(({ holder }) => variableHolding(holder!) === variable) : [];
}

/** In `{ ...base, name() {} }`, the other methods of `base` would still run their copy of `name`. */
export function overridesInObject(compilation: Compilation, { properties }: t.ObjectExpression): Fault[] {
  return properties.flatMap((entry, i) => {
    if (entry.type !== "SpreadElement") return [];
    const later = keysOf(properties.slice(i + 1)).filter(({ name }) =>
      mayBeInlineMember(compilation, name, compilation.current),
    );
    const members = later.length > 0 ? membersOfObject(compilation, entry.argument) : [];
    const isUsedByItsObject = (name: string): boolean =>
      members.some(
        (fn) =>
          fn.name === name &&
          someNode(
            fn.holder!,
            (node) => isMember(node) && node.object.type === "ThisExpression" && memberName(node) === name,
          ),
      );
    return later
      .filter(({ name }) => isUsedByItsObject(name))
      .map(({ name, key }) => ({ text: memberOverridden(name, "subclass"), at: key }));
  });
}
