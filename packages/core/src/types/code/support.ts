// The fixed helpers of generated code.
import type { DeclaredShape } from "../shape";
import type { Helpers } from "./helpers";
import { literalCode } from "./syntax";

type Name =
  | "startWalk"
  | "verdictsOf"
  | "retract"
  | "attempt"
  | "settle"
  | "visit"
  | "exportAt"
  | "step"
  | "asMember"
  | "highest"
  | "show"
  | "stepText"
  | "closestText"
  | "mismatch"
  | "fail"
  | "issuesOf";

const MOST_ISSUES = 100;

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
  // The exports of CommonJS are the namespace, or its default, or stand for the default, depending on who loads them.
  exportAt: {
    parameters: "namespace, names, isClass",
    body: () => `
      for (let found of [namespace, namespace.default, { default: namespace }]) {
        for (const name of names) found = found == null ? undefined : found[name];
        if (isClass ? typeof found === "function" : found !== undefined) return found;
      }
      return null;`,
  },
  step: {
    parameters: "before, key, through",
    body: () => `return { before, key, through, length: before === null ? 1 : before.length + 1, member: undefined };`,
  },
  // Going into a member of a union is a step with no key.
  asMember: {
    parameters: "before, member",
    body: (use) => `
      const path = ${use("step")}(before);
      path.member = member;
      return path;`,
  },
  highest: {
    parameters: "scores",
    body: () => `
      const best = Math.max(...scores);
      return best === -Infinity ? -1 : scores.indexOf(best);`,
  },
  stepText: {
    parameters: "key, through",
    body: (use) => `
      if (through !== undefined) return through === "get" ? ".get(" + ${use("show")}(key) + ")" : "." + through + "()[" + key + "]";
      return typeof key === "string" && /^[A-Za-z_$][\\w$]*$/.test(key) ? "." + key : "[" + ${use("show")}(key) + "]";`,
  },
  closestText: {
    parameters: "path",
    body: () => `
      while (path !== null && path.member === undefined) path = path.before;
      return path === null ? "" : " (the closest member of the union is " + path.member + ")";`,
  },
  mismatch: {
    parameters: "value, path, expected",
    body: (use) => `
      let at = "";
      for (let it = path; it !== null; it = it.before) if (it.member === undefined) at = ${use("stepText")}(it.key, it.through) + at;
      const kind = value == null || Object(value) === value ? "" : typeof value + " ";
      return new TypeError("Expected " + expected + (at && " at value" + at) + ", found " + kind + ${use("show")}(value) + ${use("closestText")}(path));`,
  },
  // The stack starts at the user's line.
  fail: {
    parameters: "value, expected, blame, walk",
    body: (use) => `
      let error;
      if (blame) blame(value, null, (found, path, wanted) => (error = ${use("mismatch")}(found, path, wanted)), walk);
      if (!error) error = ${use("mismatch")}(value, null, expected);
      if (Error.captureStackTrace) Error.captureStackTrace(error, ${use("fail")});
      throw error;`,
  },
  // Issues get logged and sent to clients, so they tell the kind of a value and never the value.
  issuesOf: {
    parameters: "blame, value, expected, walk",
    body: (use) => `
      const issues = [];
      function report(found, path, expected) {
        const keys = [];
        for (let it = path; it !== null; it = it.before) {
          if (it.member === undefined) keys.unshift(typeof it.key === "string" || typeof it.key === "number" ? it.key : ${use("show")}(it.key));
        }
        const kind = found == null || Object(found) === found ? ${use("show")}(found) : "a " + typeof found;
        const message = "Expected " + expected + ", found " + kind + ${use("closestText")}(path);
        return issues.push({ message, path: keys, expected }) >= ${MOST_ISSUES};
      }
      blame(value, null, report, walk);
      if (issues.length === 0) report(value, null, expected);
      return { issues };`,
  },
};

/** The token of a helper that gives what a module exports at a path, or `null`. It looks once. */
export function exportHelper(helpers: Helpers, shape: Pick<DeclaredShape, "name" | "path" | "isClass">): string {
  const [namespace, ...names] = shape.path;
  const lookup = `${support(helpers, "exportAt")}(${namespace}, [${names.map(literalCode).join(", ")}], ${shape.isClass})`;
  const helper: string = helpers.token(shape, "export", {
    stem: `exported${shape.name}`,
    parameters: "",
    body: () => [`return ${helper}.found !== undefined ? ${helper}.found : (${helper}.found = ${lookup});`],
  });
  return helper;
}

/** The token of a fixed helper. */
export function support(helpers: Helpers, name: Name): string {
  const { parameters, body } = SUPPORT[name];
  return helpers.token(SUPPORT, name, {
    stem: name,
    parameters,
    body: () => [body((other) => support(helpers, other)).trim()],
  });
}
