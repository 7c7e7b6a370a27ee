import type TypeScript from "typescript";
import type { Text } from "../../diagnostics/catalogue";
import type { Span } from "../../diagnostics/span";
import { wrongOuterReturn } from "../../diagnostics/texts/types";
import { nodeAt, type Typing } from "../program/typing";
import { isReference, nameOfDeclaration } from "../describe/kinds";
import { fits } from "./fits";

type Type = TypeScript.Type;
type Target = TypeScript.FunctionLikeDeclaration;

/** What a `return` statement of the function must give, for it to have this return type. */
function returnedBy(typing: Typing, target: Target, type: Type): Type | undefined {
  const { ts, checker } = typing;
  const isAsync = ts.getCombinedModifierFlags(target) & ts.ModifierFlags.Async;
  const isIterator = isReference(typing, type) && /Generator|Iterator|Iterable/.test(type.symbol?.name);
  const returned = !target.asteriskToken ? type : isIterator ? checker.getTypeArguments(type)[1] : undefined;
  return returned && isAsync ? checker.getAwaitedType(returned) : returned;
}

/** The return types of which the value must fit one. A lambda may return all that its place allows. */
function returnTypesOf(typing: Typing, target: Target): Type[] {
  const { ts, checker } = typing;
  const own = checker.getSignatureFromDeclaration(target)?.getReturnType();
  const isLambda = !target.type && (ts.isArrowFunction(target) || ts.isFunctionExpression(target));
  const place = isLambda ? checker.getContextualType(target)?.getNonNullableType().getCallSignatures() : undefined;
  return [...(own ? [own] : []), ...(place ?? []).map((it) => it.getReturnType())];
}

export function checkOuterReturn(typing: Typing, callSpan: Span, targetSpan: Span): Text | undefined {
  const { ts, checker, program } = typing;
  const call = nodeAt(typing, callSpan);
  // By its start alone, since in half-typed text the checker may see the function end elsewhere.
  const head = nodeAt(typing, { ...targetSpan, end: targetSpan.start + 1 });
  const target = ts.findAncestor(head, ts.isFunctionLike) as Target | undefined;
  if (!target || !ts.isCallExpression(call)) return undefined;
  if (call.flags & ts.NodeFlags.JavaScriptFile && !program.getCompilerOptions().checkJs) return undefined;
  const value = call.arguments.at(0);
  if (!value && ts.isConstructorDeclaration(target)) return undefined;

  const isInferred = !target.type && !ts.isConstructorDeclaration(target) && !ts.isSetAccessor(target);
  const found = value ? checker.getTypeAtLocation(value) : checker.getUndefinedType();
  const awaited =
    ts.getCombinedModifierFlags(target) & ts.ModifierFlags.Async ? checker.getAwaitedType(found) : undefined;
  const expected = returnTypesOf(typing, target).map((type) => returnedBy(typing, target, type));
  const accepts = (type: Type | undefined): boolean => {
    // No caller can use the result of a function that seems to return nothing.
    if (!type || (isInferred && type.flags & ts.TypeFlags.Void)) return true;
    if (checker.isTypeAssignableTo(awaited ?? found, type)) return true;
    if (!value) return false;
    if (fits(typing, value, type)) return true;
    const isPromise = awaited !== undefined && awaited !== found;
    return isPromise && fits(typing, value, target.type ? checker.getTypeFromTypeNode(target.type) : type);
  };
  if (expected.length === 0 || expected.some(accepts)) return undefined;
  const show = (type: Type): string => checker.typeToString(type);
  return wrongOuterReturn(nameOfDeclaration(typing, target), show(awaited ?? found), show(expected[0]!), isInferred);
}
