// The type arguments that a generic function gets from the signature that is expected of it, as in `xs.map(tagged)`.
import type TypeScript from "typescript";
import type { Typing } from "../program/typing";
import { instantiateAs } from "./internals";
import { membersOfUnion } from "./kinds";

/** A generic function as it is where `expected` is asked for. */
export interface Fitted {
  generic: TypeScript.Signature;
  expected: TypeScript.Signature;
  typeArguments: readonly TypeScript.Type[];
}

/** The one signature that the place of an expression asks for. `f.bind(self)` passes that on to `f`. */
export function expectedSignatureAt(typing: Typing, node: TypeScript.Node): TypeScript.Signature | undefined {
  const { ts, checker } = typing;
  const { parent } = node;
  if (ts.isPropertyAccessExpression(parent) && ts.isCallExpression(parent.parent))
    return parent.parent.arguments.length === 1 ? expectedSignatureAt(typing, parent.parent) : undefined;
  const type = checker.getContextualType(node as TypeScript.Expression);
  const [only, other] = type ? membersOfUnion(typing, type).flatMap((it) => it.getCallSignatures()) : [];
  return other || only?.typeParameters ? undefined : only;
}

/** Whether the function at `node` can still be given type arguments by those who get it. */
export function mayStayGeneric(typing: Typing, node: TypeScript.Node): boolean {
  const type = typing.checker.getContextualType(node as TypeScript.Expression);
  return !type || membersOfUnion(typing, type).some((it) => it.getCallSignatures().some((call) => call.typeParameters));
}

/** The first of a function's signatures that fits, if it is generic. */
export function fit(
  typing: Typing,
  signatures: readonly TypeScript.Signature[],
  expected: TypeScript.Signature | undefined,
): Fitted | undefined {
  for (const generic of expected ? signatures : []) {
    const instance = instantiateAs(typing, generic, expected!);
    if (!instance) continue;
    const typeArguments = generic.typeParameters && typing.checker.getTypeArgumentsForResolvedSignature(instance);
    return typeArguments && { generic, expected: expected!, typeArguments };
  }
  return undefined;
}
