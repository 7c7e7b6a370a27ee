import type * as t from "@babel/types";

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

const nameOf = (node: t.Identifier | t.StringLiteral): string => (node.type === "Identifier" ? node.name : node.value);
const isValue = (kind: string | null | undefined): boolean => kind !== "type" && kind !== "typeof";

export function readLinks(program: t.Program): Links {
  const links: Links = { imports: readImports(program), exports: new Map(), stars: [] };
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
    if (node.type === "ExportDefaultDeclaration") {
      const { declaration } = node;
      if (declaration.type === "Identifier") exportLocal("default", declaration.name, true);
      else if (!/^TS(?:InterfaceDeclaration|DeclareFunction)$/.test(declaration.type)) {
        links.exports.set("default", { name: valuesDeclaredBy(declaration)[0] ?? "default" });
      }
    }
    if (node.type !== "ExportNamedDeclaration" || !isValue(node.exportKind)) continue;
    for (const name of valuesDeclaredBy(node)) exportLocal(name, name);
    for (const specifier of node.specifiers) {
      if (specifier.type === "ExportSpecifier" && !isValue(specifier.exportKind)) continue;
      const name = specifier.type === "ExportSpecifier" ? nameOf(specifier.local) : "*";
      if (node.source) links.exports.set(nameOf(specifier.exported), { name, from: node.source.value });
      else exportLocal(nameOf(specifier.exported), name);
    }
  }
  return links;
}

function readImports(program: t.Program): Links["imports"] {
  const imports: Links["imports"] = new Map();
  for (const node of program.body) {
    if (node.type !== "ImportDeclaration" || !isValue(node.importKind)) continue;
    for (const specifier of node.specifiers) {
      if (specifier.type === "ImportSpecifier" && !isValue(specifier.importKind)) continue;
      const whole = specifier.type === "ImportDefaultSpecifier" ? "default" : "*";
      const name = specifier.type === "ImportSpecifier" ? nameOf(specifier.imported) : whole;
      imports.set(specifier.local.name, { name, from: node.source.value });
    }
  }
  return imports;
}

/** `import "m"`, as opposed to `import {} from "m"`, which tsc drops. */
export function isBareImport({ specifiers, start, source }: t.ImportDeclaration, text: string): boolean {
  return specifiers.length === 0 && !text.slice(start!, source.start!).includes("{");
}

/** The declaration in a statement that may be exported. */
export function declarationIn(node: t.Node): t.Node {
  const isExport = node.type === "ExportNamedDeclaration" || node.type === "ExportDefaultDeclaration";
  return (isExport && node.declaration) || node;
}

/** The names that a statement binds at run time. */
export function valuesDeclaredBy(statement: t.Node): string[] {
  const node = declarationIn(statement);
  if ("declare" in node && node.declare) return [];
  switch (node.type) {
    case "VariableDeclaration":
      return node.declarations.flatMap(({ id }) => namesBoundBy(id));
    case "TSModuleDeclaration":
      return holdsValues(node) ? namesBoundBy(node.id) : [];
    case "FunctionDeclaration":
    case "ClassDeclaration":
    case "TSEnumDeclaration":
      return node.id ? [node.id.name] : [];
    default:
      return [];
  }
}

function holdsValues({ body }: t.TSModuleDeclaration): boolean {
  if (!body) return false;
  if (body.type === "TSModuleDeclaration") return holdsValues(body);
  return body.body.some((node) => typesDeclaredBy(node).length === 0 || valuesDeclaredBy(node).length > 0);
}

function typesDeclaredBy(statement: t.Node): string[] {
  const node = declarationIn(statement);
  if (node.type === "ImportDeclaration") return node.specifiers.map(({ local }) => local.name);
  const isType =
    node.type === "TSInterfaceDeclaration" ||
    node.type === "TSTypeAliasDeclaration" ||
    node.type === "TSModuleDeclaration";
  return isType ? namesBoundBy(node.id) : [];
}

function namesBoundBy(node: t.Node | null): string[] {
  switch (node?.type) {
    case "Identifier":
      return [node.name];
    case "ObjectPattern":
      return node.properties.flatMap(namesBoundBy);
    case "ArrayPattern":
      return node.elements.flatMap(namesBoundBy);
    case "ObjectProperty":
      return namesBoundBy(node.value);
    case "AssignmentPattern":
      return namesBoundBy(node.left);
    case "RestElement":
      return namesBoundBy(node.argument);
    default:
      return [];
  }
}
