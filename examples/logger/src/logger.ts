export enum Level {
  Debug,
  Info,
}

// Sealed, since nothing stands in for it: its calls need no fallback.
/** @inline @sealed */
export class Logger {
  constructor(
    readonly name: string,
    public level: Level,
  ) {}

  /** @inline */
  debug(message: () => string): void {
    if (this.level <= Level.Debug) this.write("debug", message());
  }

  /** @inline */
  info(message: () => string): void {
    if (this.level <= Level.Info) this.write("info", message());
  }

  // The cold part is an ordinary method, so that each call grows by one test and one call only.
  write(label: string, text: string): void {
    console.log(`${label} [${this.name}] ${text}`);
  }
}

export const logger = new Logger("shop", Level.Info);
