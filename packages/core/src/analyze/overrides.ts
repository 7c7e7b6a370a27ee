// An inline member is final. These are the ways of replacing one that can be seen in the source.
import type * as t from "@babel/types";
import { isClass, isMember, isTypeOnly, keyName, memberName } from "../syntax/kinds";
import { spanOf } from "../syntax/module";
import { identifiersOf, someNode } from "../syntax/walk";
import { inlineFunctionsOf, type InlineFunction } from "./inline-functions";
import { holderNamedBy, mayBeInlineMember, membersAt, variableHolding } from "./members";
import type { Compilation } from "./compilation";

type NamedKey = { name: string; key: t.Node };

function keysOf(entries: t.Node[]): NamedKey[] {
  return entries.flatMap((entry) => {
    if (!("key" in entry) || isTypeOnly(entry)) return [];
    const name = keyName(entry.key, (entry as t.ClassMethod).computed);
    return name === undefined || name.startsWith("#") ? [] : { name, key: entry.key };
  });
}

function parameterPropertiesOf({ body }: t.Class): NamedKey[] {
  return (
    body.body
      .flatMap((member): t.Node[] => (member.type === "ClassMethod" ? member.params : []))
      .filter(({ type }) => type === "TSParameterProperty")
      .flatMap(identifiersOf)
      // The range of a parameter's name takes in its type.
      .map((id) => ({ name: id.name, key: { ...id, end: id.start! + id.name.length } }))
  );
}

function overridesInClass(compilation: Compilation, subclass: t.Class): NamedKey[] {
  const { current } = compilation;
  const isOverride = ({ name, key }: NamedKey): boolean =>
    mayBeInlineMember(compilation, name, current) &&
    membersAt(compilation, compilation.oracle().overriddenBy(spanOf(current, key)), name).some((fn) => !fn.isInferred);
  return [...keysOf(subclass.body.body), ...parameterPropertiesOf(subclass)].filter(isOverride);
}

/** The inline members of the `const` object that a name stands for. */
function membersOfObject(compilation: Compilation, node: t.Node): InlineFunction[] {
  const [variable, module] = holderNamedBy(compilation, node, compilation.current) ?? [];
  return module ? inlineFunctionsOf(module).members.filter(({ holder }) => variableHolding(holder!) === variable) : [];
}

/** In `{ ...base, name() {} }`, the other methods of `base` would still run their copy of `name`. */
function overridesInObject(compilation: Compilation, { properties }: t.ObjectExpression): NamedKey[] {
  return properties.flatMap((entry, i) => {
    if (entry.type !== "SpreadElement") return [];
    const later = keysOf(properties.slice(i + 1)).filter(({ name }) =>
      mayBeInlineMember(compilation, name, compilation.current),
    );
    const members = later.length > 0 ? membersOfObject(compilation, entry.argument) : [];
    return later.filter(({ name }) => {
      const isUse = (node: t.Node): boolean =>
        isMember(node) && node.object.type === "ThisExpression" && memberName(node) === name;
      return members.some((fn) => fn.name === name && someNode(fn.holder!, isUse));
    });
  });
}

export function overridesAt(compilation: Compilation, node: t.Node): NamedKey[] {
  if (isClass(node) && node.superClass) return overridesInClass(compilation, node);
  return node.type === "ObjectExpression" ? overridesInObject(compilation, node) : [];
}
