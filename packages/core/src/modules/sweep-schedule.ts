/** So few paths are quicker to look at than to reason about. */
const FEW_PATHS = 100;
/** What one look at a path costs, roughly. */
const MS_PER_PATH = 0.01;
/** The share of a first build, and of rebuilds, that may go into sweeps. */
const BUILD_SHARE = 0.005;
const REBUILD_SHARE = 0.02;
/** How many rebuilds in quick succession get a sweep whatever it costs. */
const BURST = 8;

/**
 * Says when to look at every known path again. A transform always rechecks the files near it, but an edit far away can
 * matter too, and a sweep for each file would make a build quadratic. A file that comes a second time signals a rebuild.
 */
export class SweepSchedule {
  private readonly compiled = new Set<string>();
  private lastSweep = performance.now();
  private burst = BURST;

  isDue(file: string, paths: number): boolean {
    const isRebuild = this.compiled.has(file);
    const now = performance.now();
    const sweepsEarned = ((now - this.lastSweep) * (isRebuild ? REBUILD_SHARE : BUILD_SHARE)) / (paths * MS_PER_PATH);
    const isDue = paths <= FEW_PATHS || sweepsEarned >= 1 || (isRebuild && this.burst >= 1);
    if (isDue) {
      if (paths > FEW_PATHS) this.burst = Math.min(BURST, this.burst + sweepsEarned - 1);
      this.lastSweep = now;
    }
    this.compiled.add(file);
    return isDue;
  }
}
