/** Up to this many known paths, every transform gets a sweep, which is a check of all of them for edits. */
const FEW_PATHS = 100;
/** What one look at a path costs, roughly. */
const MS_PER_PATH = 0.01;
/** The share of a first build, and of rebuilds, that may go into sweeps. */
const BUILD_SHARE = 0.003;
const REBUILD_SHARE = 0.02;
/** How many rebuilds in quick succession get a sweep whatever it costs. */
const FREE_SWEEPS = 8;
/** Transforms that follow each other more closely than this belong to one build. */
const PAUSE_MS = 50;

/**
 * Says when to look at files again. Some hosts never report an edit, and a sweep of all known paths for every transform
 * would make a build quadratic. So a transform rechecks the bodies that it pastes, a build rechecks the imports of each
 * of its files once, and sweeps take a small share of the time. A file that comes a second time signals a rebuild.
 */
export class Schedule {
  /** When the present build began. An edit after that makes the host build again. */
  buildStart = 0;
  private readonly compiled = new Set<string>();
  private lastTransform = 0;
  private lastSweep = performance.now();
  private freeSweeps = FREE_SWEEPS;

  /** Notes that a file is being compiled, and tells whether a sweep is due. */
  begin(file: string, knownPaths: number): boolean {
    const now = performance.now();
    const isRebuild = this.compiled.has(file);
    if (isRebuild || now - this.lastTransform > PAUSE_MS) this.buildStart = now;
    this.compiled.add(file);
    this.lastTransform = now;

    if (knownPaths > FEW_PATHS) {
      const earned = ((now - this.lastSweep) * (isRebuild ? REBUILD_SHARE : BUILD_SHARE)) / (knownPaths * MS_PER_PATH);
      if (earned < 1 && !(isRebuild && this.freeSweeps >= 1)) return false;
      this.freeSweeps = Math.min(FREE_SWEEPS, this.freeSweeps + earned - 1);
    }
    this.lastSweep = now;
    return true;
  }
}
