import type * as t from "@babel/types";
import type { Dialect, Template } from "../api";
import type { Span } from "../diagnostics/span";
import type { Source } from "../files/source";
import { directivesOf } from "./flow";
import { bind, type Bindings } from "./bind";
import { markComponent } from "./component";
import { markRedeclaredImports } from "./declarations";
import { markTdzReferences, turnVarsIntoConsts } from "./initialization";
import { exportsIn, importsIn } from "./links";
import { markMacros } from "./macros";
import { normalize } from "./normalize";
import { parseDraft, parseText, type SyntaxFault } from "./parse";
import type { Variable } from "./variable";

/** A parsed and bound file. It is shared by every transform that needs it, so nothing may change it. */
export interface Module extends Bindings {
  source: Source;
  program: t.Program;
  comments: t.Comment[];
  isTypeScript: boolean;
  /** The language of its annotations, if it may have any. */
  types: Dialect | undefined;
  /** What each export of the module's own stands for: a variable, or the value after `export default`. */
  exports: Map<string, Variable | t.Node>;
  imports: Map<Variable, { specifier: string; name: string }>;
  /** The calls, templates and JSX elements that a later compiler replaces. */
  macroUses: t.Node[];
  /** Present if the module is the scripts of a component. */
  template: Template | undefined;
  /** Of a draft: the first syntax error that was stepped over. */
  fault?: SyntaxFault;
}

export function spanOf(module: Module, node: { start?: number | null; end?: number | null }): Span {
  return { source: module.source, start: node.start!, end: node.end! };
}

/** The directive by which a framework turns a module's exports into stubs, and runs its code elsewhere or not at all. */
export function remoteDirectiveOf({ program }: Module): string | undefined {
  return directivesOf(program).find((text) => /^use (?:server|cache)\b/.test(text));
}

function ownExports(program: t.Program): Module["exports"] {
  const exports: Module["exports"] = new Map();
  for (const { exported, local, declaration } of program.body.flatMap(exportsIn)) {
    // `export default name` takes the value of the moment, which a later `var` does not have yet.
    const isEmpty = local === declaration && local?.mayBeUnset === "always";
    const value = (isEmpty ? undefined : local?.variable) ?? (exported === "default" && declaration);
    if (value) exports.set(exported, value);
  }
  return exports;
}

function valueImports(program: t.Program): Module["imports"] {
  const imports: Module["imports"] = new Map();
  for (const { local, name, statement, isType } of importsIn(program)) {
    if (!isType && !statement.phase) imports.set(local.variable!, { specifier: statement.source.value, name });
  }
  return imports;
}

/** Throws a `SyntaxFault` or `TooDeep`. */
export function parseModule(source: Source, isModule: boolean, dialect?: Dialect, template?: Template): Module {
  const file = (source.isDraft ? parseDraft : parseText)(source.text, source.file, isModule, dialect);
  const { program } = file;
  normalize(program);
  markRedeclaredImports(program);
  const bindings = bind(file);
  const ofComponent = template ? markComponent(program, bindings, template) : [];
  markTdzReferences(program, bindings.variables);
  // Code that is compiled for ES5 has no other way to write a constant.
  if (source.package) turnVarsIntoConsts(bindings.variables);
  const imports = valueImports(program);
  return {
    ...bindings,
    source,
    program,
    comments: file.comments ?? [],
    isTypeScript: file.types === "typescript",
    types: file.types,
    exports: ownExports(program),
    imports,
    macroUses: [...ofComponent, ...markMacros({ globals: bindings.globals, imports })],
    template,
    fault: file.fault,
  };
}
