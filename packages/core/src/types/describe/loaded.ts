// What an import gives at run time. A `.d.ts` may declare more than its code exports, or have no code at all.
import { isBuiltin } from "node:module";
import path from "node:path";
import type TypeScript from "typescript";
import { memo } from "../../base/memo";
import type { TypeQueries } from "../program/queries";
import type { Typing } from "../program/typing";

/** `maybe` is for code whose exports are known only when it has run, as in most of CommonJS. */
export type Presence = "yes" | "maybe" | "no";

const MODULE_SYNTAX = /(?:^|[;}])\s*export(?:\s*[{*]|\s+(?:default|class|const|let|var|function|enum|abstract)\b)/m;

const targets = new WeakMap<TypeQueries, Map<string, string | undefined>>();
const parsed = new WeakMap<Typing, Map<string, TypeScript.SourceFile>>();

/** The compiler has this option for "go to source definition". */
const CODE_ONLY = { noDtsResolution: true };

/** The file that `specifier` loads when `from` imports it, or else the one that declares it. */
export function targetOf(
  typing: Typing,
  queries: TypeQueries,
  specifier: string,
  from: TypeScript.SourceFile,
): string | undefined {
  const { ts, program } = typing;
  const options = program.getCompilerOptions();
  const { module = ts.ModuleKind.None } = options;
  const mode = module >= ts.ModuleKind.Node16 && module <= ts.ModuleKind.NodeNext ? from.impliedNodeFormat : undefined;
  const resolve = (more: object): string | undefined =>
    ts.resolveModuleName(
      specifier,
      from.fileName,
      { ...options, ...more },
      queries.systemFor(typing),
      undefined,
      undefined,
      mode,
    ).resolvedModule?.resolvedFileName;
  const known = memo(targets, queries, () => new Map<string, string | undefined>());
  return memo(known, `${mode} ${path.dirname(from.fileName)}\0${specifier}`, () => resolve(CODE_ONLY) ?? resolve({}));
}

/** The value at `names` in one of Node's own modules, in the version that runs the build. */
export function builtInValue(specifier: string, names: string[]): unknown {
  if (!isBuiltin(specifier)) return undefined;
  const exports: unknown = require(specifier);
  const steps = names[0] === "default" ? names.slice(1) : names;
  return steps.reduce((holder, name) => (holder as Record<string, unknown> | undefined)?.[name], exports);
}

/** Whether the code in `file` exports `name`. */
export function presenceIn(
  typing: Typing,
  queries: TypeQueries,
  file: string,
  name: string,
  seen = new Set<string>(),
): Presence {
  const { ts } = typing;
  if (seen.has(`${name} ${file}`)) return "no";
  seen.add(`${name} ${file}`);
  queries.view.dependOn(path.normalize(file));
  const system = queries.systemFor(typing);
  const text = system.readFile(file) ?? "";
  if (!MODULE_SYNTAX.test(text)) return isAssignedToExports(text, name) ? "yes" : "maybe";
  const known = memo(parsed, typing, () => new Map<string, TypeScript.SourceFile>());
  if (known.get(file)?.text !== text) known.set(file, ts.createSourceFile(file, text, ts.ScriptTarget.Latest));
  const module = known.get(file)!;
  if (!ts.isExternalModule(module)) return "maybe";

  const behind = (specifier: TypeScript.Expression, inner: string): Presence => {
    const options = { moduleResolution: ts.ModuleResolutionKind.Bundler, ...CODE_ONLY };
    const next = ts.resolveModuleName(
      (specifier as TypeScript.StringLiteral).text,
      file,
      options,
      system,
    ).resolvedModule;
    return next ? presenceIn(typing, queries, next.resolvedFileName, inner, seen) : "maybe";
  };
  const stars: TypeScript.Expression[] = [];
  for (const statement of module.statements) {
    if (namesExportedBy(typing, statement).includes(name)) return "yes";
    if (!ts.isExportDeclaration(statement) || statement.isTypeOnly) continue;
    if (!statement.exportClause && name !== "default") stars.push(statement.moduleSpecifier!);
  }
  const found = stars.map((specifier) => behind(specifier, name));
  return found.includes("yes") ? "yes" : found.includes("maybe") ? "maybe" : "no";
}

/** What compilers write for an export of CommonJS, which Node too can import by name. */
function isAssignedToExports(text: string, name: string): boolean {
  if (name === "default" || !/^\w+$/.test(name) || /\bmodule\.exports\s*=[^=]/.test(text)) return false;
  return new RegExp(`^(?:exports\\.${name} = |Object\\.defineProperty\\(exports, "${name}")`, "m").test(text);
}

function namesExportedBy({ ts }: Typing, statement: TypeScript.Statement): (string | undefined)[] {
  if (ts.isExportAssignment(statement)) return ["default"];
  if (ts.isExportDeclaration(statement)) {
    const clause = statement.isTypeOnly ? undefined : statement.exportClause;
    if (!clause || ts.isNamespaceExport(clause)) return [clause?.name.text];
    return clause.elements.filter((it) => !it.isTypeOnly).map((it) => it.name.text);
  }
  const modifiers = (ts.canHaveModifiers(statement) && ts.getModifiers(statement)?.map((it) => it.kind)) || [];
  if (!modifiers.includes(ts.SyntaxKind.ExportKeyword)) return [];
  if (modifiers.includes(ts.SyntaxKind.DefaultKeyword)) return ["default"];
  const bound = (node: TypeScript.Node): (string | undefined)[] => {
    const { name } = node as TypeScript.VariableDeclaration;
    return !name || ts.isIdentifier(name) ? [name?.text] : (name.elements?.flatMap(bound) ?? []);
  };
  return ts.isVariableStatement(statement) ? statement.declarationList.declarations.flatMap(bound) : bound(statement);
}

/** Whether a file runs code of the module `specifier`, which shows that there is some. */
export function runsCodeOf({ ts, checker }: Typing, file: TypeScript.SourceFile, specifier: string): boolean {
  const imports = file.statements
    .filter(ts.isImportDeclaration)
    .filter((it) => (it.moduleSpecifier as TypeScript.StringLiteral).text === specifier);
  const isImported = (declaration: TypeScript.Node): boolean =>
    imports.includes(ts.findAncestor(declaration, ts.isImportDeclaration)!);
  const readsImport = (node: TypeScript.Node): boolean =>
    ts.isIdentifier(node)
      ? !!checker.getSymbolAtLocation(node)?.declarations?.some(isImported)
      : !ts.isPartOfTypeNode(node) && !isLink(node) && !!ts.forEachChild(node, readsImport);
  const isLink = (node: TypeScript.Node): boolean => ts.isImportDeclaration(node) || ts.isExportDeclaration(node);
  return !file.isDeclarationFile && imports.length > 0 && (imports.some((it) => !it.importClause) || readsImport(file));
}
