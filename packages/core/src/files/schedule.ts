/** Up to this many known paths, every transform gets a sweep, which is a check of all of them for edits. */
const FEW_PATHS = 100;
/** A sweep takes about a hundredth of this for each path. */
const MS_BETWEEN_SWEEPS_PER_PATH = 1;

/**
 * Says when to look at all files again, for a host that never reports an edit. A sweep for every transform would make a
 * build quadratic. So a transform rechecks only what it uses, and a file that comes a second time starts a new round,
 * which gets a sweep. Time adds sweeps for a server that compiles on demand, and never takes a check away.
 */
export class Schedule {
  private readonly compiled = new Set<string>();
  private readonly compiledInRound = new Set<string>();
  private lastSweep = performance.now();

  /** Notes that a file is being compiled. */
  begin(file: string, knownPaths: number): { isRepeat: boolean; isSweepDue: boolean } {
    const isRepeat = this.compiled.has(file);
    const isNewRound = this.compiledInRound.has(file);
    if (isNewRound) this.compiledInRound.clear();
    this.compiledInRound.add(file);
    this.compiled.add(file);

    const now = performance.now();
    const isEarned = now - this.lastSweep >= knownPaths * MS_BETWEEN_SWEEPS_PER_PATH;
    const isSweepDue = isNewRound || knownPaths <= FEW_PATHS || isEarned;
    if (isSweepDue) this.lastSweep = now;
    return { isRepeat, isSweepDue };
  }
}
