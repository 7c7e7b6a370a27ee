/** The error of a bundler's plugin that is given the `library` option. */
export const libraryNeedsModules =
  'inline-ts: the option "library" needs one output file for each source file, which a bundle does not have. ' +
  "Build the package with `inline-ts build --library`, or with tspc.";

/** Another plugin changed a file's text before the engine saw it. */
export const changedByEarlierPlugin = (file: string): string =>
  `${file} was changed by another plugin before inline-ts saw it, so its types and inline bodies cannot be trusted.\n` +
  "  help: list inline-ts first, and strip types with a plugin that transforms the text that it is given " +
  '(@rollup/plugin-typescript reads the file itself). Or name the file in "exclude".';

/** A plugin sent an import somewhere else than the resolver did. */
export const importWasReplaced = (importer: string, specifier: string, expected: string): string =>
  `${importer} imports "${specifier}", which a plugin replaced after bodies from ${expected} were inlined.\n` +
  `  help: replace it through resolve.alias. If Module Federation shares it, name ${expected} in "exclude".`;

/** The plugin for webpack has taken thread-loader out of a module's loaders. */
export const threadLoaderIsSkipped =
  "inline-ts: thread-loader is skipped for the files that inline-ts compiles, as the plugin works in one process.\n" +
  '  help: take it out of the rule, or use "module:inline-ts/babel" in babel-loader in place of this plugin.';

/** `inline-ts/jest` cannot find the transformer that it builds on. */
export const babelJestIsMissing = "inline-ts/jest needs babel-jest. Install it beside jest, in the same version.";
