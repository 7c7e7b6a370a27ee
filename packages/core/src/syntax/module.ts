import type * as t from "@babel/types";
import type { Span } from "../diagnostics/span";
import type { Source } from "../graph/view";
import { bind, type Bindings } from "./bind";
import { forgetScopes } from "./declarations";
import { declaredBy } from "./declared";
import { markTdzReferences } from "./initialization";
import { exportName } from "./kinds";
import { markMacros } from "./macros";
import { normalize } from "./normalize";
import { isTypeScriptFile, parseText } from "./parse";
import type { Variable } from "./variable";
import { walk } from "./walk";

/** A parsed and bound file. It is shared by every transform that needs it, so nothing may change it. */
export interface Module extends Bindings {
  source: Source;
  program: t.Program;
  comments: t.Comment[];
  isTypeScript: boolean;
  /** What each export of the module's own stands for: a variable, or the value after `export default`. */
  exports: Map<string, Variable | t.Node>;
  imports: Map<Variable, { specifier: string; name: string }>;
  /** The calls, templates and JSX elements that a later compiler replaces. */
  macroUses: t.Node[];
}

export function spanOf(module: Module, node: { start?: number | null; end?: number | null }): Span {
  return { source: module.source, start: node.start!, end: node.end! };
}

/** The directive by which a framework turns a module's exports into stubs, and runs its code elsewhere or not at all. */
export function remoteDirectiveOf({ program }: Module): string | undefined {
  return program.directives.map(({ value }) => value.value).find((text) => /^use (?:server|cache)\b/.test(text));
}

function ownExports(program: t.Program): Module["exports"] {
  const exports: Module["exports"] = new Map();
  for (const statement of program.body) {
    if (statement.type === "ExportDefaultDeclaration") {
      const { declaration } = statement;
      const named = declaration.type === "Identifier" ? declaration : declaredBy(declaration)[0];
      exports.set("default", named?.variable ?? declaration);
    } else if (statement.type === "ExportNamedDeclaration" && !statement.source) {
      for (const { name, variable } of declaredBy(statement)) if (variable) exports.set(name, variable);
      for (const specifier of statement.specifiers) {
        const variable = specifier.type === "ExportSpecifier" && specifier.local.variable;
        if (variable) exports.set(exportName(specifier.exported), variable);
      }
    }
  }
  return exports;
}

function valueImports(program: t.Program): Module["imports"] {
  const imports: Module["imports"] = new Map();
  for (const statement of program.body) {
    if (statement.type !== "ImportDeclaration" || statement.importKind === "type" || statement.phase) continue;
    for (const specifier of statement.specifiers) {
      let name = specifier.type === "ImportDefaultSpecifier" ? "default" : "*";
      if (specifier.type === "ImportSpecifier") name = exportName(specifier.imported);
      imports.set(specifier.local.variable!, { specifier: statement.source.value, name });
    }
  }
  return imports;
}

/** Throws a `SyntaxFault` or `TooDeep`. */
export function parseModule(source: Source, isModule: boolean): Module {
  const file = parseText(source.text, source.file, isModule);
  const { program } = file;
  normalize(program);
  const bindings = bind(file);
  walk(file, forgetScopes);
  markTdzReferences(program, bindings.variables);
  const imports = valueImports(program);
  return {
    ...bindings,
    source,
    program,
    comments: file.comments ?? [],
    isTypeScript: isTypeScriptFile(source.file),
    exports: ownExports(program),
    imports,
    macroUses: markMacros({ globals: bindings.globals, imports }),
  };
}
