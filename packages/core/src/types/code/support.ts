// The fixed helpers of generated code.
import type { Helpers } from "./helpers";

type Name = "startWalk" | "verdictsOf" | "retract" | "attempt" | "settle" | "visit" | "show" | "keyStep" | "mismatch";

const SUPPORT: Record<Name, { parameters: string; body(use: (name: Name) => string): string }> = {
  // A walk over a recursive type assumes that a value fits while it checks that value, so cycles end. Verdicts are kept,
  // so a shared value is checked once. When a check fails, all that was concluded under its assumption is retracted.
  startWalk: { parameters: "", body: () => `return { verdicts: new Map(), trail: [], later: [], depth: 0 };` },
  verdictsOf: {
    parameters: "check, walk",
    body: () => `
      let verdicts = walk.verdicts.get(check);
      if (verdicts === undefined) walk.verdicts.set(check, (verdicts = new Map()));
      return verdicts;`,
  },
  retract: {
    parameters: "mark, walk",
    body: () => `
      while (walk.trail.length > mark) {
        const value = walk.trail.pop(), verdicts = walk.trail.pop();
        if (verdicts.get(value)) verdicts.delete(value);
      }`,
  },
  attempt: {
    parameters: "check, value, verdicts, walk",
    body: (use) => `
      const mark = walk.trail.length;
      verdicts.set(value, true);
      walk.trail.push(verdicts, value);
      if (walk.depth > 200) {
        walk.later.push(check, value);
        return true;
      }
      walk.depth++;
      const fits = check(value, walk);
      walk.depth--;
      if (fits) return true;
      ${use("retract")}(mark, walk);
      verdicts.set(value, false);
      return false;`,
  },
  // What lies too deep for the stack is assumed to fit and checked later. If it does not, the walk starts again.
  settle: {
    parameters: "check, value, walk",
    body: (use) => `
      const mark = walk.trail.length;
      for (;;) {
        const later = (walk.later = [check, value]);
        let i = 0;
        for (; i < later.length; i += 2) {
          const verdicts = ${use("verdictsOf")}(later[i], walk);
          if (verdicts.get(later[i + 1]) !== false && !${use("attempt")}(later[i], later[i + 1], verdicts, walk)) break;
        }
        if (i === later.length) return true;
        ${use("retract")}(mark, walk);
        if (${use("verdictsOf")}(check, walk).get(value) === false) return false;
      }`,
  },
  visit: {
    parameters: "check, value, walk",
    body: (use) => `
      const verdicts = ${use("verdictsOf")}(check, walk), known = verdicts.get(value);
      if (known !== undefined) return known;
      return walk.depth === 0 ? ${use("settle")}(check, value, walk) : ${use("attempt")}(check, value, verdicts, walk);`,
  },
  show: {
    parameters: "value",
    body: () => `
      if (typeof value === "string") return JSON.stringify(value.length > 40 ? value.slice(0, 40) + "..." : value);
      if (typeof value === "function") return "a function";
      if (typeof value !== "object" || value === null) return String(value);
      if (Array.isArray(value)) return "an array of length " + value.length;
      const prototype = Object.getPrototypeOf(value), name = prototype && prototype.constructor && prototype.constructor.name;
      return typeof name === "string" && name !== "" && name !== "Object" ? "an instance of " + name : "an object";`,
  },
  keyStep: {
    parameters: "key",
    body: (use) =>
      `return typeof key === "string" && /^[A-Za-z_$][\\w$]*$/.test(key) ? "." + key : "[" + ${use("show")}(key) + "]";`,
  },
  mismatch: {
    parameters: "value, path, expected",
    body: (use) => `
      const kind = value == null || Object(value) === value ? "" : typeof value + " ";
      throw new TypeError("Expected " + expected + (path && " at value" + path) + ", found " + kind + ${use("show")}(value));`,
  },
};

/** The token of a fixed helper. */
export function support(helpers: Helpers, name: Name): string {
  const { parameters, body } = SUPPORT[name];
  return helpers.token(SUPPORT, name, {
    stem: name,
    parameters,
    body: () => [body((other) => support(helpers, other)).trim()],
  });
}
