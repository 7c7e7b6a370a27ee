export type Result<T> = Ok<T> | Err<T>;

/** @inline @sealed */
export class Ok<T> {
  constructor(readonly value: T) {}

  /** @inline */
  map<R>(change: (value: T) => R): Result<R> {
    return new Ok(change(this.value));
  }

  /** @inline */
  andThen<R>(next: (value: T) => Result<R>): Result<R> {
    return next(this.value);
  }

  /** @inline */
  unwrapOr(_fallback: T): T {
    return this.value;
  }
}

/** @inline @sealed */
export class Err<T> {
  constructor(readonly error: string) {}

  /** @inline */
  map<R>(_change: (value: T) => R): Result<R> {
    return new Err(this.error);
  }

  /** @inline */
  andThen<R>(_next: (value: T) => Result<R>): Result<R> {
    return new Err(this.error);
  }

  /** @inline */
  unwrapOr(fallback: T): T {
    return fallback;
  }
}

/** @inline */
export const ok = <T>(value: T): Result<T> => new Ok(value);

/** @inline */
export const err = <T>(error: string): Result<T> => new Err(error);
