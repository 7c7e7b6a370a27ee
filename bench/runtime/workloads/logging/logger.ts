let threshold = 0;
let written = 0;

export function open(level: number): void {
  threshold = level;
  written = 0;
}

export function charactersWritten(): number {
  return written;
}

function write(line: string): void {
  written += line.length;
}

/** @inline */
function log(level: number, message: () => string): void {
  if (level >= threshold) write(message());
}

/** @inline */
export function debug(message: () => string): void {
  log(0, message);
}

/** @inline */
export function info(message: () => string): void {
  log(1, message);
}

/** @inline */
export function warn(message: () => string): void {
  log(2, message);
}
