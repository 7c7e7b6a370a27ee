// `emitDecoratorMetadata` asks the checker what each named type is. The rewritten text has lost types that the answer may
// rest on, such as that of an expanded call, so the user's own text is asked.
import type TypeScript from "typescript";
import { append, memo } from "@inline-ts/core/internal";
import { emitResolverOf, type Compiler, type Program } from "./internals";

/** The named types of a file's classes, by their text. */
function typeNamesIn(ts: Compiler, file: TypeScript.SourceFile): Map<string, TypeScript.EntityName[]> {
  const names = new Map<string, TypeScript.EntityName[]>();
  const visit = (node: TypeScript.Node): void => {
    if (ts.isTypeReferenceNode(node) && ts.findAncestor(node, ts.isClassLike))
      append(names, node.typeName.getText(), node.typeName);
    ts.forEachChild(node, visit);
  };
  visit(file);
  return names;
}

export function takeMetadataFrom(ts: Compiler, first: Program, second: Program): void {
  const original = emitResolverOf(ts, first);
  const resolver = emitResolverOf(ts, second);
  const ownKindOf = resolver.getTypeReferenceSerializationKind;
  const namesByFile = new Map<TypeScript.SourceFile, Map<string, TypeScript.EntityName[]>>();
  resolver.getTypeReferenceSerializationKind = (name, location) => {
    const written = ts.getOriginalNode(name);
    const file = first.getSourceFile(written.getSourceFile().fileName)!;
    const names = memo(namesByFile, file, () => typeNamesIn(ts, file)).get(written.getText());
    const kinds = new Set(
      names?.map((it) => original.getTypeReferenceSerializationKind(it, ts.findAncestor(it, ts.isClassLike))),
    );
    // One name may stand for several types, in several scopes.
    return kinds.size === 1 ? [...kinds][0] : ownKindOf(name, location);
  };
}
