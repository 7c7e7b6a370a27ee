// What Vite's dev server and Vitest run without sending it through plugins, so that it gets no hidden exports.
import type { DevEnvironment } from "vite" with { "resolution-mode": "import" };

interface VitestConfig {
  test?: { server?: { deps?: { external?: (string | RegExp)[] } } };
}

/** `id` is the file that `specifier` resolves to. */
export function bypassesPlugins(environment: DevEnvironment, specifier: string, id: string): boolean {
  const { consumer, optimizeDeps, resolve } = environment.config;
  const patterns = (environment.getTopLevelConfig() as VitestConfig).test?.server?.deps?.external ?? [];
  if (patterns.some((pattern) => pattern instanceof RegExp && id.search(pattern) >= 0)) return true;
  const [packageName] = /^(?:@[^/]+\/)?[^./#][^/]*/.exec(specifier) ?? [];
  if (packageName === undefined) return false;
  const external = consumer === "server" && Array.isArray(resolve.external) ? resolve.external : [];
  return [...(optimizeDeps.include ?? []), ...external].some((entry) => entry === specifier || entry === packageName);
}
