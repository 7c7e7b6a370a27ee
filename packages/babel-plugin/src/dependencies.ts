import type { Api } from "./babel-types";

/**
 * Gives a function that sets the `externalDependencies` of the result that Babel builds next. babel-loader and
 * `babel --watch` read those with no set-up.
 *
 * Babel takes them only while a plugin loads, for all files alike. But it keeps them as nested arrays, which it
 * flattens anew for each result, so we hand it one array and refill it.
 */
export function dependencyChannel(api: Api): (files: readonly string[]) => void {
  const current: string[] = [];
  // Babel refuses dependencies from a plugin that is cached forever.
  api.cache.using(() => true);
  api.addExternalDependency(current);
  return (files) => {
    current.length = 0;
    for (const file of files) current.push(file);
  };
}
