/** A run that is over by then shows no progress at all. */
const DELAY_MS = 700;
const INTERVAL_MS = 80;

type Stream = Pick<NodeJS.WriteStream, "write" | "isTTY" | "columns">;

export interface Progress {
  /** Names the work at hand. With a count it is one step of many, and may be skipped. */
  show(activity: string, done?: number, total?: number): void;
  /** Takes the line away, before anything else is printed. */
  clear(): void;
  /** Ends a run. The next one has its own delay. */
  stop(): void;
}

/** One line that is redrawn, in a terminal only. The work is synchronous, so it is drawn by the work and not by a timer. */
export function createProgress(stream: Stream, now: () => number): Progress {
  let startedAt: number | undefined;
  let drawnAt: number | undefined;

  function clear(): void {
    if (drawnAt !== undefined) stream.write("\r\x1b[K");
    drawnAt = undefined;
  }

  return {
    show(activity, done, total) {
      if (!stream.isTTY || process.env.TERM === "dumb") return;
      const time = now();
      if (time - (startedAt ??= time) < DELAY_MS) return;
      if (done !== undefined && drawnAt !== undefined && time - drawnAt < INTERVAL_MS) return;
      const line = done === undefined ? `${activity}…` : `${activity} ${done}/${total}`;
      stream.write(`\r\x1b[K${line.slice(0, (stream.columns || 80) - 1)}`);
      drawnAt = time;
    },
    clear,
    stop() {
      clear();
      startedAt = undefined;
    },
  };
}

export const progress = createProgress(process.stderr, () => performance.now());
