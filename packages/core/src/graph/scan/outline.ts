// What the graph learns of a module that it hands to no transform. An edit that changes none of it changes no other
// file's result. Whatever else reads the text of another module must call its `readWhole`.
import { fingerprint } from "../../base/fingerprint";
import { hasAnyTag } from "../../policy/filter";
import { hasHiddenExport, mayDeclareInList, scanMethodNames } from "./names";
import { scanStatements, type Statements } from "./statements";

/** A scan by its name. `?name` asks whether a list may declare that name. */
export function runScan(text: string, scan: string): Statements | string[] | boolean {
  if (scan.startsWith("?")) return mayDeclareInList(text, scan.slice(1));
  return scan === "methods" ? scanMethodNames(text) : scanStatements(text, scan === "types");
}

/** A hash of what some scans find. `known` has those that were run already. */
export function outlineOf(text: string, scans: readonly string[], known?: ReadonlyMap<string, unknown>): string {
  const found = scans.map((scan) => {
    const value = (known?.get(scan) ?? runScan(text, scan)) as ReturnType<typeof runScan>;
    if (typeof value !== "object" || Array.isArray(value)) return value;
    // Offsets matter only to the file's own diagnostics.
    const requests = value.requests.map((request) => ({ ...request, start: 0, end: 0 }));
    return [requests, [...value.exports], value.stars];
  });
  return fingerprint(JSON.stringify([hasAnyTag(text), hasHiddenExport(text), found]));
}
