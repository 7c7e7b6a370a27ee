// `const mode: Mode = orElse(value, "dev")` infers `"dev"`: TypeScript keeps a literal wherever the expected type has one.
// That would reject every other mode, so the expected type is taken.
import type TypeScript from "typescript";
import type { Typing } from "../program/typing";
import { widenLiteral } from "./internals";
import { isReference, membersOfUnion, objectFlagsOf } from "./kinds";

type Type = TypeScript.Type;

/** Whether a literal is in a type, as far as widening reaches: through arrays and object literals. */
function holdsLiteral(typing: Typing, type: Type, depth = 0): boolean {
  const { ts, checker } = typing;
  if (type.flags & ts.TypeFlags.Boolean || depth > 8) return false;
  if (type.flags & (ts.TypeFlags.Literal | ts.TypeFlags.EnumLiteral)) return !type.isUnion();
  const holds = (part: Type): boolean => holdsLiteral(typing, part, depth + 1);
  if (type.isUnion()) return type.types.some(holds);
  if (isReference(typing, type)) return checker.isArrayLikeType(type) && checker.getTypeArguments(type).some(holds);
  const isWritten =
    objectFlagsOf(typing, type) & ts.ObjectFlags.ObjectLiteral || type.symbol?.flags & ts.SymbolFlags.ObjectLiteral;
  return !!isWritten && type.getProperties().some((it) => holds(checker.getTypeOfSymbol(it)));
}

/** Whether an expression is a literal, or names a constant whose literal would widen. */
function mayWiden(typing: Typing, node: TypeScript.Node): boolean {
  const { ts, checker } = typing;
  const { TrueKeyword, FalseKeyword } = ts.SyntaxKind;
  if (ts.isPrefixUnaryExpression(node)) return ts.isLiteralExpression(node.operand);
  if (ts.isLiteralExpression(node) || node.kind === TrueKeyword || node.kind === FalseKeyword) return true;
  if (!ts.isIdentifier(node) && !ts.isPropertyAccessExpression(node)) return false;
  const symbol = ts.isShorthandPropertyAssignment(node.parent)
    ? checker.getShorthandAssignmentValueSymbol(node.parent)
    : checker.getSymbolAtLocation(node);
  const declared = symbol && checker.getTypeOfSymbol(symbol);
  return !!declared && widenLiteral(typing, declared) !== declared;
}

/** Whether an argument has a literal that would widen, and whose place in the parameter's type is a literal all the same. */
function hasKeptLiteral(typing: Typing, node: TypeScript.Node): boolean {
  const { ts, checker } = typing;
  if (ts.isAssertionExpression(node) || ts.isCallLikeExpression(node) || ts.isTypeNode(node)) return false;
  if (ts.isPropertyAssignment(node)) return hasKeptLiteral(typing, node.initializer);
  if (!mayWiden(typing, node)) return ts.forEachChild(node, (child) => hasKeptLiteral(typing, child)) === true;
  const place = checker.getContextualType(node as TypeScript.Expression);
  return !!place && holdsLiteral(typing, place);
}

/** A `const` parameter keeps literals by itself, and so does one whose constraint has a primitive. */
function keepsLiterals(typing: Typing, parameter: Type): boolean {
  const { ts } = typing;
  const constraint = parameter.getConstraint();
  const isPrimitive = ({ flags }: Type): boolean =>
    !(flags & (ts.TypeFlags.Object | ts.TypeFlags.NonPrimitive | ts.TypeFlags.Unknown));
  const isConst = parameter.symbol.declarations?.some((it) => ts.getCombinedModifierFlags(it) & ts.ModifierFlags.Const);
  return !!isConst || (!!constraint && membersOfUnion(typing, constraint).some(isPrimitive));
}

/** What stands in `expected` where `parameter` stands in `returned`: `T`, `T | undefined`, `T[]`, `Promise<T>` and the like. */
function partFor(typing: Typing, parameter: Type, returned: Type, expected: Type): Type | undefined {
  const { checker } = typing;
  for (const member of membersOfUnion(typing, returned)) {
    if (member === parameter) return checker.getAwaitedType(expected);
    if (!isReference(typing, member)) continue;
    const isAlike = (it: Type): it is TypeScript.TypeReference =>
      isReference(typing, it) &&
      (it.target === member.target || (checker.isArrayType(it) && checker.isArrayType(member)));
    const alike = membersOfUnion(typing, expected).find(isAlike);
    for (const [index, inner] of checker.getTypeArguments(member).entries()) {
      const part = alike ? checker.getTypeArguments(alike)[index] : member.symbol?.name === "Promise" && expected;
      const found = part && partFor(typing, parameter, inner, part);
      if (found) return found;
    }
  }
  return undefined;
}

function mayKeepLiterals(typing: Typing, expected: Type): boolean {
  const { Literal, TemplateLiteral, StringMapping, Object, Intersection } = typing.ts.TypeFlags;
  const flags = Literal | TemplateLiteral | StringMapping | Object | Intersection;
  return membersOfUnion(typing, expected).some((it) => it.flags & flags);
}

/** The type to take for `inferred`, which is widened already. It was inferred for `parameter`, from the arguments `sources`. */
export function widenToExpected(
  typing: Typing,
  call: TypeScript.CallExpression,
  sources: readonly TypeScript.Node[],
  parameter: Type,
  inferred: Type,
): Type {
  const { ts, checker } = typing;
  // The expected type of a pattern is `any` in every part.
  if (ts.isVariableDeclaration(call.parent) && !call.parent.type) return inferred;
  if (keepsLiterals(typing, parameter) || !holdsLiteral(typing, inferred)) return inferred;
  if (!sources.some((it) => hasKeptLiteral(typing, it))) return inferred;
  const declaration = parameter.symbol.declarations![0].parent as TypeScript.SignatureDeclaration;
  const returned = ts.isFunctionLike(declaration) && checker.getSignatureFromDeclaration(declaration)?.getReturnType();
  const expected = checker.getContextualType(call);
  const part = returned && expected && partFor(typing, parameter, returned, expected);
  // Under any other type, a literal can only have been kept by `as const`.
  if (!part || !mayKeepLiterals(typing, part)) return inferred;
  const wider = [checker.getNonNullableType(part), part].find((it) => checker.isTypeAssignableTo(inferred, it));
  return wider ?? inferred;
}
