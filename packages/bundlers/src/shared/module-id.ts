import fs from "node:fs";
import path from "node:path";
import { isTypeScript, withoutByteOrderMark } from "@inline-ts/core/internal";

/** The ids of modules that may be scripts or components, with or without a query. */
export const SCRIPT_ID = /^[^?]*\.(?:[cm]?[jt]s|[jt]sx|vue|svelte)(?:\?|$)/;

/** The paths of scripts. */
export const SCRIPT_FILE = /\.(?:[cm]?[jt]s|[jt]sx)$/;

/** The file behind a module's id, or `undefined` for a virtual module. */
export function fileOf(id: string): string | undefined {
  const [file] = id.split("?", 1);
  return path.isAbsolute(file) && !file.includes("\0") ? path.normalize(file) : undefined;
}

/** In development, the compiler of such a file writes the line of each element into the output. */
export const isJsx = (file: string): boolean => /\.[jt]sx$/.test(file);

/** Whether an id asks for a script as text or as an address. */
export function isAskedAsData(id: string): boolean {
  return /[?&](?:raw|url)\b/.test(id);
}

/** The text of a file, if there is one. It has no byte-order mark, as Rollup wants one text for a source in all maps. */
export function readText(file: string): string | undefined {
  try {
    return withoutByteOrderMark(fs.readFileSync(file, "utf8"));
  } catch {
    return undefined;
  }
}

function differsFromDisk(code: string, file: string): boolean {
  const saved = readText(file);
  return saved !== undefined && saved !== withoutByteOrderMark(code);
}

/** Whether a query such as `?raw` or `?url` has put something else in the place of the file's code. */
export function isStandIn(code: string, id: string, file: string): boolean {
  return id.includes("?") && differsFromDisk(code, file);
}

/** Whether another plugin has been at TypeScript before us. It may have erased the type arguments of markers. */
export function isPrecompiled(code: string, file: string): boolean {
  return isTypeScript(file) && differsFromDisk(code, file);
}
