import { memo } from "../../base/memo";
import type * as Declarations from "./declarations";

/** Results that were made at different times may each rest on another version of a file. */
const MOST_VERSIONS = 8;

/** The last texts that this process has seen of the files that checkers read, by their fingerprints. */
export class Versions {
  private readonly byFile = new Map<string, Map<string, { text: string; declarations?: string | null }>>();

  add(file: string, fingerprint: string, text: string): void {
    const versions = memo(this.byFile, file, () => new Map());
    const version = versions.get(fingerprint) ?? { text };
    versions.delete(fingerprint);
    versions.set(fingerprint, version);
    if (versions.size > MOST_VERSIONS) versions.delete(versions.keys().next().value!);
  }

  /** Whether two versions surely give other files the same types. */
  declareTheSame(file: string, one: string, other: string): boolean {
    const versions = [one, other].map((fingerprint) => this.byFile.get(file)?.get(fingerprint));
    if (!versions.every((version) => version !== undefined)) return false;
    const { fingerprintOfDeclarations } = require("./declarations") as typeof Declarations;
    const [first, second] = versions.map((version) => {
      if (version.declarations === undefined)
        version.declarations = fingerprintOfDeclarations(file, version.text) ?? null;
      return version.declarations;
    });
    // A version that results still rest on must outlast the edits after it.
    this.add(file, one, versions[0].text);
    return first !== null && first === second;
  }
}
