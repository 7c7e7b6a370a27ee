// What the adapters say when a tool is set up in a way that cannot work.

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
