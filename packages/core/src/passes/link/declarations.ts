// The `import` and `export` statements that we write.
import type * as t from "@babel/types";
import { setInlinedAt } from "../../ir/inlined-at";
import * as b from "../../ir/build";
import { temporary, Variable } from "../../syntax/variable";
import type { Hidden } from "../../analyze/hidden-exports";
import type { AddedImport } from "../../ir/expansion";

const word = (name: string): t.Identifier => ({ type: "Identifier", name });
const sourceOf = (specifier: string): t.StringLiteral => ({ type: "StringLiteral", value: specifier });

function importSpecifiers(imports: AddedImport[]): t.ImportSpecifier[] {
  return imports.map(({ name, variable }) => {
    const imported = /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(name) ? word(name) : sourceOf(name);
    return { type: "ImportSpecifier", imported, local: b.reference(variable) };
  });
}

export function importFrom(specifier: string, imports: AddedImport[]): t.Statement {
  const specifiers = importSpecifiers(imports);
  return setInlinedAt({ type: "ImportDeclaration", specifiers, source: sourceOf(specifier) }, "links");
}

/** A namespace needs a statement of its own. */
export function importsFrom(specifier: string, imports: AddedImport[]): t.Statement[] {
  const named = imports.filter(({ name }) => name !== "*");
  const namespaces = imports
    .filter(({ name }) => name === "*")
    .map(({ variable }) => {
      const specifiers = [{ type: "ImportNamespaceSpecifier" as const, local: b.reference(variable) }];
      return { ...importFrom(specifier, []), specifiers } as t.Statement;
    });
  return [...(named.length > 0 ? [importFrom(specifier, named)] : []), ...namespaces];
}

export function exportList(entries: [local: t.Identifier, exported: string][], specifier?: string): t.Statement {
  const specifiers = entries.map(([local, name]): t.ExportSpecifier => ({
    type: "ExportSpecifier",
    local,
    exported: word(name),
  }));
  const source = specifier === undefined ? null : sourceOf(specifier);
  return setInlinedAt({ type: "ExportNamedDeclaration", specifiers, source }, "links");
}

export function forwardFrom(specifier: string, names: [string, string][]): t.Statement {
  return exportList(
    names.map(([name, exported]) => [word(name), exported]),
    specifier,
  );
}

/** Declarations are hoisted, so these work while modules in a cycle are still loading. */
function exportedFunction(name: string, params: t.Identifier[], value: t.Expression): t.Statement {
  const id = b.reference(Object.assign(new Variable(name, "function"), { isPinned: true }));
  const declaration = b.functionDeclaration(id, params, [b.returnValue(value)]);
  return setInlinedAt({ type: "ExportNamedDeclaration", declaration, specifiers: [] }, "links");
}

function metaRead(path: string[]): t.Expression {
  const meta: t.Expression = { type: "MetaProperty", meta: word("import"), property: word("meta") };
  return path.reduce<t.Expression>((object, name) => b.member(object, name), meta);
}

export function hiddenExports(all: Map<string, Hidden>, copies: Map<Variable, Variable>): t.Statement[] {
  const values: [t.Identifier, string][] = [];
  const functions: t.Statement[] = [];
  for (const [name, hidden] of all) {
    const target = hidden.kind === "meta" ? metaRead(hidden.path) : b.reference(copies.get(hidden.variable)!);
    if (hidden.kind === "value") values.push([target as t.Identifier, name]);
    else if (hidden.kind === "setter") {
      const value = temporary("value");
      functions.push(exportedFunction(name, [b.reference(value)], b.assign(target, b.reference(value))));
    } else functions.push(exportedFunction(name, [], target));
  }
  return values.length > 0 ? [exportList(values), ...functions] : functions;
}
