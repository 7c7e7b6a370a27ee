// Import elision: TypeScript drops an import whose names are all types or `const enum`s, and its module is then not
// loaded. These rules say what the importing file alone shows. The rest depends on what the other module exports.
import type * as t from "@babel/types";
import { isCallee, accessOn } from "./uses";
import { parentOf } from "./annotations";
import { memberName } from "./kinds";
import type { Reference } from "./variable";

/** `import "m"`, as opposed to `import {} from "m"`, which tsc drops. */
export function isBareImport({ specifiers, start, source }: t.ImportDeclaration, text: string): boolean {
  return specifiers.length === 0 && !text.slice(start!, source.start!).includes("{");
}

/** Whether a use of an imported name keeps the import. A type may be exported, and `Name.member` may read a `const enum`. */
export function provesValue(use: Reference): boolean {
  const user = accessOn(use);
  if (!user) return !parentOf(use)!.type.startsWith("Export");
  return isCallee(user) || memberName(user) === undefined;
}
