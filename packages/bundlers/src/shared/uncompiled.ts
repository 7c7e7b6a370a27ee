// Compiling a file takes away its import of the markers. So if a bundler is asked to resolve one from a kind of file that
// inline-ts does not compile, a marker would throw at run time.
import path from "node:path";
import { createFileFilter, type InlineOptions } from "@inline-ts/core";
import { componentScript, isCode, markerInUncompiledFile } from "@inline-ts/core/internal";
import { fileOf } from "./module-id";

export const MARKER_IMPORT = /^inline-ts$/;

/** The error for an import in the module `importer`, if one is due. */
export function uncompiledMarkerError(
  specifier: string,
  importer: string | undefined,
  { exclude }: InlineOptions,
  root: string,
): string | undefined {
  const file = MARKER_IMPORT.test(specifier) && importer ? fileOf(importer) : undefined;
  // Vite names index.html as the importer of what has none.
  if (!file || isCode(file) || !path.extname(file) || importer!.endsWith(".html")) return undefined;
  const isWanted = createFileFilter({ exclude }, root)(componentScript(file, "js"));
  return isWanted ? markerInUncompiledFile(path.relative(root, file)) : undefined;
}
