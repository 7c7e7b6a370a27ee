// The top-level function that makes a closure, and the call that takes the closure's place.
import { isValidIdentifier } from "@babel/types";
import type * as t from "@babel/types";
import { FACTORY_NAME } from "../../ir/annotations";
import * as b from "../../ir/build";
import { isLiteral } from "../../syntax/constant";
import { keyName } from "../../syntax/kinds";
import { pastedVariable, type Variable } from "../../syntax/variable";
import { morph } from "../../syntax/walk";
import type { Captures } from "./legality";

export interface Factory {
  declaration: t.FunctionDeclaration;
  call: t.CallExpression;
}

/** A copy of the node alone, so that the call can be written over the original. */
function asExpression(node: t.Node): t.Expression {
  if (node.type !== "FunctionDeclaration") return { ...node } as t.Expression;
  const givenName = node.id!.variable!.original?.name ?? node.id!.name;
  return { ...node, type: "FunctionExpression", id: null, givenName };
}

/** `own` is the variable through which the closure may call itself. */
export function factoryOf(node: t.Node, { variables, thisUses }: Captures, own: Variable | undefined): Factory {
  const closure = asExpression(node);
  const params: t.Identifier[] = [];
  const args: t.Expression[] = [];
  const pass = (name: string, value: t.Expression): Variable => {
    const parameter = pastedVariable(name, "param");
    params.push(b.reference(parameter));
    args.push(value);
    return parameter;
  };

  for (const property of closure.type === "ObjectExpression" ? closure.properties : []) {
    if (property.type !== "ObjectProperty" || isLiteral(property.value)) continue;
    const key = keyName(property.key, property.computed);
    property.value = b.reference(pass(key && isValidIdentifier(key) ? key : "value", property.value as t.Expression));
  }
  const self = thisUses.length > 0 ? pass("self", { type: "ThisExpression" }) : undefined;
  for (const use of thisUses) morph(use, { ...b.reference(self!), loc: use.loc });

  // A `const` gives the closure its `.name` at no cost.
  const { givenName } = closure as t.FunctionExpression;
  const name = givenName && isValidIdentifier(givenName) ? givenName : undefined;
  const result = name || variables.has(own!) ? pastedVariable(name ?? own!.name, "const") : undefined;
  for (const [variable, uses] of variables) {
    const inner = variable === own ? result! : pass(variable.name, b.reference(variable));
    for (const use of uses) use.variable = inner;
  }

  const body = result ? [b.declare(result, closure), b.returnValue(b.reference(result))] : [b.returnValue(closure)];
  const factory = pastedVariable(FACTORY_NAME, "function");
  return {
    declaration: b.functionDeclaration(b.reference(factory), params, body),
    call: { ...b.call(b.reference(factory), args), loc: node.loc },
  };
}
