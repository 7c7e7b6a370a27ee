import type TypeScript from "typescript";
import type { Span } from "../../diagnostics/span";
import { membersOfUnion } from "../describe/kinds";
import type { TypeQueries } from "../program/queries";
import { nodeAt, type Typing } from "../program/typing";

/** Whether the receiver's type declares a member elsewhere than arrays do, as `Set` does `forEach`. */
export function hasOtherMethod(_queries: TypeQueries, typing: Typing, span: Span): boolean {
  const { ts, checker } = typing;
  const name = nodeAt(typing, span) as TypeScript.Identifier;
  if (!name.parent || !ts.isPropertyAccessExpression(name.parent)) return false;
  const isOfArrays = ({ parent }: TypeScript.Declaration): boolean =>
    !!parent && ts.isInterfaceDeclaration(parent) && /^(?:Readonly)?Array$/.test(parent.name.text);
  const receiver = checker.getApparentType(checker.getTypeAtLocation(name.parent.expression));
  return membersOfUnion(typing, receiver).some((type) => {
    const declarations = checker.getPropertyOfType(type, name.text)?.declarations;
    return !!declarations && !declarations.some(isOfArrays);
  });
}
