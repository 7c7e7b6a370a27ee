// Gives a value to a name or a pattern. A name that never changes stands for the value, with no variable of its own:
//
//   const { ok, size = 1 } = ‹{ ok: lambda, size: n }›  →  const size = n === undefined ? 1 : n;
import type * as t from "@babel/types";
import { inlineFunctionsOf } from "../../analyze/inline-functions";
import * as b from "../../ir/build";
import { isUndefined } from "../../syntax/constant";
import { contains, isLambda, isMember, keyName } from "../../syntax/kinds";
import type { Variable } from "../../syntax/variable";
import { identifiersOf, variableAt } from "../../syntax/walk";
import { inherited, lacks } from "./aggregates";
import type { Aggregate, Context, Value } from "./context";
import { copy, copyWith } from "./copy";
import { evaluate, follow, listOf } from "./follow";
import { isKnown, isWorthFollowing, knownAt, MISSING } from "./known";
import { keepIteration } from "./library-iteration";
import { marksAfter } from "./marking";
import { hold } from "./parameters";
import { copyPattern } from "./statements";
import { declaringFrame, read } from "./values";

type Kind = "const" | "let";

/** Whether a name can stand for its value with no variable of its own. */
export function isTransparent(variable: Variable | undefined): variable is Variable {
  if (!variable || variable.isWritten || variable.needsName) return false;
  return !variable.references.some(({ mayBeInTdz }) => mayBeInTdz);
}

/** `kind` is absent for a parameter. */
export function declarePattern(cx: Context, pattern: t.Node, init: t.Expression, kind?: Kind): t.Statement {
  const isChanged = identifiersOf(pattern).some(({ variable }) => variable!.isWritten);
  return b.declarePattern(kind ?? (isChanged ? "let" : "const"), copyPattern(cx, pattern), init);
}

/** As `isTransparent`, for a `const` or a `let`. A hoisted function may have been copied, and have its variable. */
function isAlias(cx: Context, variable: Variable): boolean {
  const isSeenElsewhere = variable.isTopLevel || variable.isProperty || variable.isVolatile || variable.isPinned;
  return isTransparent(variable) && !isSeenElsewhere && !declaringFrame(cx, variable).values.has(variable);
}

function bindName(cx: Context, variable: Variable, given: Value, out: t.Statement[]): void {
  const tag = inlineFunctionsOf(cx.frame.module).byNode.get(variable.scope!)?.tagged.get(variable);
  if (given.kind === "closure") given.name ??= variable.name;
  const isMade = tag === "noinline" && isKnown(given);
  const value = isMade ? hold(read(cx, given, variable.declarations[0]), variable.name, out) : given;
  declaringFrame(cx, variable).values.set(variable, value);
}

function withDefault(cx: Context, { left, right }: t.AssignmentPattern, value: Value, out: t.Statement[]): Value {
  if (value.kind === "constant" && isUndefined(value.node)) return evaluate(cx, right, out);
  if (value.kind !== "variable") return value;
  const fallback = isLambda(right) && left.type === "Identifier" ? follow(cx, right, out) : copy(cx, right);
  if (!("type" in fallback)) return { kind: "either", variable: value.variable, fallback };
  return hold(b.orDefault(value.variable, fallback), variableAt(left)?.name ?? "value", out);
}

/** The parts of a pattern, each with what gives its value. Gives `undefined` if the pattern needs the object. */
function partsOf(pattern: t.Node, whole: Aggregate): [t.Node, Value | string][] | undefined {
  if (pattern.type === "ArrayPattern" && whole.isList) {
    const items = [...whole.items.values()];
    return pattern.elements.flatMap((element, i): [t.Node, Value][] => {
      if (element?.type === "RestElement") return [[element.argument, listOf(whole.cx, whole.node, items.slice(i))]];
      return element ? [[element, items[i] ?? MISSING]] : [];
    });
  }
  if (pattern.type !== "ObjectPattern") return undefined;
  const parts: [t.Node, Value | string][] = [];
  for (const entry of pattern.properties) {
    const key = entry.type === "ObjectProperty" ? keyName(entry.key, entry.computed) : undefined;
    if (key === undefined || !(whole.items.has(key) || lacks(whole, key))) return undefined;
    parts.push([(entry as t.ObjectProperty).value, whole.items.get(key) ?? key]);
  }
  return parts;
}

/** `kind` is absent for a parameter. */
export function bind(cx: Context, pattern: t.Node, value: Value, out: t.Statement[], kind?: Kind): void {
  if (pattern.type === "AssignmentPattern")
    return bind(cx, pattern.left, withDefault(cx, pattern, value, out), out, kind);
  const variable = variableAt(pattern);
  if (variable && (kind ? isAlias(cx, variable) : isTransparent(variable))) return bindName(cx, variable, value, out);
  const parts = value.kind === "aggregate" ? partsOf(pattern, value) : undefined;
  if (!parts) return void out.push(declarePattern(cx, pattern, read(cx, value, pattern), kind));
  for (const [part, item] of parts)
    bind(cx, part, typeof item === "string" ? hold(inherited(item), "inherited", out) : item, out, kind);
}

/**
 * The statements for a `const` whose value may be known, or `undefined` for any other statement. Outside inline
 * functions, the lambdas and literals that a user puts in a `const` stay as they are written.
 */
export function followDeclaration(cx: Context, node: t.Statement): t.Statement[] | undefined {
  if (node.type !== "VariableDeclaration" || node.declarations.length > 1) return undefined;
  const { kind } = node;
  const [declarator] = node.declarations;
  const { id, init } = declarator;
  const { module } = cx.frame;
  if (!init || (kind !== "const" && kind !== "let") || module.macroUses.length > 0) return undefined;
  const named = knownAt(cx, init);
  const isConstant = named?.kind === "constant" && isMember(init);
  const isCandidate = cx.inBodyOf || init.type === "CallExpression" || isKnown(named);
  const variables = identifiersOf(id).map(({ variable }) => variable!);
  const isFree = (variable: Variable): boolean =>
    isAlias(cx, variable) &&
    !inlineFunctionsOf(module).byVariable.has(variable) &&
    !variable.references.some((use) => contains(declarator, use));
  if (!isCandidate || !variables.every(isFree) || !(isConstant || isWorthFollowing(cx, init))) return undefined;

  const out: t.Statement[] = [];
  const value = isConstant ? named : follow(cx, init, out);
  if ("type" in value) {
    const copied = keepIteration(cx, declarator, copyWith(cx, declarator, { init: value })) as t.VariableDeclarator;
    return [copyWith(cx, node, { declarations: [copied] }), ...marksAfter(cx, node)];
  }
  bind(cx, id, value, out, kind);
  return out;
}
