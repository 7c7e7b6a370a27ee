// What the adapters say when a tool is set up in a way that cannot work.
import type { Text } from "../catalogue";

/** Another loader changed a file's text before `inline-ts/loader` saw it. */
export const changedByEarlierLoader = (file: string): string =>
  `${file} was changed by another loader before inline-ts saw it, so its types and inline bodies cannot be trusted.\n` +
  '  help: list inline-ts/loader last, since loaders run from last to first, or give its rule enforce: "pre".';

/** Another module hook changed a file's text before `inline-ts/register` saw it. */
export const changedByEarlierHook = (file: string): string =>
  `${file} was changed by another module hook before inline-ts saw it, so its types cannot be trusted.\n` +
  "  help: import inline-ts first, as in `node --import inline-ts/register --import tsx main.ts`.";

export const reportNeedsWholeBuild = (entry: string): string =>
  `${entry} sees only some files of a build, so it takes neither "report" nor "budget". Run \`inline-ts report\`.`;

export const registerNeedsHooks = (version: string): string =>
  `inline-ts/register needs module.registerHooks, which Node ${version} does not have.\n` +
  "  help: use Node 22.18 or later, or compile first, as with `inline-ts build`.";

export const hostCacheIsStale = (tool: string, help: string): Text => ({
  code: "host-cache-stale",
  message: `${tool} keeps this file's output when a body or a type that it takes from another file changes.`,
  help,
});

export const badJestTransformer =
  'inline-ts/jest: "transformer" must be the name of a module, or a pair of a name and its options.';

export const babelOptionsAreUnused = (name: string): string =>
  `inline-ts/jest: "babel" is for babel-jest, but ${name} runs in its place. Write transformer: ["${name}", options].`;

export const jestTransformerIsMissing = (name: string): string =>
  `inline-ts/jest cannot find the transformer "${name}". Install it, or give its path from <rootDir>.`;

export const jestTransformerIsUnfit = (name: string): string =>
  `inline-ts/jest needs a \`process\` function from "${name}", or \`processAsync\` for ES modules, and it has none.`;

/** Metro sent an import somewhere else than its settings say. */
export const metroRedirected = (importer: string, specifier: string, expected: string): string =>
  `Metro does not resolve "${specifier}" in ${importer} to ${expected}, from which inline-ts takes bodies.\n` +
  `  help: name ${expected} in "exclude". inline-ts cannot follow a resolveRequest, which Metro's workers do not have.`;

export const markerInUncompiledFile = (file: string): string =>
  `${file} imports markers from "inline-ts", but this build does not compile such a file, so they would throw.\n` +
  '  help: move the code that uses them into a .ts or .js file. If the import is unused, name the file in "exclude".';

export const markerInTemplate = (name: string): Text => ({
  code: "marker-not-compiled",
  message: `\`${name}\` works only where inline-ts compiles it, and a template is not compiled.`,
  help: "Move this call into a function in the component's script.",
});
