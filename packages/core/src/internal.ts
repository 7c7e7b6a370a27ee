// `@inline-ts/core/internal`: small helpers that the workspaces share. Users cannot import it. Every adapter loads it,
// so nothing here may load a parser or a compiler.
export { sha256 } from "./base/digest";
export { append, memo } from "./base/memo";
export * from "./diagnostics/texts/bundlers";
export { decode, withoutByteOrderMark } from "./files/decode";
export { realPathOf } from "./files/disk";
export { componentScript, isCode, isTypeScript } from "./files/extensions";
export { isInstalled } from "./files/file-filter";
export type { MeasuredCall } from "./measure/measurement";
export { createDiagnostic, placeOf } from "./diagnostics/diagnostic";
export { withNewerLibs } from "./types/program/libs";
export { findTypeScript, isSupportedCompiler } from "./types/program/load";
export { nearestTsconfig, tsconfigAt } from "./files/tsconfigs";
export { scanStatements } from "./graph/scan/statements";
export { hasInlineTag } from "./policy/filter";
export { MAX_LENGTH } from "./syntax/parse";
export { sidecarPathOf } from "./graph/library/format";
export { withInlineMap } from "./base/inline-map";
export * from "./diagnostics/texts/hosts";
