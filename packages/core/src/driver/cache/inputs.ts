// What a build found on the disk, in a form that can be checked without a graph.
import { fingerprint } from "../../base/fingerprint";
import { isSameStamp, type Disk, type PathState } from "../../files/disk";
import { outlineOf } from "../../graph/scan/outline";

/** One path, as it was found. */
export interface Input extends Pick<PathState, "kind" | "link" | "stamp"> {
  /** The fingerprint of its text, if that was read. */
  hash?: string;
  /** All that other files learned of its text, if that was less than the whole. */
  outline?: { scans: string[]; hash: string };
}

/** Whether a path is as it was. A file that was only touched gets its new stamp, so that it is not read again. */
export function isUnchanged(input: Input, file: string, disk: Disk): boolean {
  const { kind, link, stamp } = disk.stateOf(file);
  if (kind !== input.kind || link !== input.link) return false;
  if (input.hash === undefined || isSameStamp(stamp, input.stamp)) return true;
  const text = disk.text(file);
  if (text === undefined || fingerprint(text) !== input.hash) return false;
  input.stamp = stamp;
  return true;
}

/** The input that an edited file now is, if no other file can tell of the edit. */
export function afterEdit(input: Input, file: string, disk: Disk): Input | undefined {
  const { kind, link, stamp } = disk.stateOf(file);
  const text = input.outline && link === input.link ? disk.text(file) : undefined;
  if (text === undefined || outlineOf(text, input.outline!.scans) !== input.outline!.hash) return undefined;
  return { kind, link, stamp, hash: fingerprint(text), outline: input.outline };
}
