import fs from "node:fs";
import path from "node:path";
import type { InlinerHost } from "../api";
import { memo } from "../base/memo";
import { decode, withoutByteOrderMark } from "./decode";

/** The coarsest clock of a file system in common use. A file younger than this can change and keep its times. */
const CLOCK_STEP_MS = 2000;

type Stamp = Pick<fs.Stats, "ino" | "size" | "mtimeMs" | "ctimeMs">;

export interface PathState {
  kind: "file" | "directory" | undefined;
  /** Where the path leads, if it is a symbolic link or spelt in another case. */
  link?: string;
  /** Absent if the times cannot tell whether the text has changed. */
  stamp?: Stamp;
  text?: string;
  realPath?: string;
}

/** The file system as it was last seen. It remembers every answer, so that it can tell which no longer hold. */
export class Disk {
  /** Goes up whenever an answer turns out to be wrong, or a file cannot be read. */
  revision = 0;
  private readonly entries = new Map<string, PathState>();

  constructor(private readonly host: Pick<InlinerHost, "readFile"> = {}) {}

  /** How many paths are remembered. */
  get size(): number {
    return this.entries.size;
  }

  /** All that is remembered. */
  get states(): ReadonlyMap<string, Readonly<PathState>> {
    return this.entries;
  }

  stateOf(file: string): Readonly<PathState> {
    return this.entry(file);
  }

  isFile(file: string): boolean {
    return this.entry(file).kind === "file";
  }

  isDirectory(file: string): boolean {
    return this.entry(file).kind === "directory";
  }

  text(file: string): string | undefined {
    const entry = this.entry(file);
    if (entry.kind === "file" && (entry.text ??= readText(file)) === undefined) this.revision++;
    return entry.text;
  }

  /** The path with no symbolic link in it. It need not exist. */
  realPath(file: string): string {
    const entry = this.entry(file);
    if (entry.realPath !== undefined) return entry.realPath;
    const parent = path.dirname(file);
    const realParent = parent === file ? parent : this.realPath(parent);
    return (entry.realPath = entry.link ?? (realParent === parent ? file : path.join(realParent, path.basename(file))));
  }

  /** Whether the text of a file has been read, so that `recheck` can tell of an edit. */
  hasText(file: string): boolean {
    return this.entries.get(file)?.text !== undefined;
  }

  /** Looks at a path again, and tells whether an earlier answer about it is now wrong. */
  recheck(file: string): boolean {
    const old = this.entries.get(file);
    if (!old) return false;
    const now = this.look(file);
    const isSameKind = now.kind === old.kind && now.link === old.link;
    const mayBeEdited = old.text !== undefined && !isSameStamp(now.stamp, old.stamp);
    if (isSameKind && !(mayBeEdited && (now.text ??= readText(file)) !== old.text)) {
      if (mayBeEdited || old.text === undefined) old.stamp = now.stamp;
      return false;
    }
    this.entries.set(file, now);
    this.revision++;
    if (now.link !== old.link) for (const entry of this.entries.values()) entry.realPath = undefined;
    return true;
  }

  recheckAll(): boolean {
    let hasChanged = false;
    for (const file of this.entries.keys()) hasChanged = this.recheck(file) || hasChanged;
    return hasChanged;
  }

  private entry(file: string): PathState {
    let entry = this.entries.get(file);
    if (!entry) this.entries.set(file, (entry = this.look(file)));
    return entry;
  }

  private look(file: string): PathState {
    const { kind, link, stamp } = lookOnDisk(file);
    const provided = kind === "directory" ? undefined : this.host.readFile?.(file);
    if (provided === undefined) return { kind, link, stamp, text: undefined, realPath: undefined };
    return { kind: "file", link, stamp: undefined, text: withoutByteOrderMark(provided), realPath: undefined };
  }
}

/** The path with no symbolic link in it, as it is now. It need not exist. */
export const realPathOf = (file: string): string => new Disk().realPath(file);

function lookOnDisk(file: string): Pick<PathState, "kind" | "link" | "stamp"> {
  try {
    let stats = fs.lstatSync(file, { throwIfNoEntry: false });
    const link = stats?.isSymbolicLink() ? fs.realpathSync(file) : stats && respelt(file, stats.dev);
    if (link) stats = fs.statSync(link);
    if (!stats?.isFile() && !stats?.isDirectory()) return { kind: undefined };
    const { ino, size, mtimeMs, ctimeMs } = stats;
    const isYoung = Date.now() - ctimeMs < CLOCK_STEP_MS;
    return {
      kind: stats.isFile() ? "file" : "directory",
      link,
      stamp: isYoung ? undefined : { ino, size, mtimeMs, ctimeMs },
    };
  } catch {
    // A broken link, a name that no file can have, or a folder that is closed to us: the host reports what it needs.
    return { kind: undefined };
  }
}

const ignoresCaseByDevice = new Map<number, boolean>();

/** Where case does not count, `Lib.js` opens `lib.js`. That is then as a link, so that a module has one path and one id. */
function respelt(file: string, device: number): string | undefined {
  const name = path.basename(file);
  const other = name === name.toUpperCase() ? name.toLowerCase() : name.toUpperCase();
  const isOtherThere = (): boolean => fs.existsSync(path.join(path.dirname(file), other));
  if (other === name || !memo(ignoresCaseByDevice, device, isOtherThere)) return undefined;
  const real = fs.realpathSync.native(file);
  return path.basename(real) === name ? undefined : real;
}

export function isSameStamp(a: Stamp | undefined, b: Stamp | undefined): boolean {
  return !!a && !!b && a.ino === b.ino && a.size === b.size && a.mtimeMs === b.mtimeMs && a.ctimeMs === b.ctimeMs;
}

function readText(file: string): string | undefined {
  try {
    // Reading as UTF-8 is much the quickest, and UTF-16 shows by its mark, which is no valid UTF-8.
    const text = fs.readFileSync(file, "utf8");
    return text.startsWith("\uFFFD") ? decode(fs.readFileSync(file)) : withoutByteOrderMark(text);
  } catch {
    return undefined;
  }
}
