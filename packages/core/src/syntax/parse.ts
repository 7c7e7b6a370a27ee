import type * as Parser from "@babel/parser";
import type * as t from "@babel/types";
import type { Dialect } from "../api";
import type { Problem } from "../diagnostics/diagnostic";
import type { SourceText } from "../diagnostics/span";
import { fileTooLong } from "../diagnostics/texts/input";
import { importedFileDoesNotParse } from "../diagnostics/texts/library";
import { isTypeScript } from "../files/extensions";
import { repair } from "./recover";

/** The longest file that the engine parses, in characters. */
export const MAX_LENGTH = 20_000_000;

/** Text that is no program. */
export class SyntaxFault extends Error {
  constructor(
    message: string,
    readonly offset: number,
  ) {
    super(message);
  }
}

const PROPOSALS = [
  "decoratorAutoAccessors",
  "deprecatedImportAssert",
  "deferredImportEvaluation",
  "exportDefaultFrom",
  "sourcePhaseImports",
] as const;

/** Loads the parser at the first need, so that a file that needs no work does not pay for it. */
function parse(
  { text, file }: SourceText,
  extra: Parser.ParserPlugin[],
  options: Parser.ParserOptions,
): t.File | SyntaxFault {
  const plugins: Parser.ParserPlugin[] = [...extra, ...PROPOSALS];
  const parser = require("@babel/parser") as typeof Parser;
  try {
    return parser.parse(text, { ...options, plugins, sourceFilename: file, allowUndeclaredExports: true });
  } catch (error) {
    const { pos, message, reasonCode } = error as Error & { pos?: number; reasonCode?: string };
    if (reasonCode === "VarRedeclaration" && plugins.includes("typescript") && !options.errorRecovery) {
      const recovered = parse({ text, file }, extra, { ...options, errorRecovery: true });
      if (!(recovered instanceof SyntaxFault) && onlyRedeclaresImports(recovered)) return recovered;
    }
    // An error with no position is a stack overflow. A lenient parse reports it like any other fault.
    if (pos === undefined && !options.errorRecovery) throw error;
    return new SyntaxFault(message.replace(/ \(\d+:\d+\)$/, ""), pos ?? 0);
  }
}

/** TypeScript lets a value take the name of an imported type, which the parser refuses for some imports. */
function onlyRedeclaresImports(file: t.File): boolean {
  const imports = file.program.body.flatMap((node) => (node.type === "ImportDeclaration" ? node.specifiers : []));
  const { errors } = file as t.File & { errors: { reasonCode: string; details: { identifierName?: string } }[] };
  return errors.every(
    ({ reasonCode, details }) =>
      reasonCode === "VarRedeclaration" && imports.some(({ local }) => local.name === details.identifierName),
  );
}

/** A syntax tree, and the language of the types that it may have. */
export interface ParsedFile extends t.File {
  types: Dialect | undefined;
  fault?: SyntaxFault;
}

const FLOW_PRAGMA = /^(?:#!.*)?(?:\s|\/\/.*\n|\/\*(?:[^*]|\*(?!\/))*\*\/)*?(?:\/\/.*|\/\*(?:[^*]|\*(?!\/))*)@flow\b/;

/**
 * The grammars to try, the likeliest first. Where two accept a text, as they do `f<T>(x)`, the first decides what it
 * means. The later ones are for a file whose host we cannot ask, since another file imports it.
 */
function grammarsOf({ text, file }: SourceText, dialect: Dialect | undefined): Parser.ParserPlugin[][] {
  const tsx: Parser.ParserPlugin[] = ["typescript", "jsx"];
  if (isTypeScript(file)) return file.endsWith("x") ? [tsx] : [["typescript"], tsx];
  if (dialect === "typescript") return [tsx, ["typescript"]];
  const flow: Parser.ParserPlugin[] = [["flow", { all: true }], "jsx"];
  const isFlow = dialect === "flow" || (text.includes("@flow") && FLOW_PRAGMA.test(text));
  return isFlow ? [flow, ["jsx"]] : [["jsx"], ["flow", "jsx"], tsx];
}

/** Gives the first tree, or else the fault of the first grammar. */
function parseAny(
  source: SourceText,
  dialect: Dialect | undefined,
  attempt: (grammar: Parser.ParserPlugin[]) => t.File | SyntaxFault,
): ParsedFile | SyntaxFault {
  let fault: SyntaxFault | undefined;
  for (const grammar of grammarsOf(source, dialect)) {
    const parsed = attempt(grammar);
    const types = (["typescript", "flow"] as const).find((name) => grammar.flat().includes(name));
    if (!(parsed instanceof SyntaxFault)) return Object.assign(parsed, { types });
    fault ??= parsed;
  }
  return fault!;
}

/** Parses a file in the language of its extension, or in the host's `dialect` of JavaScript. Throws a `SyntaxFault`. */
export function parseText(text: string, file: string, isModule = false, dialect?: Dialect): ParsedFile {
  const source = { text, file };
  const options = { sourceType: isModule ? "module" : "unambiguous", allowReturnOutsideFunction: true } as const;
  const parsed = parseAny(source, dialect, (grammar) => {
    // Neither syntax of decorators includes the other: one allows them on parameters, the other after `export`.
    const legacy = parse(source, [...grammar, "decorators-legacy"], options);
    if (!(legacy instanceof SyntaxFault)) return legacy;
    const standard = parse(source, [...grammar, "decorators"], options);
    return standard instanceof SyntaxFault && standard.offset <= legacy.offset ? legacy : standard;
  });
  if (parsed instanceof SyntaxFault) throw parsed;
  return parsed;
}

/** As `parseText`, for text that is being typed. It leaves out the lines that do not parse, and gives the first fault. */
export function parseDraft(...[text, ...how]: Parameters<typeof parseText>): ParsedFile {
  const attempt = (version: string): ParsedFile | SyntaxFault => {
    try {
      return parseText(version, ...how);
    } catch (error) {
      if (error instanceof SyntaxFault) return error;
      throw error;
    }
  };
  const fault = attempt(text);
  if (!(fault instanceof SyntaxFault)) return fault;
  const parsed = repair<ParsedFile>(text, fault, attempt);
  if (!parsed) throw fault;
  return Object.assign(parsed, { fault });
}

/** Parses a module for its imports and exports. A fault that the parser can step over is its own file's to report. */
export function parseLeniently(source: SourceText & { isDraft?: boolean }): t.File | Problem {
  if (source.text.length > MAX_LENGTH) return { text: fileTooLong(MAX_LENGTH), span: { source, start: 0, end: 0 } };
  const options = { sourceType: "module", errorRecovery: true, attachComment: false } as const;
  const attempt = (text: string): t.File | SyntaxFault =>
    parseAny(source, undefined, (grammar) => parse({ file: source.file, text }, [...grammar, "decorators"], options));
  const parsed = attempt(source.text);
  if (!(parsed instanceof SyntaxFault)) return parsed;
  const repaired = source.isDraft && repair<t.File>(source.text, parsed, attempt);
  if (repaired) return repaired;
  const text = importedFileDoesNotParse(parsed.message.replace(/\.$/, ""));
  return { text, span: { source, start: parsed.offset, end: parsed.offset + 1 } };
}
