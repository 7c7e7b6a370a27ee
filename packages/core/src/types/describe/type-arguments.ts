// The type arguments of a call or an instantiation, whether written, defaulted or inferred.
import type TypeScript from "typescript";
import { nothingInferred, signatureLacksParameter } from "../../diagnostics/texts/types";
import { withoutParentheses, type Typing } from "../program/typing";
import { TypeBailout } from "../bailout";
import { widenToExpected } from "./expected";
import { expectedSignatureAt, fit, mayStayGeneric, type Fitted } from "./in-context";
import { instantiate, typeParametersOf, widenLiteral } from "./internals";
import { nameOfDeclaration } from "./kinds";
import { requireResolved } from "./unresolved";

type Type = TypeScript.Type;
type Call = TypeScript.CallExpression | TypeScript.TaggedTemplateExpression;

/** A type parameter of the callee, as its body declares it. */
export interface Wanted {
  name: string;
  index: number;
  /** All the type parameters of the body's function. Those of a marker are not needed. */
  siblings?: readonly Type[];
}

function isCall({ ts }: Typing, node: TypeScript.Node): node is Call {
  return ts.isCallExpression(node) || ts.isTaggedTemplateExpression(node);
}

export function writtenTypeArguments(typing: Typing, site: TypeScript.Node): readonly TypeScript.TypeNode[] {
  const { ts } = typing;
  if (ts.isExpressionWithTypeArguments(site)) return site.typeArguments ?? [];
  if (!isCall(typing, site)) return [];
  if (site.typeArguments || !ts.isCallExpression(site)) return site.typeArguments ?? [];
  const callee = withoutParentheses(ts, site.expression);
  return ts.isExpressionWithTypeArguments(callee) ? (callee.typeArguments ?? []) : [];
}

/** Inference flows inwards. Starting where a full check starts gives the same answer as it does. */
function resolveAround(typing: Typing, site: TypeScript.Node): void {
  const { ts, checker } = typing;
  let outermost: TypeScript.Node | undefined;
  for (let node = site; !ts.isSourceFile(node); node = node.parent) {
    if (isCall(typing, node) || ts.isNewExpression(node)) outermost = node;
  }
  if (outermost) checker.getResolvedSignature(outermost as Call);
}

function signatureAt(typing: Typing, site: TypeScript.Node, written: number): TypeScript.Signature | undefined {
  const { ts, checker } = typing;
  resolveAround(typing, site);
  if (isCall(typing, site)) return checker.getResolvedSignature(site);
  const callee = ts.isExpressionWithTypeArguments(site) ? site.expression : site;
  const signatures = checker.getTypeAtLocation(callee).getCallSignatures();
  return signatures.find((it) => (it.typeParameters?.length ?? 0) >= Math.max(written, 1));
}

function mentions({ ts }: Typing, node: TypeScript.Node | undefined, name: string): boolean {
  const visit = (it: TypeScript.Node): boolean | undefined =>
    ts.isTypeReferenceNode(it) && ts.isIdentifier(it.typeName) && it.typeName.text === name
      ? true
      : ts.forEachChild(it, visit);
  return node !== undefined && visit(node) === true;
}

/** Whether an argument of the call, or the default, can have said what a type parameter is. */
function hasSource(typing: Typing, call: Call, signature: TypeScript.Signature, parameter: Type): boolean {
  if (parameter.getDefault()) return true;
  const declared = (signature.declaration?.parameters ?? []).filter(typing.ts.isParameter);
  const given = typing.ts.isCallExpression(call) ? call.arguments.length + (signature.thisParameter ? 1 : 0) : Infinity;
  return declared.slice(0, given).some((it) => mentions(typing, it.type, parameter.symbol.name));
}

/** The arguments whose parameters mention a type parameter. */
function argumentsFor(
  typing: Typing,
  call: TypeScript.CallExpression,
  signature: TypeScript.Signature,
  parameter: Type,
): TypeScript.Node[] {
  const declared = (signature.declaration?.parameters ?? [])
    .filter(typing.ts.isParameter)
    .slice(signature.thisParameter ? 1 : 0);
  return call.arguments.filter((_, index) =>
    mentions(typing, (declared[index] ?? declared.at(-1))?.type, parameter.symbol.name),
  );
}

function writtenOrDefault(
  typing: Typing,
  parameters: readonly Type[],
  written: Type[],
  index: number,
): Type | undefined {
  const fallback = parameters[index]?.getDefault();
  if (index < written.length || !fallback) return written[index];
  requireResolved(typing, parameters[index].symbol.declarations ?? []);
  return instantiate(typing, fallback, (parameter) => {
    const earlier = parameters.slice(0, index).indexOf(parameter);
    return (earlier >= 0 && writtenOrDefault(typing, parameters, written, earlier)) || parameter;
  });
}

/** Whether the signature of a call is that of an interface or a base class, whose type parameters have other names. */
function isOfOtherHolder(typing: Typing, signature: TypeScript.Node | undefined, body: TypeScript.Node): boolean {
  const { ts } = typing;
  const isHolder = (it: TypeScript.Node): boolean =>
    ts.isClassLike(it) ||
    ts.isInterfaceDeclaration(it) ||
    ts.isTypeAliasDeclaration(it) ||
    ts.isVariableDeclaration(it);
  const [first, second] = [signature, body].map((node) => {
    const holder = ts.findAncestor(node, (it) => isHolder(it) && !ts.isClassExpression(it));
    return holder && nameOfDeclaration(typing, holder);
  });
  return ts.isMethodDeclaration(body) && first !== second;
}

/** The type that an expected signature gives to a type parameter. A result that is ignored, or may be anything, gives none. */
function fittedType(typing: Typing, { generic, expected, typeArguments }: Fitted, wanted: Wanted): Type | undefined {
  const { ts } = typing;
  const byName = generic.typeParameters!.findIndex((it) => it.symbol.name === wanted.name);
  const type = typeArguments[byName];
  if (!type) return undefined;
  const given = (generic.declaration?.parameters ?? []).filter(ts.isParameter).slice(0, expected.parameters.length);
  const { Any, Unknown, Void } = ts.TypeFlags;
  const saysNothing =
    type.flags & (Any | Unknown | Void) && !given.some((it) => mentions(typing, it.type, wanted.name));
  return saysNothing ? undefined : type;
}

/** For a function that is a value at `site`, or a method that is called there through a signature that is not generic. */
function typeFromContext(
  typing: Typing,
  site: TypeScript.Node,
  called: TypeScript.Signature | undefined,
  wanted: Wanted,
  body: TypeScript.SignatureDeclaration,
): Type | undefined {
  const { checker } = typing;
  const fitted = called
    ? fit(typing, [checker.getSignatureFromDeclaration(body)!], called)
    : fit(typing, checker.getTypeAtLocation(site).getCallSignatures(), expectedSignatureAt(typing, site));
  return fitted && fittedType(typing, fitted, wanted);
}

/** The type that `site` gives to one type parameter. It may still hold the type parameters around the site. */
export function typeArgumentAt(typing: Typing, site: TypeScript.Node, callee: string, wanted: Wanted): Type {
  const { ts, checker } = typing;
  const nodes = writtenTypeArguments(typing, site);
  const written = nodes.map((node) => checker.getTypeFromTypeNode(node));
  requireResolved(typing, nodes);
  if (!wanted.siblings && written.length > 0) return written[0];

  // An overload, or the declaration of a library, has type parameters of its own.
  const signature = signatureAt(typing, site, written.length);
  const declared = signature && typeParametersOf(signature);
  const body = wanted.siblings?.[0].symbol.declarations![0].parent as TypeScript.SignatureDeclaration | undefined;
  const isIndirect = !!body && isCall(typing, site) && isOfOtherHolder(typing, signature?.declaration, body);
  const isValue = !isCall(typing, site) && !ts.isExpressionWithTypeArguments(site);
  if (body && (isValue || (isIndirect && !declared))) {
    const fromContext = typeFromContext(typing, site, isValue ? undefined : signature, wanted, body);
    if (fromContext) return fromContext;
    // The default will not do for a value that is still generic, since its callers may give other types.
    if (isValue && mayStayGeneric(typing, site)) throw new TypeBailout(nothingInferred(callee, wanted.name));
  }

  const parameters = declared ?? wanted.siblings ?? [];
  const isByPlace = isIndirect && parameters.length === wanted.siblings!.length;
  const byName = isByPlace ? -1 : parameters.findIndex((it) => it.symbol.name === wanted.name);
  const index = byName < 0 && parameters.length === (wanted.siblings?.length ?? 1) ? wanted.index : byName;
  if (declared ? index < 0 : signature?.declaration && written.length === 0) {
    throw new TypeBailout(signatureLacksParameter(callee, wanted.name));
  }

  const isInferred = written.length === 0 && declared && isCall(typing, site);
  const type = isInferred
    ? checker.getTypeArgumentsForResolvedSignature(signature)?.[index]
    : writtenOrDefault(typing, parameters, written, index);
  const isTop = type && type.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown);
  if (!type || (isInferred && isTop && !hasSource(typing, site, signature, parameters[index]))) {
    throw new TypeBailout(nothingInferred(callee, wanted.name));
  }
  if (!isInferred) return type;
  // `orElse(value, 8080)` means any number, although TypeScript keeps the literal where the function returns it.
  const widened = widenLiteral(typing, type);
  if (!ts.isCallExpression(site)) return widened;
  const sources = argumentsFor(typing, site, signature, parameters[index]);
  return widenToExpected(typing, site, sources, parameters[index], widened);
}
