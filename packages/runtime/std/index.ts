export {
  count,
  every,
  filter,
  filterIsInstance,
  find,
  flatMap,
  fold,
  forEach,
  groupBy,
  map,
  maxBy,
  minBy,
  partition,
  some,
  sumOf,
} from "./arrays.js";
export { catching, runCatching, type Result } from "./errors.js";
export { getOrPut, type MapLike } from "./maps.js";
export { also, measureTime, repeat, run, takeIf, use, type Closeable } from "./scope.js";
export { filtered, mapped, range, taken } from "./sequences.js";
