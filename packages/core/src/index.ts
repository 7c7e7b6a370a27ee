export type { FileHints, Inliner, InlinerHost, SourceMap, TransformResult } from "./api";
export { catalogue, type Code, type Severity } from "./diagnostics/catalogue";
export { formatDetails, formatDiagnostic, type ChainLink, type Diagnostic } from "./diagnostics/diagnostic";
export { createRepeatFilter, type RepeatFilter } from "./diagnostics/repeats";
export { createInliner } from "./driver/inliner";
export { OptionsError, readOptions, type InlineOptions, type Options } from "./options/index";
