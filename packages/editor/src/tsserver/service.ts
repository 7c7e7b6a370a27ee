import type TypeScript from "typescript";
import { OptionsError } from "@inline-ts/core";
import { DIAGNOSTIC_NUMBER } from "@inline-ts/ts-transformer/plugin-entry";
import { shownIn } from "../message";
import { describeCall } from "./hover";
import { EditedProject, type OpenFile } from "./project";

type Compiler = typeof TypeScript;

interface FixRegistry {
  codefix?: { registerCodeFix?(fix: { errorCodes: number[]; getCodeActions(): undefined }): void };
}

/** VS Code asks for fixes only of the codes that tsserver lists for all projects. No public API adds to that list. */
export function offerFixes(ts: Compiler): void {
  if (ts.getSupportedCodeFixes().includes(String(DIAGNOSTIC_NUMBER))) return;
  (ts as FixRegistry).codefix?.registerCodeFix?.({ errorCodes: [DIAGNOSTIC_NUMBER], getCodeActions: () => undefined });
}

/** The editor's language service, with our diagnostics, fixes and hover after its own. */
export function decorate(ts: Compiler, info: TypeScript.server.PluginCreateInfo): TypeScript.LanguageService {
  const service = info.languageService;
  const project = new EditedProject(ts, info);
  const { Error: error, Warning: warning } = ts.DiagnosticCategory;
  const ours = { code: DIAGNOSTIC_NUMBER, source: "inline-ts" };

  /** A fault of ours goes to tsserver's log, and leaves the editor's own answer as it is. */
  function ask<T>(fileName: string, query: (open: OpenFile) => T, ifFailed?: (fault: unknown) => T): T | undefined {
    try {
      const open = project.open(fileName);
      return open && query(open);
    } catch (fault) {
      if (fault instanceof ts.OperationCanceledException) throw fault;
      info.project.projectService.logger.info(`inline-ts: ${fault instanceof Error ? fault.stack : fault}`);
      return ifFailed?.(fault);
    }
  }

  function diagnose({ session, source, file }: OpenFile): TypeScript.Diagnostic[] {
    const isSaid = (): boolean => service.getSyntacticDiagnostics(source.fileName).length > 0;
    return session
      .diagnose(source.text, file)
      .filter((one) => one.code !== "syntax-error" || one.file !== file || !isSaid())
      .map((one) => {
        const { start, end, message: messageText } = shownIn(file, one);
        const category = one.severity === "error" ? error : warning;
        return { ...ours, category, file: source, start, length: end - start, messageText };
      });
  }

  function failure(fileName: string, fault: unknown): TypeScript.Diagnostic[] {
    const isUsers = fault instanceof OptionsError;
    const messageText = isUsers
      ? `The entry for inline-ts in the tsconfig is wrong. ${fault.message}`
      : `internal-error: inline-ts could not check this file, through a fault of its own: ${fault}`;
    const file = service.getProgram()?.getSourceFile(fileName);
    return file ? [{ ...ours, category: isUsers ? error : warning, file, start: 0, length: 0, messageText }] : [];
  }

  function fixesAt({ session, source, file }: OpenFile, start: number, end: number): TypeScript.CodeFixAction[] {
    const fixes = session.diagnosticsAt(source.text, file, start, end).flatMap(({ fix }) => fix ?? []);
    return [...new Map(fixes.map((fix) => [`${fix.start} ${fix.text}`, fix])).values()].map((fix) => {
      const change = { span: { start: fix.start, length: fix.end - fix.start }, newText: fix.text };
      const changes = [{ fileName: source.fileName, textChanges: [change] }];
      return { fixName: "inline-ts", description: fix.title, changes };
    });
  }

  return {
    ...service,
    getSemanticDiagnostics: (fileName) => [
      ...service.getSemanticDiagnostics(fileName),
      ...(ask(fileName, diagnose, (fault) => failure(fileName, fault)) ?? []),
    ],
    getCodeFixesAtPosition: (fileName, start, end, codes, ...rest) => [
      ...service.getCodeFixesAtPosition(fileName, start, end, codes, ...rest),
      ...((codes.includes(DIAGNOSTIC_NUMBER) && ask(fileName, (open) => fixesAt(open, start, end))) || []),
    ],
    getQuickInfoAtPosition(fileName, position, ...rest) {
      const own = service.getQuickInfoAtPosition(fileName, position, ...rest);
      const call =
        own && ask(fileName, ({ session, source, file }) => session.callAt(source.text, file, own.textSpan.start));
      if (!call) return own;
      return { ...own, documentation: [...(own.documentation ?? []), { kind: "text", text: describeCall(call) }] };
    },
  };
}
