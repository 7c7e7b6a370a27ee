/** @inline @sealed */
export class Vector {
  constructor(
    readonly x: number,
    readonly y: number,
  ) {}

  /** @inline */
  add(other: Vector): Vector {
    return new Vector(this.x + other.x, this.y + other.y);
  }

  /** @inline */
  sub(other: Vector): Vector {
    return new Vector(this.x - other.x, this.y - other.y);
  }

  /** @inline */
  scale(factor: number): Vector {
    return new Vector(this.x * factor, this.y * factor);
  }

  /** @inline */
  dot(other: Vector): number {
    return this.x * other.x + this.y * other.y;
  }
}
