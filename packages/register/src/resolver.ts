import { createRequire } from "node:module";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { HostAnswer } from "@inline-ts/core";
import { registerHooks } from "./hooks";
import type * as ImportMeta from "./import-meta.mjs" with { "resolution-mode": "import" };

// It loads now, as tsx would later turn it into CommonJS, which has no `import.meta`.
const { resolve } = require("./import-meta.mjs") as typeof ImportMeta;

/** Resolves as the program will: with Node's conditions, and through other hooks, such as those of tsx. */
function resolveImport(specifier: string, importer: string): HostAnswer {
  const parentURL = pathToFileURL(importer).href;
  let url: string;
  // `import.meta.resolve` takes no importer. The newest hook runs first, so it can name one to all the others.
  const hook = registerHooks!({
    resolve(name, context, next) {
      const found = next(name, { ...context, parentURL });
      url = found.url;
      return found;
    },
  });
  try {
    resolve(specifier);
    // For a missing file `resolve` gives an address all the same, though the hook has thrown.
    if (url! === undefined) return undefined;
    return url.startsWith("file:") && !/[?#]/.test(specifier.slice(1)) ? fileURLToPath(url) : null;
  } catch {
    // It may be an import of types alone. If not, Node reports it.
    return undefined;
  } finally {
    hook.deregister();
  }
}

/** The same for an import that tsx turns into `require`. */
function resolveRequire(specifier: string, importer: string): HostAnswer {
  try {
    const found = createRequire(importer).resolve(specifier);
    return path.isAbsolute(found) && !specifier.includes("?") ? found : null;
  } catch {
    return undefined;
  }
}

export const resolvers = { import: resolveImport, require: resolveRequire };

/** How a file's imports will be loaded. */
export type Loading = keyof typeof resolvers;
