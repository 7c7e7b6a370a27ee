import type * as t from "@babel/types";
import { parentOf } from "../syntax/annotations";
import { constantOf, type Constant } from "../syntax/constant";
import { isMember, keyName, memberName } from "../syntax/kinds";
import type { Variable } from "../syntax/variable";

type Members = Map<string | undefined, string | number | undefined>;

export function constEnumOf(variable: Variable | undefined): t.TSEnumDeclaration | undefined {
  const declaration = variable?.declarations.length === 1 ? parentOf(variable.declarations[0]) : undefined;
  return declaration?.type === "TSEnumDeclaration" && declaration.const ? declaration : undefined;
}

const cache = new WeakMap<t.Node, Members>();

function membersOf(declaration: t.TSEnumDeclaration): Members {
  if (cache.has(declaration)) return cache.get(declaration)!;
  const members: Members = new Map();
  cache.set(declaration, members);
  const named = (node: t.Node): Constant => {
    let value: string | number | undefined;
    if (node.type === "Identifier" && node.variable?.scope === declaration) value = members.get(node.name);
    if (isMember(node) && node.object.type === "Identifier")
      value = constEnumMember(node.object.variable, memberName(node));
    return value === undefined ? undefined : { value };
  };
  let previous: unknown = -1;
  for (const { id, initializer } of declaration.members) {
    const value: unknown = initializer ? constantOf(initializer, named)?.value : Number(previous) + 1;
    members.set(
      keyName(id, false),
      typeof value === "string" || Number.isFinite(value) ? (value as string) : undefined,
    );
    previous = value;
  }
  return members;
}

/** The value of `variable.name`, if that is a member of a `const enum` and its file alone gives the value. */
export function constEnumMember(variable: Variable | undefined, name: string | undefined): string | number | undefined {
  const declaration = constEnumOf(variable);
  return declaration && membersOf(declaration).get(name);
}
