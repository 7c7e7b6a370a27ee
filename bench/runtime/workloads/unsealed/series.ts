export class Series {
  constructor(readonly values: number[]) {}

  /** @inline */
  each(visit: (value: number) => void): void {
    const { values } = this;
    for (let i = 0; i < values.length; i++) visit(values[i]);
  }

  /** @inline */
  fold<R>(start: R, step: (result: R, value: number) => R): R {
    const { values } = this;
    let result = start;
    for (let i = 0; i < values.length; i++) result = step(result, values[i]);
    return result;
  }
}
