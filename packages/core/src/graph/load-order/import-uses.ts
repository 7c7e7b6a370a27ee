// How a module uses its imports, as far as its own syntax tree tells.
import type * as t from "@babel/types";
import type { SourceText } from "../../diagnostics/span";
import { isTypeScript } from "../../files/extensions";
import { parentOf } from "../../syntax/annotations";
import { bind, type Bindings } from "../../syntax/bind";
import { isBareImport, provesValue } from "../../syntax/elision";
import { readLinks } from "../../syntax/links";
import { normalize } from "../../syntax/normalize";

export interface ImportUses {
  /** The import declarations that are not marked `type`. */
  declarations: { specifier: string; isAlwaysKept: boolean }[];
  /** The imported names that are used other than by exporting them. */
  used: { from: string; name: string; isSurelyValue: boolean }[];
  /** Whether there may be uses that are not in the list, as any import may hold the factory that JSX calls. */
  mayBeMore: boolean;
}

/** A tree that the parser recovered from a fault, or a very deep one, may not bind. Its own transform reports that. */
function tryToBind(file: t.File): Bindings | undefined {
  try {
    normalize(file.program);
    return bind(file);
  } catch {
    return undefined;
  }
}

export function readImportUses(file: t.File, source: SourceText): ImportUses {
  const isTyped = isTypeScript(source.file);
  const { imports } = readLinks(file.program);
  const declarations = file.program.body.flatMap((node) =>
    node.type === "ImportDeclaration" && node.importKind !== "type" && !node.phase
      ? { specifier: node.source.value, isAlwaysKept: !isTyped || isBareImport(node, source.text) }
      : [],
  );
  const bindings = isTyped ? tryToBind(file) : undefined;
  const used = [...imports].flatMap(([local, { from, name }]) => {
    const references = bindings?.topLevel.get(local)?.references ?? [];
    const uses = references.filter((use) => !/^Export|^TSImportEquals/.test(parentOf(use)!.type));
    return uses.length > 0 ? { from, name, isSurelyValue: uses.some(provesValue) } : [];
  });
  return { declarations, used, mayBeMore: !bindings || bindings.hasJsx };
}
