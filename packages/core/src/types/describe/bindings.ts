import type TypeScript from "typescript";
import type { SourceText, Span } from "../../diagnostics/span";
import { unresolvedType } from "../../diagnostics/texts/types";
import type { TypeBindings, TypeOracle } from "../oracle";
import { nodeAt, withoutParentheses, type Typing } from "../program/typing";
import { answer, TypeBailout } from "../bailout";
import { requireConcrete } from "./erased";
import { instantiate, isThisType, isUnresolved } from "./internals";
import { typeArgumentAt, writtenTypeArguments, type Wanted } from "./type-arguments";

type Type = TypeScript.Type;
export type Callee = Parameters<TypeOracle["bind"]>[1] & { outer: Bindings | undefined };

/** Replaces the bound type parameters, and bails out if the type is not concrete even then. */
export function concrete(typing: Typing, type: Type, bound: ReadonlyMap<Type, Type>): Type {
  const result = instantiate(
    typing,
    type,
    (it) => bound.get(it) ?? (isThisType(it) ? typing.checker.getDeclaredTypeOfSymbol(it.symbol) : it),
  );
  if (isUnresolved(typing, result)) throw new TypeBailout(unresolvedType(undefined));
  requireConcrete(typing, result);
  return result;
}

/**
 * The types that one call gives to reified parameters. It keeps the call's position as well as the types: a library's
 * source that turns up later needs a new program, in which the types must be worked out again.
 */
export class Bindings implements TypeBindings {
  readonly brand = "TypeBindings";
  readonly #known: { typing: Typing; types: Map<Type, Type> }[] = [];

  constructor(
    private readonly call: Span,
    private readonly callee: Callee,
    private readonly around: Bindings | undefined,
  ) {}

  get sources(): SourceText[] {
    return [this.call, ...this.callee.typeParameters, this.callee.member ?? this.call].map((span) => span.source);
  }

  /** This call and those whose expansions hold it, innermost first. */
  get calls(): Span[] {
    return [this.call, ...(this.around?.calls ?? []), ...(this.callee.outer?.calls ?? [])];
  }

  /** With `receivers`, the type `this` of an expanded member is bound too: to the static type of its receiver. */
  typesIn(typing: Typing, receivers = false): ReadonlyMap<Type, Type> {
    const known = this.#known[Number(receivers)];
    if (known?.typing === typing) return known.types;
    const site = nodeAt(typing, this.call);
    const types = new Map(this.callee.outer?.typesIn(typing, receivers));
    // A default may mention the parameters around the callee.
    const visible = new Map([...types, ...(this.around?.typesIn(typing, receivers) ?? [])]);
    for (const span of this.callee.typeParameters) {
      const [parameter, wanted] = parameterAt(typing, span);
      types.set(parameter, concrete(typing, typeArgumentAt(typing, site, this.callee.name, wanted), visible));
    }
    const receiver = receivers && this.callee.member && receiverAt(typing, site, this.callee.member, visible);
    if (receiver) types.set(...receiver);
    this.#known[Number(receivers)] = { typing, types };
    return types;
  }
}

/** The type `this` of a member's class, and the type of the receiver at `site` if that is concrete. */
function receiverAt(
  typing: Typing,
  site: TypeScript.Node,
  member: Span,
  bound: ReadonlyMap<Type, Type>,
): [Type, Type] | undefined {
  const { ts, checker } = typing;
  const callee = ts.isCallExpression(site) || ts.isExpressionWithTypeArguments(site) ? site.expression : site;
  const access = withoutParentheses(ts, callee);
  const holder = ts.findAncestor(nodeAt(typing, member), ts.isClassLike);
  if (!holder || !ts.isPropertyAccessExpression(access)) return undefined;
  const { thisType } = checker.getDeclaredTypeOfSymbol(
    checker.getTypeAtLocation(holder).symbol,
  ) as TypeScript.InterfaceType;
  // `super` has the type of the base class, but the receiver is `this`.
  const given =
    access.expression.kind === ts.SyntaxKind.SuperKeyword
      ? checker.getDeclaredTypeOfSymbol(
          checker.getTypeAtLocation(ts.findAncestor(site, ts.isClassLike) ?? holder).symbol,
        )
      : checker.getNonNullableType(checker.getTypeAtLocation(access.expression));
  const receiver = answer(() => concrete(typing, given, bound));
  return receiver.ok && thisType ? [thisType, receiver.value] : undefined;
}

function parameterAt(typing: Typing, name: Span): [Type, Wanted] {
  const { ts, checker } = typing;
  const declaration = ts.findAncestor(nodeAt(typing, name), ts.isTypeParameterDeclaration)!;
  const declarations = (declaration.parent as TypeScript.SignatureDeclaration).typeParameters!;
  const siblings = declarations.map((it) => checker.getTypeAtLocation(it));
  const index = declarations.indexOf(declaration);
  return [siblings[index], { name: declaration.name.text, index, siblings }];
}

/** The text of the type arguments at these calls. */
export function writtenText(typing: Typing, calls: Span[]): string {
  return calls.flatMap((call) => writtenTypeArguments(typing, nodeAt(typing, call)).map((it) => it.getText())).join();
}
