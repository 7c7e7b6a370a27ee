/** The few names that all variables share. Each is also a global, so a read is valid wherever it stands. */
export const commonNames = ["a", "b", "c"];

/** Names that an inliner is likely to make up or to rely on. */
export const temptingNames = ["result", "value", "a_1", "a$1", "_a", "a2", "b_1", "undefined", "Object", "Symbol"];

/**
 * What the generator knows of the names at one place. A binding has a `kind`: "value", "object" (never null),
 * "counter" (never written), "callback", "function", "accessor", "enum" or "exit". A scope gets all its names before any
 * of its code is written, so that reads before initialisation are made on purpose.
 */
export class Scope {
  bindings = new Map();

  constructor(parent, { holdsVars = false } = {}) {
    this.parent = parent;
    this.holdsVars = holdsVars;
  }

  declare(name, details) {
    const binding = { name, kind: name === "o" ? "object" : "value", ready: true, writable: true, ...details };
    this.bindings.set(name, binding);
    return binding;
  }

  visible(test) {
    const seen = new Set();
    const found = [];
    for (const scope of this.#chain()) {
      for (const [name, binding] of scope.bindings) {
        if (!seen.has(name) && test(binding)) found.push(binding);
        seen.add(name);
      }
    }
    return found;
  }

  /** The names that a `var` here can declare with no clash. */
  varNames() {
    const home = this.#chain().find((scope) => scope.holdsVars);
    return this.visible((binding) => binding.isVar && home.bindings.get(binding.name) === binding).map((b) => b.name);
  }

  #chain() {
    return this.parent ? [this, ...this.parent.#chain()] : [this];
  }
}

/** A name that is not in `taken`, if one is found. Now and then it hides a function. */
export function freeName(at, taken = at.scope.bindings) {
  for (let tries = 0; tries < 6; tries++) {
    const hidden = at.dice.chance(0.03) && at.dice.pick(at.scope.visible((binding) => binding.kind === "function"));
    const name = hidden ? hidden.name : at.dice.pick(at.names);
    if (!taken.has(name)) return name;
  }
  return undefined;
}

export function readable(at) {
  const early = at.features.tdz && at.dice.chance(0.15);
  const holdsValue = ({ kind }) => kind === "value" || kind === "counter" || kind === "object";
  return preferNear(at, (binding) => holdsValue(binding) && (binding.ready || early)) ?? "0";
}

export function writable(at) {
  const wrong = at.features.tdz && at.dice.chance(0.08);
  return preferNear(at, ({ kind, ready, writable }) => kind === "value" && ((ready && writable) || wrong)) ?? "o.p";
}

function preferNear(at, test) {
  const found = at.scope.visible(test);
  if (found.length === 0) return undefined;
  return found[Math.min(at.dice.between(0, found.length - 1), at.dice.between(0, found.length - 1))].name;
}
