// `@inline-ts/ts-transformer/program`: inlining for programs that the command makes itself, with no ts-patch.
export { attach } from "./attach";
export { sourceFilesOf } from "./compiled-files";
export { setUpError } from "./diagnostics";
export { inlineProgram, type InlinedProgram } from "./inline-program";
export { UnsupportedCompilerError, type Compiler } from "./internals";
export { optionsOfProject, otherTransformersOf, type PluginEntry } from "./plugin-entry";
export { hintsFor } from "./hints";
export { rewriteInlineMap, withoutSourcesOnDisk } from "./source-maps";
