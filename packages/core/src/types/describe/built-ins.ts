import type TypeScript from "typescript";
import type { Typing } from "../program/typing";
import { sourceOfMappedType } from "./internals";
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

/** `Date` for `Readonly<Date>`, under any alias. */
export function builtInMadeReadonly(typing: Typing, type: Type): Type | undefined {
  const { ts, program } = typing;
  const alias = type.symbol?.declarations?.[0]?.parent;
  const isReadonly = alias && ts.isTypeAliasDeclaration(alias) && alias.name.text === "Readonly";
  const source = isReadonly && program.isSourceFileDefaultLibrary(alias.getSourceFile()) && sourceOfMappedType(type);
  return source && standardNameOf(typing, source) ? source : undefined;
}

/** Whether `lib` declares a member that not every supported engine has: one after ES2023, or of Windows Script Host. */
export function isNotEverywhere({ program }: Typing, { declarations = [] }: TypeScript.Symbol): boolean {
  const isLate = (file: TypeScript.SourceFile): boolean => {
    const edition = /lib\.(?:es(\d{4})|(esnext|scripthost))\.[\w.]*ts$/.exec(file.fileName);
    return !!edition && (!!edition[2] || Number(edition[1]) > 2023) && program.isSourceFileDefaultLibrary(file);
  };
  return declarations.length > 0 && declarations.every((it) => isLate(it.getSourceFile()));
}
