import fs from "node:fs";
import path from "node:path";
import type { InlinerHost } from "../../api";
import { Disk } from "../../files/disk";
import { findManifest } from "./compiler";
import { digestOf, type Digest } from "./outline";

interface World {
  disk: Disk;
  host: InlinerHost;
}

/** A disk remembers its answers, and a probe must see the present. */
function live({ disk }: World, file: string): Disk {
  disk.recheck(file);
  return disk;
}

/** All the ways in which a checker of our own learns of the world. */
const PROBES = {
  text: (world: World, file: string) => live(world, file).text(file),
  isFile: (world: World, file: string) => live(world, file).isFile(file),
  isDirectory: (world: World, folder: string) => live(world, folder).isDirectory(folder),
  realPath: (_: World, file: string) => (fs.existsSync(file) ? fs.realpathSync(file) : file),
  list: (_: World, folder: string, filter = "{}") => list(folder, JSON.parse(filter) as ListFilter),
  compiler: (_: World, folder: string) => findManifest(folder)?.version,
  resolve({ host }: World, specifier: string, importer: string) {
    const answer = host.resolve?.(specifier, importer);
    return typeof answer === "string" ? answer : undefined;
  },
};

type Probe = keyof typeof PROBES;
type Answer<Name extends Probe> = ReturnType<(typeof PROBES)[Name]>;

/** A probe with its arguments, and what it gave: the digest of a text, or else the answer as JSON. */
export type Reading = [probe: [Probe, ...string[]], found: Digest | string];

/** The entries of a folder that count, by regular expressions for their paths. Others, such as `dist`, may come and go. */
export interface ListFilter {
  files?: string;
  directories?: string;
  excluded?: string;
  extensions?: readonly string[];
  flags?: string;
}

function list(folder: string, filter: ListFilter): { files: string[]; directories: string[] } {
  const [files, directories]: string[][] = [[], []];
  const matches = (file: string, pattern = ""): boolean =>
    new RegExp(pattern, filter.flags).test(file.replaceAll(path.sep, "/"));
  try {
    for (const entry of fs.readdirSync(folder, { withFileTypes: true })) {
      const { name } = entry;
      const file = path.join(folder, name);
      if (filter.excluded && matches(file, filter.excluded)) continue;
      const isDirectory = entry.isSymbolicLink() ? new Disk().isDirectory(file) : entry.isDirectory();
      if (!matches(file, isDirectory ? filter.directories : filter.files)) continue;
      if (isDirectory) directories.push(name);
      else if (filter.extensions?.some((extension) => name.endsWith(extension))) files.push(name);
    }
  } catch {
    // To the compiler, a folder that cannot be read is empty.
  }
  return { files: files.sort(), directories: directories.sort() };
}

/** Looks at the world for a checker, and remembers what it found. It needs no compiler to tell whether that still holds. */
export class Readings {
  readonly disk = new Disk({ readFile: (file) => this.host.readFile?.(file) });
  #isOutdated = false;
  readonly #found = new Map<string, Reading>();
  readonly #digests = new Map<string, { text: string; digest: Digest }>();
  #ofHost: Reading[0][] = [];
  #all: Reading[] | undefined;
  #epoch: object | undefined;

  /** `host` is the one that asks now. A checker may serve several. */
  constructor(public host: InlinerHost) {}

  /** The same array for as long as nothing is added or changed. */
  get all(): readonly Reading[] {
    return (this.#all ??= [...this.#found.values()]);
  }

  ask<Name extends Probe>(name: Name, ...args: string[]): Answer<Name> {
    const probe: Reading[0] = [name, ...args];
    const [answer, found] = this.#look(probe);
    const key = probe.join("\0");
    const before = this.#found.get(key)?.[1];
    if (before !== found) {
      if (before === undefined && name === "resolve") this.#ofHost.push(probe);
      if (before !== undefined && outlineOf(before) !== outlineOf(found)) this.#isOutdated = true;
      this.#found.set(key, [probe, found]);
      this.#all = undefined;
    }
    return answer as Answer<Name>;
  }

  /** The texts that were read last. */
  get texts(): ReadonlyMap<string, { text: string; digest: Digest }> {
    return this.#digests;
  }

  /** What the probe of a reading gives now, without remembering it. */
  peek([probe, found]: Reading): Reading[1] {
    return this.#look(probe, typeof found === "string" ? undefined : found)[1];
  }

  /**
   * Looks at everything again, once in an epoch; the host's resolver may learn more at any time. If more has changed than
   * texts within their outlines, it forgets all and gives false: what was made from the readings must be made anew.
   */
  refresh(host: InlinerHost, epoch: object): boolean {
    const probes = epoch === this.#epoch ? this.#ofHost : this.all.map(([probe]) => probe);
    [this.host, this.#epoch] = [host, epoch];
    for (const [name, ...args] of probes) if (!this.#isOutdated) this.ask(name, ...args);
    if (!this.#isOutdated) return true;
    this.#found.clear();
    [this.#ofHost, this.#all, this.#isOutdated] = [[], undefined, false];
    return false;
  }

  #look([name, ...args]: Reading[0], likely?: Digest): [answer: unknown, found: Reading[1]] {
    const answer = (PROBES[name] as (world: World, ...args: string[]) => unknown)(this, ...args);
    if (name !== "text" || typeof answer !== "string") return [answer, JSON.stringify(answer ?? null)];
    let known = this.#digests.get(args[0]);
    if (known?.text !== answer)
      this.#digests.set(args[0], (known = { text: answer, digest: digestOf(args[0], answer, likely) }));
    return [answer, known.digest];
  }
}

export const outlineOf = (found: Reading[1]): string => (typeof found === "string" ? found : found.outline);
export const wholeOf = (found: Reading[1]): string => (typeof found === "string" ? found : found.whole);
