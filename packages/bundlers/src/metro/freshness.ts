import fs from "node:fs";
import path from "node:path";
import { isInstalled } from "@inline-ts/core/internal";
import { readText } from "../shared/module-id";
import { digestOf, type PlatformSession, type Stamp } from "./project";

/** An editor may save in several steps. */
const SETTLE_MS = 20;

/**
 * Metro takes a result to hold until its own file changes. This expands the file again in the main process, where the
 * cache of inline-ts makes that cheap, and compares.
 */
export class Freshness {
  private readonly served = new Map<string, { stamp: Stamp; dependencies: string[] }>();
  private readonly watched = new Set<string>();
  private readonly edited = new Set<string>();
  private hasNewFiles = false;
  private timer?: NodeJS.Timeout;

  constructor(
    private readonly root: string,
    private readonly sessionFor: (platform: string | null) => PlatformSession,
  ) {}

  /** Whether a result is what its file gives now. From then on, the files that it depends on are watched. */
  holds(stamp: Stamp): boolean {
    const file = path.resolve(this.root, stamp.file);
    const code = readText(file);
    if (code === undefined) return false;
    const result = this.sessionFor(stamp.platform).transform(code, file);
    const dependencies = result.dependencies.filter((other) => !isInstalled(other, this.root));
    this.served.set(`${stamp.platform}\0${file}`, { stamp, dependencies });
    for (const dependency of dependencies) this.watch(path.dirname(dependency));
    return digestOf(result) === stamp.digest;
  }

  private watch(folder: string): void {
    if (this.watched.has(folder) || !fs.existsSync(folder)) return;
    this.watched.add(folder);
    const watcher = fs.watch(folder, { persistent: false }, (event, name) => {
      this.edited.add(path.join(folder, name ?? ""));
      this.hasNewFiles ||= event === "rename";
      clearTimeout(this.timer);
      this.timer = setTimeout(() => this.touchStale(), SETTLE_MS).unref();
    });
    watcher.on("error", () => this.watched.delete(folder));
  }

  /** A new time on a file is the only public way to make Metro's server transform it again. */
  private touchStale(): void {
    const all = [...this.served.values()];
    const suspects = all.filter(({ dependencies }) =>
      dependencies.some((file) => this.hasNewFiles || this.edited.has(file)),
    );
    this.edited.clear();
    this.hasNewFiles = false;
    for (const platform of new Set(suspects.map(({ stamp }) => stamp.platform))) this.sessionFor(platform).invalidate();
    for (const { stamp } of suspects) {
      // A file that is gone needs no transform.
      if (!this.holds(stamp)) fs.utimes(path.resolve(this.root, stamp.file), new Date(), new Date(), () => {});
    }
  }
}
