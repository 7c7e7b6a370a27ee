import type TypeScript from "typescript";
import type { Typing } from "../program/typing";
import { declaredTypeOf, isAmbient } from "./kinds";

type Type = TypeScript.Type;

/** The name of a type of the standard library, such as `"Map"`. */
export function standardNameOf({ program }: Typing, type: Type): string | undefined {
  const declarations = type.symbol?.declarations ?? [];
  return declarations.some((it) => program.isSourceFileDefaultLibrary(it.getSourceFile()))
    ? type.symbol.name
    : undefined;
}

/** Whether a type is an interface with an ambient constructor of the same name, as `Date` and `URL` are. */
export function hasAmbientConstructor(typing: Typing, type: Type): boolean {
  const { ts, checker } = typing;
  const { symbol } = type;
  const isBoth = symbol && symbol.flags & ts.SymbolFlags.Interface && symbol.flags & ts.SymbolFlags.Variable;
  if (!isBoth || !symbol.valueDeclaration || !isAmbient(typing, symbol.valueDeclaration)) return false;
  const constructor = checker.getTypeOfSymbol(symbol);
  const prototype = constructor.getProperty("prototype");
  const instances = [
    ...(prototype ? [checker.getTypeOfSymbol(prototype)] : []),
    ...constructor.getConstructSignatures().map((it) => it.getReturnType()),
  ];
  // The global `Iterator` makes only some of the values of the type `Iterator`.
  return instances.some(
    (it) =>
      it.symbol === symbol ||
      (it.flags & ts.TypeFlags.Object && checker.isTypeAssignableTo(declaredTypeOf(typing, type), it)),
  );
}
