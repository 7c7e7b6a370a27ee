import { classOf } from "inline-ts";

/**
 * An instance of the class `T` whose constructor has not run. Each method that `stub` leaves out throws.
 *
 * @inline
 * @reified T
 */
export function mock<T extends object>(stub: Partial<T>): T {
  return createDouble(classOf<T>(), stub);
}

// Only the line that needs T is inline. The rest exists once.
function createDouble<T extends object>(type: new () => T, stub: Partial<T>): T {
  const double = Object.create(type.prototype);
  for (let owner = type.prototype; owner !== Object.prototype; owner = Object.getPrototypeOf(owner)) {
    for (const [name, { value }] of Object.entries(Object.getOwnPropertyDescriptors(owner))) {
      if (name === "constructor" || typeof value !== "function") continue;
      double[name] = () => {
        throw new Error(`${type.name}.${name} is not stubbed`);
      };
    }
  }
  return Object.assign(double, stub);
}
