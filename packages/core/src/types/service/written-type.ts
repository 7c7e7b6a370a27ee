import type TypeScript from "typescript";
import type { Span } from "../../diagnostics/span";
import { nodeAt, type Typing } from "../program/typing";

/** Whether a type's text finds all that it names from `place`, with no new import and no variable. */
function isSelfContained({ ts, checker }: Typing, root: TypeScript.Node, place: TypeScript.Node): boolean {
  const leftmost = (name: TypeScript.EntityName): string => (ts.isIdentifier(name) ? name.text : leftmost(name.left));
  const meaning =
    (ts.SymbolFlags.Type & ~ts.SymbolFlags.TypeParameter) | ts.SymbolFlags.Namespace | ts.SymbolFlags.Alias;
  const isLost = (node: TypeScript.Node): boolean =>
    ts.isImportTypeNode(node) ||
    ts.isTypeQueryNode(node) ||
    (ts.isTypeReferenceNode(node) && !checker.resolveName(leftmost(node.typeName), place, meaning, false)) ||
    !!ts.forEachChild(node, isLost);
  return !isLost(root);
}

/** The text of a call's first type argument, or else of the type of its first argument. */
export function typeArgumentOf(typing: Typing, span: Span): string | undefined {
  const { ts, checker } = typing;
  const call = nodeAt(typing, span);
  if (!ts.isCallExpression(call)) return undefined;
  const [written] = call.typeArguments ?? [];
  const type = written ? checker.getTypeFromTypeNode(written) : checker.getTypeAtLocation(call.arguments[0]);
  // An alias may itself be made with `typeof`, so it is spelled out.
  const node = checker.typeToTypeNode(type, call, ts.NodeBuilderFlags.NoTruncation | ts.NodeBuilderFlags.InTypeAlias);
  if (!node || !isSelfContained(typing, node, call)) return undefined;
  return ts.createPrinter().printNode(ts.EmitHint.Unspecified, node, call.getSourceFile());
}
