// `inline-ts/core`: the contract between the engine and its hosts. docs/core.md describes it.
export type { Dialect, FileHints, HostAnswer, InlinerHost, LaterCompilers, SourceMap, Template } from "./api";
export { composeMaps, nameSourcesLike, type PlainMap } from "./base/source-maps";
export { catalogue, type Code, type Severity } from "./diagnostics/catalogue";
export { formatDetails, formatDiagnostic, type ChainLink, type Diagnostic } from "./diagnostics/diagnostic";
export type { Fix } from "./diagnostics/fix";
export { createRepeatFilter, type RepeatFilter } from "./diagnostics/repeats";
export { createInliner } from "./driver/inliner";
export type { Inliner, SavedResult, TransformResult } from "./driver/result";
export { createFileFilter, type FileFilter } from "./files/file-filter";
export { AsyncSession, type Resolver } from "./host/async-session";
export { EditorSession } from "./host/editor-session";
export { hasErrors, printDiagnostics } from "./host/print";
export { reportAtExit } from "./host/report-at-exit";
export { HostSession } from "./host/session";
export type { CallInfo } from "./measure/call-at";
export { OptionsError, readOptions, type InlineOptions, type Options } from "./options/index";
export type { FileResult } from "./report/report";
