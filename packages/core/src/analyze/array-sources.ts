// The built-in methods of arrays, written as inline members that take the standard's steps in the standard's order.
// Like the real ones they work on any object with a length, since a proxy or a subclass can watch each step.

/** How a callback is called: plainly, or with a `thisArg`, as a lambda that is pasted or as any other value. */
export type Calling = "plain" | "lambda" | "value";

const CALLS: Record<Calling, (args: string) => string> = {
  plain: (args) => `callback(${args})`,
  lambda: (args) => `callback.call(thisArg, ${args})`,
  value: (args) => `Reflect.apply(callback, thisArg, [${args}])`,
};

/** Each becomes a helper in the file that needs it, so none may use another. */
const HELPERS = `
function toLength(length) {
  if (typeof length === "number" && length >>> 0 === length) return length;
  return Math.min(Math.max(Math.trunc(+length) || 0, 0), 9007199254740991);
}
function speciesOf(array) {
  if (!Array.isArray(array)) return Array;
  let species = array.constructor;
  if (typeof species === "function" || (typeof species === "object" && species !== null)) {
    species = species[Symbol.species];
    if (species === null) return Array;
  }
  return species === undefined ? Array : species;
}
function defineItem(array, index, value) {
  Object.defineProperty(array, index, { __proto__: null, value, writable: true, enumerable: true, configurable: true });
}`;

/** The global `Array`, which the class of that name would hide. */
export const GLOBAL_ARRAY = "GlobalArray";

const eachItem = (body: string): string =>
  `for (let index = 0; index < length; index++) { if (index in this) { const item = this[index]; ${body} } }`;

/** `find` and `findIndex` visit holes too. */
const eachIndex = (body: string): string =>
  `for (let index = 0; index < length; index++) { const item = this[index]; ${body} }`;

const makeResult = (length: string): string =>
  `const species = speciesOf(this);
   const isPlain = species === ${GLOBAL_ARRAY};
   const result = isPlain ? ${length === "0" ? "[]" : `new ${GLOBAL_ARRAY}(${length})`} : new species(${length});`;

/** Assigning is quicker than defining, and the same for a new plain array, unless a prototype has that index. */
const put = (index: string, value: string): string =>
  `if (isPlain && !(${index} in result)) result[${index}] = ${value}; else defineItem(result, ${index}, ${value});`;

const push = (value: string): string => `${put("count", value)} count++;`;

const FIRST_ITEM = `
  while (index < length && !(index in this)) index++;
  if (index === length) throw new TypeError("Reduce of empty array with no initial value");
  let accumulator = this[index++];`;

const BODIES = {
  forEach: (call) => eachItem(`${call};`),
  map: (call) =>
    `${makeResult("length")} ${eachItem(`const mapped = ${call}; ${put("index", "mapped")}`)} return result;`,
  filter: (call) => `${makeResult("0")} let count = 0; ${eachItem(`if (${call}) { ${push("item")} }`)} return result;`,
  some: (call) => `${eachItem(`if (${call}) return true;`)} return false;`,
  every: (call) => `${eachItem(`if (!${call}) return false;`)} return true;`,
  find: (call) => `${eachIndex(`if (${call}) return item;`)} return undefined;`,
  findIndex: (call) => `${eachIndex(`if (${call}) return index;`)} return -1;`,
  flatMap: (call) => {
    const flatten = `
      const mapped = ${call};
      if (${GLOBAL_ARRAY}.isArray(mapped)) {
        const size = toLength(mapped.length);
        for (let at = 0; at < size; at++) { if (at in mapped) { const part = mapped[at]; ${push("part")} } }
      } else { ${push("mapped")} }`;
    return `${makeResult("0")} let count = 0; ${eachItem(flatten)} return result;`;
  },
  reduce: (_call, hasSecond) => `
    let index = 0;
    ${hasSecond ? "let accumulator = start;" : FIRST_ITEM}
    for (; index < length; index++) {
      if (index in this) accumulator = callback(accumulator, this[index], index, this);
    }
    return accumulator;`,
} satisfies Record<string, (call: string, hasSecondArgument: boolean) => string>;

export type ArrayMethodName = keyof typeof BODIES;

export const isArrayMethodName = (name: string | undefined): name is ArrayMethodName =>
  name !== undefined && Object.hasOwn(BODIES, name);

/** A module with one method. `calling` is "plain" just if the call has no second argument. */
export function sourceOf(name: ArrayMethodName, calling: Calling): string {
  const isReduce = name === "reduce";
  return `class Array {
  /** @inline ${calling === "value" && !isReduce ? "@noinline callback" : ""} */
  ${name}(callback${calling === "plain" ? "" : isReduce ? ", start" : ", thisArg"}) {
    const length = toLength(this.length);
    if (typeof callback !== "function") throw new TypeError("The callback of ${name} is not a function");
    ${BODIES[name](CALLS[calling]("item, index, this"), calling !== "plain")}
  }
}${HELPERS}`;
}
