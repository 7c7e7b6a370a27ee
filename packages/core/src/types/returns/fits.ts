import type TypeScript from "typescript";
import type { Typing } from "../program/typing";
import { isReference, membersOfUnion } from "../describe/kinds";

type Type = TypeScript.Type;

/** Below this depth, the result of a generic call is assumed to fit. */
const MOST_DEPTH = 4;

/**
 * Whether `return expression` would pass. The checker typed the expression with no expected type, so it took
 * `{ kind: "a" }` for `{ kind: string }` and `[1, 2]` for `number[]`. Such literals are compared part by part.
 */
export function fits(typing: Typing, node: TypeScript.Node, expected: Type): boolean {
  const { ts, checker } = typing;
  const type = checker.getTypeAtLocation(node);
  if (checker.isTypeAssignableTo(type, expected)) return true;
  const options = membersOfUnion(typing, expected);
  const objects = options.filter((it) => it.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection));

  if (ts.isParenthesizedExpression(node)) return fits(typing, node.expression, expected);
  if (ts.isConditionalExpression(node))
    return [node.whenTrue, node.whenFalse].every((it) => fits(typing, it, expected));
  if (ts.isBinaryExpression(node)) return operandsFit(typing, node, expected);
  if (ts.isObjectLiteralExpression(node)) return objects.some((it) => propertiesFit(typing, type, it));
  if (ts.isArrayLiteralExpression(node)) return objects.some((it) => elementsFit(typing, node, it));
  if (ts.isTemplateExpression(node)) return options.some((it) => it.flags & ts.TypeFlags.StringLike);
  // The types of these follow from what is expected of them, which cannot be asked afterwards.
  if (ts.isFunctionLike(node)) return objects.some((it) => it.getCallSignatures().length > 0);
  const inner = ts.isAwaitExpression(node) ? node.expression : node;
  if (!(ts.isCallExpression(inner) || ts.isNewExpression(inner)) || inner.typeArguments) return false;
  const signature = checker.getResolvedSignature(inner);
  const isGeneric = signature !== undefined && checker.getTypeArgumentsForResolvedSignature(signature) !== undefined;
  return isGeneric && mayNarrowTo(typing, type, expected, MOST_DEPTH);
}

/** Whether inference could have given `expected`, had it known of it: it leaves a part too wide, never of another kind. */
function mayNarrowTo(typing: Typing, type: Type, expected: Type, depth: number): boolean {
  const { ts, checker } = typing;
  if (depth === 0 || checker.isTypeAssignableTo(type, expected)) return true;
  if (type.isUnion()) return type.types.every((it) => mayNarrowTo(typing, it, expected, depth));
  if (expected.isUnion()) return expected.types.some((it) => mayNarrowTo(typing, type, it, depth));
  if (checker.isTypeAssignableTo(expected, type)) return true;
  if (![type, expected].every((it) => it.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection))) return false;

  const partsMay = (part: Type, wanted: Type): boolean => mayNarrowTo(typing, part, wanted, depth - 1);
  if (checker.isArrayType(type) && checker.isTupleType(expected)) return true;
  if (checker.isArrayType(type) && checker.isArrayType(expected)) {
    return partsMay(type.getNumberIndexType()!, expected.getNumberIndexType()!);
  }
  if (isReference(typing, type) && isReference(typing, expected) && type.target === expected.target) {
    const parts = checker.getTypeArguments(type).slice(0, type.target.typeParameters?.length);
    return parts.every((it, i) => partsMay(it, checker.getTypeArguments(expected)[i]));
  }
  const given = new Map(type.getProperties().map((it) => [it.escapedName, checker.getTypeOfSymbol(it)]));
  return expected.getProperties().every((wanted) => {
    const part = given.get(wanted.escapedName);
    return part ? partsMay(part, checker.getTypeOfSymbol(wanted)) : wanted.flags & ts.SymbolFlags.Optional;
  });
}

/** The types of the values for which `&&` gives its left side. */
function falsyPartsOf(typing: Typing, type: Type): Type[] {
  const { ts, checker } = typing;
  const falsy = [
    checker.getFalseType(),
    checker.getNullType(),
    checker.getUndefinedType(),
    checker.getNumberLiteralType(0),
    checker.getStringLiteralType(""),
  ];
  // A number is assignable to `{ toFixed(): string }` too, but TypeScript takes every object type as truthy.
  const primitives = membersOfUnion(typing, type).filter(
    (it) => !(it.flags & (ts.TypeFlags.Object | ts.TypeFlags.Any)),
  );
  return falsy.filter((it) => primitives.some((member) => checker.isTypeAssignableTo(it, member)));
}

function operandsFit(
  typing: Typing,
  { left, operatorToken, right }: TypeScript.BinaryExpression,
  expected: Type,
): boolean {
  const { ts, checker } = typing;
  switch (operatorToken.kind) {
    case ts.SyntaxKind.QuestionQuestionToken:
    case ts.SyntaxKind.BarBarToken:
      return (
        checker.isTypeAssignableTo(checker.getTypeAtLocation(left).getNonNullableType(), expected) &&
        fits(typing, right, expected)
      );
    case ts.SyntaxKind.AmpersandAmpersandToken:
      return (
        falsyPartsOf(typing, checker.getTypeAtLocation(left)).every((it) => checker.isTypeAssignableTo(it, expected)) &&
        fits(typing, right, expected)
      );
    case ts.SyntaxKind.CommaToken:
      return fits(typing, right, expected);
    default:
      return false;
  }
}

function propertiesFit(typing: Typing, literal: Type, expected: Type): boolean {
  const { ts, checker } = typing;
  const valueFits = (property: TypeScript.Symbol, type: Type): boolean => {
    if (checker.isTypeAssignableTo(checker.getTypeOfSymbol(property), type)) return true;
    const declaration = property.valueDeclaration;
    if (!declaration) return false;
    if (!ts.isShorthandPropertyAssignment(declaration)) {
      return fits(typing, ts.isPropertyAssignment(declaration) ? declaration.initializer : declaration, type);
    }
    const variable = checker.getShorthandAssignmentValueSymbol(declaration);
    return variable !== undefined && checker.isTypeAssignableTo(checker.getTypeOfSymbol(variable), type);
  };
  const given = new Map(literal.getProperties().map((it) => [it.escapedName, it]));
  const byString = expected.getStringIndexType() ?? expected.getNumberIndexType();
  return (
    expected.getCallSignatures().length === 0 &&
    expected.getProperties().every((wanted) => {
      const property = given.get(wanted.escapedName);
      return property ? valueFits(property, checker.getTypeOfSymbol(wanted)) : wanted.flags & ts.SymbolFlags.Optional;
    }) &&
    (!byString || [...given.values()].every((it) => valueFits(it, byString)))
  );
}

function elementsFit(typing: Typing, { elements }: TypeScript.ArrayLiteralExpression, expected: Type): boolean {
  const { ts, checker } = typing;
  const parts = isReference(typing, expected) ? checker.getTypeArguments(expected) : [];
  const tuple = checker.isTupleType(expected) ? (expected as TypeScript.TupleTypeReference).target : undefined;
  const item = expected.getNumberIndexType() ?? (/Iterable$/.test(expected.symbol?.name) ? parts[0] : undefined);
  if (!item) return false;
  const isExact = tuple && !elements.some(ts.isSpreadElement);
  const most = tuple && !(tuple.combinedFlags & ts.ElementFlags.Variable) ? tuple.fixedLength : Infinity;
  if (isExact && (elements.length < tuple.minLength || elements.length > most)) return false;
  return elements.every((element, i) => fits(typing, element, isExact && i < tuple.fixedLength ? parts[i] : item));
}
