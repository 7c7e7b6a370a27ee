// A reified method works only where its call is expanded, so it must also be found behind an interface or a base class.
import type TypeScript from "typescript";
import { memo } from "../../base/memo";
import type { Span } from "../../diagnostics/span";
import { hasReifiedTag } from "../../policy/filter";
import { instantiate } from "../describe/internals";
import { baseTypesOf, declaredTypeOf, isClassInstance, membersOfUnion } from "../describe/kinds";
import { filesBehind } from "../program/imports";
import type { TypeQueries } from "../program/queries";
import { nodeAt, type Typing } from "../program/typing";

type Type = TypeScript.Type;
type Method = TypeScript.MethodDeclaration | TypeScript.MethodSignature;

const methodsByFile = new WeakMap<TypeScript.SourceFile, { text: string; methods: Method[] }>();
const methodsInSight = new WeakMap<Typing, WeakMap<object, Method[]>>();

export function isTaggedReified(declaration: TypeScript.Node): boolean {
  return hasReifiedTag(declaration.getFullText().slice(0, declaration.getLeadingTriviaWidth()));
}

function reifiedMethodsOf({ ts }: Typing, file: TypeScript.SourceFile): Method[] {
  const known = methodsByFile.get(file);
  if (known?.text === file.text) return known.methods;
  const methods: Method[] = [];
  const visit = (node: TypeScript.Node): void => {
    if ((ts.isMethodDeclaration(node) || ts.isMethodSignature(node)) && isTaggedReified(node)) methods.push(node);
    ts.forEachChild(node, visit);
  };
  if (hasReifiedTag(file.text)) visit(file);
  methodsByFile.set(file, { text: file.text, methods });
  return methods;
}

function derivesFrom(typing: Typing, type: Type, base: Type): boolean {
  return (
    declaredTypeOf(typing, type) === declaredTypeOf(typing, base) ||
    baseTypesOf(typing, type).some((it) => derivesFrom(typing, it, base))
  );
}

/** The reified methods, of all that `at` imports, which a receiver of one of these types may have under that name. */
export function implementersOf(typing: Typing, receivers: Type[], name: string, at: Span): TypeScript.Symbol[] {
  const { ts, checker } = typing;
  const known = memo(methodsInSight, typing, () => new WeakMap<object, Method[]>());
  const methods = memo(known, at.source, () =>
    [...filesBehind(typing, [at.source])].flatMap((file) => reifiedMethodsOf(typing, file)),
  );
  const open = receivers.filter((it) => checker.getPropertyOfType(it, name));
  const found = methods.flatMap((method) => {
    if (method.name.getText() !== name) return [];
    const { parent } = method;
    const own = checker.getTypeAtLocation(parent);
    const isStatic = ts.getCombinedModifierFlags(method) & ts.ModifierFlags.Static;
    const side = isStatic ? checker.getTypeOfSymbol(own.symbol) : checker.getDeclaredTypeOfSymbol(own.symbol);
    const holder = ts.isClassLike(parent) ? side : checker.getWidenedType(own);
    const anyInstance = instantiate(typing, holder, () => checker.getAnyType());
    const mayBe = (receiver: Type): boolean =>
      isClassInstance(typing, receiver) && !implementsClass(typing, parent, receiver)
        ? derivesFrom(typing, holder, receiver)
        : checker.isTypeAssignableTo(anyInstance, receiver);
    return (open.some(mayBe) && checker.getPropertyOfType(holder, name)) || [];
  });
  return [...new Set(found)];
}

/** The types that a class extends or implements, or that the place of an object literal asks for. */
function contractsOf(typing: Typing, holder: TypeScript.Node): Type[] {
  const { ts, checker } = typing;
  if (ts.isClassLike(holder))
    return holder.heritageClauses?.flatMap(({ types }) => types.map((it) => checker.getTypeAtLocation(it))) ?? [];
  const expected = ts.isObjectLiteralExpression(holder) && checker.getContextualType(holder);
  return expected ? membersOfUnion(typing, expected) : [];
}

function implementsClass(typing: Typing, holder: TypeScript.Node, type: Type): boolean {
  return contractsOf(typing, holder).some((it) => it.symbol === type.symbol);
}

/** The name of a type that declares the method at `key` too, and that a module can use without importing the method's. */
export function distantContractOf(_queries: TypeQueries, typing: Typing, key: Span): string | undefined {
  const { ts, checker } = typing;
  const method = ts.findAncestor(nodeAt(typing, key), ts.isMethodDeclaration);
  if (!method || ts.getCombinedModifierFlags(method) & ts.ModifierFlags.Static) return undefined;
  const isDistant = (declaration: TypeScript.Node): boolean => {
    const { fileName: file, text } = declaration.getSourceFile();
    return !filesBehind(typing, [{ file, text }]).has(method.getSourceFile());
  };
  const contract = contractsOf(typing, method.parent).find((it) =>
    checker.getPropertyOfType(it, method.name.getText())?.declarations?.some(isDistant),
  );
  return contract && checker.typeToString(contract);
}
