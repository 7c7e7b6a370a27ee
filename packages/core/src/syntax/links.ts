// The one reader of imports and exports in syntax trees. `graph/scan` guesses the same from text, without a parse.
import type * as t from "@babel/types";
import { declarationIn, declaredBy } from "./declared";
import { exportName } from "./kinds";

/** An export is of the file's own binding `name`, or with `from`, of that module's export `name` (`"*"`: all of it). */
export interface Link {
  name: string;
  from?: string;
  /** `export default name` makes a binding of its own, which is empty until that statement has run. */
  isLate?: boolean;
}

/** Exactly what a module imports and exports at run time. */
export interface Links {
  /** By local name. */
  imports: Map<string, Link & { from: string }>;
  /** By exported name. */
  exports: Map<string, Link>;
  /** The specifiers of `export *`. */
  stars: string[];
}

/** One name that an import declaration binds. */
interface ImportEntry {
  local: t.Identifier;
  /** The name in the other module, or `"*"`. */
  name: string;
  statement: t.ImportDeclaration;
  isType: boolean;
}

/** One name that a module exports. With no `from`, it is the name `local`, or else the anonymous `declaration`. */
interface ExportEntry extends Link {
  exported: string;
  local?: t.Identifier;
  declaration?: t.Node;
}

const isValue = (kind: string | null | undefined): boolean => kind !== "type" && kind !== "typeof";

export function importsIn(program: t.Program): ImportEntry[] {
  return program.body.flatMap((statement) => {
    if (statement.type !== "ImportDeclaration") return [];
    return statement.specifiers.map((entry) => {
      const isNamed = entry.type === "ImportSpecifier";
      const name = isNamed ? exportName(entry.imported) : entry.type === "ImportDefaultSpecifier" ? "default" : "*";
      const isType = !isValue(statement.importKind) || (isNamed && !isValue(entry.importKind));
      return { local: entry.local, name, statement, isType };
    });
  });
}

/** The names that a statement exports, but for specifiers that are marked as types. */
export function exportsIn(statement: t.Statement): ExportEntry[] {
  const declaration = declarationIn(statement);
  if (statement.type === "ExportDefaultDeclaration") {
    const isLate = declaration.type === "Identifier";
    const local = isLate ? declaration : declaredBy(declaration).at(0);
    return [{ exported: "default", name: local?.name ?? "default", local, declaration, isLate }];
  }
  if (statement.type !== "ExportNamedDeclaration") return [];
  if (statement.declaration)
    return declaredBy(declaration).map((local) => ({ exported: local.name, name: local.name, local, declaration }));
  return statement.specifiers.flatMap((entry) => {
    const isNamed = entry.type === "ExportSpecifier";
    if (!isValue(statement.exportKind) || (isNamed && !isValue(entry.exportKind))) return [];
    const local = isNamed ? entry.local : undefined;
    return {
      exported: exportName(entry.exported),
      name: local ? exportName(local) : entry.type === "ExportDefaultSpecifier" ? "default" : "*",
      local,
      from: statement.source?.value,
    };
  });
}

export function readLinks(program: t.Program): Links {
  const links: Links = { imports: new Map(), exports: new Map(), stars: [] };
  for (const { local, name, statement, isType } of importsIn(program))
    if (!isType) links.imports.set(local.name, { name, from: statement.source.value });
  const values = new Set(program.body.flatMap(valuesDeclaredBy));
  const types = new Set(program.body.flatMap(typesDeclaredBy));
  const exportLocal = (exported: string, name: string, isLate?: boolean): void => {
    // A local value may share its name with an imported type.
    const link = values.has(name) ? { name } : (links.imports.get(name) ?? (types.has(name) ? undefined : { name }));
    if (link) links.exports.set(exported, isLate ? { ...link, isLate } : link);
  };

  for (const node of program.body) {
    if (node.type === "ExportAllDeclaration" && isValue(node.exportKind)) links.stars.push(node.source.value);
    if (node.type === "TSImportEqualsDeclaration" && node.isExport) exportLocal(node.id.name, node.id.name);
    for (const { exported, name, from, declaration, isLate } of exportsIn(node)) {
      if (from !== undefined) links.exports.set(exported, { name, from });
      else if (!declaration || isLate) exportLocal(exported, name, isLate);
      else if (name === "default" ? declaration.type !== "TSDeclareFunction" : valuesDeclaredBy(node).length > 0)
        links.exports.set(exported, { name });
    }
  }
  return links;
}

/** The names that a statement binds at run time. */
export function valuesDeclaredBy(statement: t.Node): string[] {
  const node = declarationIn(statement);
  if ("declare" in node && node.declare) return [];
  const isValue =
    node.type === "TSModuleDeclaration"
      ? holdsValues(node)
      : /^(?:Variable|Function|Class|TSEnum)Declaration$/.test(node.type);
  return isValue ? declaredBy(node).map(({ name }) => name) : [];
}

function holdsValues({ body }: t.TSModuleDeclaration): boolean {
  if (!body) return false;
  if (body.type === "TSModuleDeclaration") return holdsValues(body);
  return body.body.some((node) => typesDeclaredBy(node).length === 0 || valuesDeclaredBy(node).length > 0);
}

function typesDeclaredBy(statement: t.Node): string[] {
  const node = declarationIn(statement);
  const mayBeType = /^(?:Import|TSInterface|TSTypeAlias|TSModule)Declaration$/.test(node.type);
  return mayBeType ? declaredBy(node).map(({ name }) => name) : [];
}
