import path from "node:path";
import type TypeScript from "typescript";
import { formatDetails, type Diagnostic } from "@inline-ts/core";
import type { Compiler } from "./internals";
import { DIAGNOSTIC_NUMBER } from "./plugin-entry";

/** Whether tsc prints colours and a code frame of its own. */
function isPretty(ts: Compiler, program: TypeScript.Program): boolean {
  const { pretty } = program.getCompilerOptions();
  return Boolean(pretty ?? (ts.sys.writeOutputIsTTY?.() && !process.env.NO_COLOR));
}

/** The engine's errors and warnings in the compiler's form. */
export function toCompilerDiagnostics(
  ts: Compiler,
  program: TypeScript.Program,
  diagnostics: readonly Diagnostic[],
): TypeScript.Diagnostic[] {
  return diagnostics.filter(({ severity }) => severity !== "info").map((each) => convert(ts, program, each));
}

function convert(ts: Compiler, program: TypeScript.Program, diagnostic: Diagnostic): TypeScript.Diagnostic {
  const show = (file: string): string => path.relative(program.getCurrentDirectory(), file).replaceAll(path.sep, "/");
  const found = program.getSourceFile(diagnostic.file);
  // For the source of a referenced project or of a library, the program has only declarations.
  const file = found?.isDeclarationFile ? undefined : found;
  const place = file ? "" : `${show(diagnostic.file)}(${diagnostic.line},${diagnostic.column}): `;
  const details = formatDetails(file && isPretty(ts, program) ? { ...diagnostic, frame: "" } : diagnostic, show);
  return {
    category: diagnostic.severity === "error" ? ts.DiagnosticCategory.Error : ts.DiagnosticCategory.Warning,
    code: DIAGNOSTIC_NUMBER,
    source: "inline-ts",
    messageText: `${place}${diagnostic.code}: ${diagnostic.message}\n${details}`,
    file,
    start: file && diagnostic.start,
    length: file && diagnostic.end - diagnostic.start,
  };
}

/** An error in the set-up, at the plugin's entry in the tsconfig if it is written there. */
export function setUpError(ts: Compiler, program: TypeScript.Program, message: string): TypeScript.Diagnostic {
  const config = program.getCompilerOptions().configFile as TypeScript.TsConfigSourceFile | undefined;
  const entry = /"inline-ts\/tsc"/.exec(config?.text ?? "");
  return {
    category: ts.DiagnosticCategory.Error,
    code: DIAGNOSTIC_NUMBER,
    source: "inline-ts",
    messageText: message.startsWith("inline-ts") ? message : `inline-ts: ${message}`,
    file: entry ? config : undefined,
    start: entry?.index,
    length: entry?.[0].length,
  };
}

/** The text that tsc would print. */
export function formatLikeCompiler(
  ts: Compiler,
  program: TypeScript.Program,
  diagnostics: readonly TypeScript.Diagnostic[],
): string {
  const host: TypeScript.FormatDiagnosticsHost = {
    getCurrentDirectory: () => program.getCurrentDirectory(),
    getCanonicalFileName: (name) => name,
    getNewLine: () => ts.sys.newLine,
  };
  if (!isPretty(ts, program)) return ts.formatDiagnostics(diagnostics, host);
  return diagnostics.map((each) => ts.formatDiagnosticsWithColorAndContext([each], host) + ts.sys.newLine).join("");
}
