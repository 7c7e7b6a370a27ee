// Which files belong to the packages that the option `packages` names.
import path from "node:path";
import { isJavaScript } from "./extensions";
import type { Package, Packages } from "./packages";

/** The package of a file of JavaScript, unless that is the project itself. */
export function foreignOwner(file: string, packages: Packages, cwd: string): Package | undefined {
  const owner = isJavaScript(file) ? packages.owner(file) : undefined;
  return owner?.name === undefined || (cwd + path.sep).startsWith(owner.folder + path.sep) ? undefined : owner;
}

export function isListedFile(file: string, specifiers: string[], packages: Packages, cwd: string): boolean {
  const name = specifiers.length > 0 && foreignOwner(file, packages, cwd)?.name;
  return !!name && specifiers.some((specifier) => specifier === name || specifier.startsWith(`${name}/`));
}
