export class Logger {
  written = 0;

  constructor(readonly threshold: number) {}

  write(line: string): void {
    this.written += line.length;
  }

  /** @inline */
  debug(message: () => string): void {
    if (this.threshold <= 0) this.write(message());
  }
}
