// What the tests that a variable has passed at run time say of its value, whatever TypeScript took it for before.
import type TypeScript from "typescript";
import type { Typing } from "../program/typing";
import { membersOfUnion } from "../types/kinds";
import { branchOf, leaves } from "./dominance";
import { unwrapped } from "./timeline";

type Node = TypeScript.Node;
type Type = TypeScript.Type;

/** A condition and how it came out. A `case` stands for its comparison. */
type Outcome = [test: Node, held: boolean];

/** The outcomes of the parts of a condition that follow from its own. */
function partsOf(typing: Typing, written: Node, held: boolean): Outcome[] {
  const { ts } = typing;
  const test = unwrapped(typing, written);
  if (ts.isPrefixUnaryExpression(test) && test.operator === ts.SyntaxKind.ExclamationToken)
    return partsOf(typing, test.operand, !held);
  const chain = held ? ts.SyntaxKind.AmpersandAmpersandToken : ts.SyntaxKind.BarBarToken;
  if (!ts.isBinaryExpression(test) || test.operatorToken.kind !== chain) return [[test, held]];
  return [...partsOf(typing, test.left, held), ...partsOf(typing, test.right, held)];
}

/** What it took for the parent of `node` to run it. */
function outcomesAt(typing: Typing, node: Node): Outcome[] {
  const { ts } = typing;
  const { parent } = node;
  const [test, taken] = branchOf(typing, parent) ?? [];
  if (test && node === taken) return partsOf(typing, test, true);
  if (test && node !== test && (ts.isIfStatement(parent) || ts.isConditionalExpression(parent)))
    return partsOf(typing, test, false);
  if (ts.isBinaryExpression(parent) && parent.operatorToken.kind === ts.SyntaxKind.BarBarToken)
    return node === parent.right ? partsOf(typing, parent.left, false) : [];
  if (ts.isCaseBlock(parent)) {
    const before = parent.clauses[parent.clauses.indexOf(node as TypeScript.CaseClause) - 1];
    const isFallenInto = before && !before.statements.some((it) => leaves(typing, it));
    return isFallenInto ? [] : [[node, true]];
  }
  const statements: readonly Node[] = (parent as TypeScript.Block).statements ?? [];
  return statements
    .filter(ts.isIfStatement)
    .filter((it) => it.end <= node.pos && leaves(typing, it.thenStatement))
    .flatMap((it) => partsOf(typing, it.expression, false));
}

/** The two sides of a comparison that found them the same. */
function equalSidesOf({ ts }: Typing, [test, held]: Outcome): Node[] {
  if (ts.isCaseClause(test)) return [test.parent.parent.expression, test.expression];
  const operator = held ? ts.SyntaxKind.EqualsEqualsEqualsToken : ts.SyntaxKind.ExclamationEqualsEqualsToken;
  return ts.isBinaryExpression(test) && test.operatorToken.kind === operator ? [test.left, test.right] : [];
}

function afterTest(typing: Typing, isSubject: (node: Node) => boolean, types: Type[], outcome: Outcome): Type[] {
  const { ts, checker } = typing;
  const [test, held] = outcome;
  const isInstanceTest = ts.isBinaryExpression(test) && test.operatorToken.kind === ts.SyntaxKind.InstanceOfKeyword;
  if (held && isInstanceTest && isSubject(test.left)) {
    const prototype = checker.getTypeAtLocation(test.right).getProperty("prototype");
    return prototype ? [checker.getTypeOfSymbol(prototype)] : types;
  }
  if (held && ts.isCallExpression(test)) {
    const signature = checker.getResolvedSignature(test);
    const { parameterIndex = -1, type } = (signature && checker.getTypePredicateOfSignature(signature)) ?? {};
    const argument = test.arguments[parameterIndex];
    return type && argument && isSubject(argument) ? [type] : types;
  }
  const [access, tag] = equalSidesOf(typing, outcome);
  if (!access || !ts.isPropertyAccessExpression(access) || !isSubject(access.expression)) return types;
  return types
    .flatMap((it) => membersOfUnion(typing, it))
    .filter((it) => {
      const property = checker.getPropertyOfType(it, access.name.text);
      const declared = property && checker.getTypeOfSymbol(property);
      const value = checker.getTypeAtLocation(tag);
      return !declared || checker.isTypeAssignableTo(value, declared) || checker.isTypeAssignableTo(declared, value);
    });
}

/** What is left of `types`, which a variable may have, at one `use` of it. Tests before `since` saw another value. */
export function afterTests(typing: Typing, use: Node, symbol: TypeScript.Symbol, since: number, types: Type[]): Type[] {
  const { ts, checker } = typing;
  if (types.length === 0) return types;
  const isSubject = (node: Node): boolean => checker.getSymbolAtLocation(unwrapped(typing, node)) === symbol;
  const outcomes: Outcome[] = [];
  for (let node = use; node.parent; node = node.parent) outcomes.unshift(...outcomesAt(typing, node));
  return outcomes
    .filter(([test]) => (ts.isCaseClause(test) ? test.pos : test.end) > since)
    .reduce((left, outcome) => afterTest(typing, isSubject, left, outcome), types);
}
