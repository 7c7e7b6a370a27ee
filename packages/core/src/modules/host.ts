import type { InlinerHost } from "../api";

/** `{ external: true }` leaves the import to Node at run time: it is followed only into a library. */
export type HostAnswer = string | null | undefined | { external: true };

/** What the graph asks of a build tool. */
export interface GraphHost extends Pick<InlinerHost, "cwd" | "readFile"> {
  resolve?(specifier: string, importer: string): HostAnswer;
  /** Whether the build compiles a file, and so gives it hidden exports. The default is that it does. */
  compiles?(file: string): boolean;
}
