import type TypeScript from "typescript";
import type { SourceText, Span } from "../../diagnostics/span";
import { unresolvedType } from "../../diagnostics/texts/types";
import type { TypeBindings, TypeOracle } from "../oracle";
import { nodeAt, type Typing } from "../program/typing";
import { TypeBailout } from "../bailout";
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
  #known: { typing: Typing; types: Map<Type, Type> } | undefined;

  constructor(
    private readonly call: Span,
    private readonly callee: Callee,
    private readonly around: Bindings | undefined,
  ) {}

  get sources(): SourceText[] {
    return [this.call, ...this.callee.typeParameters].map((span) => span.source);
  }

  /** This call and those whose expansions hold it, innermost first. */
  get calls(): Span[] {
    return [this.call, ...(this.around?.calls ?? []), ...(this.callee.outer?.calls ?? [])];
  }

  typesIn(typing: Typing): ReadonlyMap<Type, Type> {
    if (this.#known?.typing === typing) return this.#known.types;
    const site = nodeAt(typing, this.call);
    const types = new Map(this.callee.outer?.typesIn(typing));
    // A default may mention the parameters around the callee.
    const visible = new Map([...types, ...(this.around?.typesIn(typing) ?? [])]);
    for (const span of this.callee.typeParameters) {
      const [parameter, wanted] = parameterAt(typing, span);
      types.set(parameter, concrete(typing, typeArgumentAt(typing, site, this.callee.name, wanted), visible));
    }
    this.#known = { typing, types };
    return types;
  }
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
