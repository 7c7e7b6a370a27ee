import type { FileHost } from "../files/disk";

/**
 * `external` leaves the import to Node at run time: it is resolved only into a library. `sealed` says that the source
 * runs as it is written, so that its bodies may be pasted, though it has no hidden exports.
 */
export type HostAnswer = string | null | undefined | { external: true } | { sealed: true };

/** What the graph asks of a build tool. */
export interface GraphHost extends FileHost {
  resolve?(specifier: string, importer: string): HostAnswer;
  /** Whether the build compiles a file, and so gives it hidden exports. The default is that it does. */
  compiles?(file: string): boolean;
  /** Whether the host makes a new engine after every edit, so that no file need be looked at twice. */
  isFrozen?: boolean;
}
