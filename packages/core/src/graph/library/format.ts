import { sha256 } from "../../base/digest";

/** The newest format that this release reads, and the one that it writes. */
export const FORMAT_VERSION = 2;

/** What a library publishes beside each JavaScript file. */
export interface SidecarData {
  version: number;
  /** Ties the data to the JavaScript: see `hashOf`. */
  hash: string;
  /** The id in the names of the module's hidden exports. */
  id: string;
  /** The extension of `source`. */
  extension: string;
  /** Whether the source was an ES module by its extension or package.json. Its hidden exports depend on that. */
  esm: boolean;
  /** Whether loading the module does nothing but declare, its imports aside. */
  pure: boolean;
  /** The specifiers that loading the module may load. */
  imports: string[];
  /** The original source, or only its imports and exports if it has no inline function. */
  source: string;
}

export const sidecarPathOf = (javaScriptFile: string): string => `${javaScriptFile}.inline.json`;

/** Line ends and the link to a source map do not count: checkouts and publishing tools change them. */
export function hashOf(javaScript: string): string {
  const code = javaScript
    .replace(/^\uFEFF/, "")
    .replaceAll("\r\n", "\n")
    .replace(/^\/\/# sourceMappingURL=\S*\s*(?![^])/m, "")
    .trimEnd();
  return sha256(code);
}

export function isSidecarData(data: Partial<Record<keyof SidecarData, unknown>>): data is SidecarData {
  const { version, hash, id, extension, esm, pure, imports, source } = data;
  return (
    (version === 1 || version === FORMAT_VERSION) &&
    typeof hash === "string" &&
    typeof esm === "boolean" &&
    typeof pure === "boolean" &&
    Array.isArray(imports) &&
    imports.every((specifier) => typeof specifier === "string") &&
    typeof source === "string" &&
    // These two go into generated names and into paths.
    typeof id === "string" &&
    /^[a-z\d]+$/i.test(id) &&
    typeof extension === "string" &&
    /^\.(?:[cm]?[jt]s|[jt]sx)$/.test(extension)
  );
}
