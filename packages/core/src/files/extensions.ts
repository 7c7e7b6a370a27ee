import path from "node:path";

export const isTypeScript = (file: string): boolean => /\.(?:[cm]?ts|tsx)$/.test(file);
export const isJavaScript = (file: string): boolean => /\.(?:[cm]?js|jsx)$/.test(file);
export const isDeclaration = (file: string): boolean => /\.d\.(?:[cm]?ts|[^./\\]+\.ts)$/.test(file);

/** Whether a file is of a kind that holds code. */
export const isCode = (file: string): boolean => isJavaScript(file) || (isTypeScript(file) && !isDeclaration(file));

/** The name under which the scripts of a component are compiled. `App.svelte.ts` may be a real file. */
export const componentScript = (component: string, language: string): string => `${component}~script.${language}`;

/** The file on the disk that a name stands for. */
export const fileBehind = (name: string): string => name.replace(/~script\.[jt]sx?$/, "");

export const withoutExtension = (file: string): string => file.replace(/(?:\.d)?\.[cm]?ts$|\.[cm]?js$|\.[jt]sx$/, "");

/** The name of the JavaScript that a source, or a declaration file, stands for. */
export const asJavaScript = (file: string): string => file.replace(/(?:\.d)?\.([cm]?)tsx?$/, ".$1js");

export const asDeclaration = (file: string): string => file.replace(/\.([cm]?)jsx?$/, ".d.$1ts");

const SOURCE_EXTENSIONS: Record<string, string[]> = {
  ".js": [".ts", ".tsx"],
  ".jsx": [".tsx", ".ts"],
  ".mjs": [".mts"],
  ".cjs": [".cts"],
};

/** The files that a path in an import may mean, the likeliest first. */
export function spellingsOf(file: string, prefer: "typescript" | "javascript"): string[] {
  if (isTypeScript(file)) return prefer === "typescript" ? [file] : [asJavaScript(file), file];
  const stem = withoutExtension(file);
  const written = file.slice(stem.length);
  const typed = SOURCE_EXTENSIONS[written] ?? [".ts", ".tsx"];
  const plain = written === ".js" || written === "" ? [".js", ".jsx"] : [written];
  const extensions = prefer === "typescript" ? [...typed, ...plain] : [...plain, ...typed];
  if (written === "") extensions.push(".mts", ".mjs", ".cts", ".cjs");
  return extensions.map((extension) => stem + extension);
}

/** What Metro, and bundlers set up for React Native, put before the extension. */
export const PLATFORM_SUFFIXES = [".ios", ".android", ".native", ".web"];

/** The files that an import of `file` may mean, with a suffix before the extension. */
export function suffixedSpellingsOf(file: string, suffix: string): string[] {
  const format = /\.([cm])[jt]s$/.exec(file)?.[1];
  const extensions = ["ts", "tsx", "js", "jsx", ...(format ? [`${format}ts`, `${format}js`] : [])];
  return extensions.map((extension) => `${withoutExtension(file)}${suffix}.${extension}`);
}

export function relativeSpecifier(fromFile: string, to: string): string {
  const relative = path.relative(path.dirname(fromFile), to).replaceAll(path.sep, "/");
  return relative.startsWith("../") ? relative : `./${relative}`;
}
