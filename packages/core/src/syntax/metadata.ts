import type * as t from "@babel/types";
import { parentOf } from "./annotations";
import { isClass } from "./kinds";
import { walk } from "./walk";

/** The type names that `emitDecoratorMetadata` may turn into values, for a decorated class, member or parameter. */
export function namesInMetadata(decorated: t.Node): string[] {
  if (isClass(decorated))
    return decorated.body.body
      .filter((entry) => (entry as t.ClassMethod).kind === "constructor")
      .flatMap(namesInMetadata);
  const parent = parentOf(decorated)!;
  if (parent.type !== "ClassBody" && !/^Object(?:Property|Method)$/.test(decorated.type))
    return namesInMetadata(parent);
  const { params = [], returnType, typeAnnotation } = decorated as Partial<t.ClassMethod> & { typeAnnotation?: t.Node };
  const names: string[] = [];
  const note = (node: t.Node): void => {
    if (node.type !== "TSTypeReference") return;
    let root = node.typeName;
    while (root.type === "TSQualifiedName") root = root.left;
    names.push(root.name);
  };
  for (const part of [...params, returnType, typeAnnotation]) if (part) walk(part, note);
  return names;
}
