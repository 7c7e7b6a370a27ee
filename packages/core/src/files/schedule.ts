/** Up to this many known paths, every transform gets a sweep, which is a check of all of them for edits. */
const FEW_PATHS = 100;
/** What one look at a path costs, roughly. */
const MS_PER_PATH = 0.01;
/** The share of a first build, and of rebuilds, that may go into sweeps. */
const BUILD_SHARE = 0.003;
const REBUILD_SHARE = 0.02;
/** Transforms that follow each other more closely than this belong to one build. */
const PAUSE_MS = 50;

/**
 * Says when to look at files again, for a host that never reports an edit. A sweep of all known paths for every transform
 * would make a build quadratic. So a transform rechecks the bodies that it pastes, and a file that comes a second time
 * since the last sweep signals a rebuild, which gets one. The clock only adds sweeps, for a small share of the time.
 */
export class Schedule {
  /** When the present build began. An edit after that makes the host build again. */
  buildStart = 0;
  private readonly compiled = new Set<string>();
  private lastTransform = 0;
  private lastSweep = performance.now();
  private readonly compiledSinceSweep = new Set<string>();

  /** Notes that a file is being compiled, and tells whether a sweep is due. */
  begin(file: string, knownPaths: number): boolean {
    const now = performance.now();
    const isRebuild = this.compiled.has(file);
    if (isRebuild || now - this.lastTransform > PAUSE_MS) this.buildStart = now;
    this.compiled.add(file);
    this.lastTransform = now;

    const isEarned = (now - this.lastSweep) * (isRebuild ? REBUILD_SHARE : BUILD_SHARE) >= knownPaths * MS_PER_PATH;
    const isDue = this.compiledSinceSweep.has(file) || knownPaths <= FEW_PATHS || isEarned;
    if (isDue) {
      this.lastSweep = now;
      this.compiledSinceSweep.clear();
    }
    this.compiledSinceSweep.add(file);
    return isDue;
  }
}
