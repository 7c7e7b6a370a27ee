export {
  associateBy,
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
  mapNotNull,
  mapValues,
  maxBy,
  minBy,
  partition,
  some,
  sumOf,
} from "./collections.js";
export { catching, check, runCatching } from "./errors.js";
export { match, pipe, type Cases } from "./flow.js";
export { getOrPut, type MapLike } from "./maps.js";
export { andThen, err, getOrElse, getOrThrow, mapErr, mapOk, matchResult, ok, type Result } from "./results.js";
export { also, measureTime, repeat, run, takeIf, use, type Closeable } from "./scope.js";
export { filtered, mapped, range, taken } from "./sequences.js";
