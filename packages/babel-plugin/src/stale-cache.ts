import type { Diagnostic, HostSession, TransformResult } from "@inline-ts/core";
import { createDiagnostic, hostCacheIsStale, isCode, isInstalled } from "@inline-ts/core/internal";
import type { Api } from "./babel-types";

/** The tools whose caches ignore Babel's `externalDependencies`, by the name that each gives as Babel's caller. */
const STALE_HOSTS = new Map([
  ["next-babel-turbo-loader", hostCacheIsStale("Next.js", "Use inline-ts/loader in place of the Babel plugin.")],
  ["metro", hostCacheIsStale("Metro", "Use inline-ts/metro in place of the Babel plugin.")],
  ["babel-jest", hostCacheIsStale("babel-jest", "Use inline-ts/jest in place of babel-jest.")],
  ["@babel/register", hostCacheIsStale("@babel/register", "Set BABEL_DISABLE_CACHE=1, or use inline-ts/register.")],
]);

/** One edit of the set-up ends the warning for all files. */
let hasWarned = false;

/** Gives a function that gives `host-cache-stale` for the first result that may hold something of another file. */
export function staleCacheWarner(
  api: Api,
  { options, root }: HostSession,
): (file: string, text: string, result: TransformResult) => Diagnostic[] {
  const caller = api.caller((caller) => caller?.name);
  const isUncached = caller === "@babel/register" && process.env.BABEL_DISABLE_CACHE;
  const warning = isUncached ? undefined : STALE_HOSTS.get(caller ?? "");
  const isOwnCode = (file: string): boolean => (isCode(file) || file.endsWith(".d.ts")) && !isInstalled(file, root);
  return (file, text, { code, dependencies }) => {
    if (!warning || hasWarned || code === text || !dependencies.some(isOwnCode)) return [];
    hasWarned = true;
    const diagnostic = createDiagnostic({ text: warning, span: { source: { file, text }, start: 0, end: 0 } }, options);
    return diagnostic ? [diagnostic] : [];
  };
}
