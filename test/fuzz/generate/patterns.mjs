import { expression, iterable, object, target } from "./expressions.mjs";
import { deeper, withoutExits } from "./place.mjs";

/** A pattern for an "object" or an "iterable". Each of `targets` writes one target when its turn comes. */
export function pattern(at, shape, targets) {
  const inner = withoutExits(deeper(at));
  const parts = targets.map((write, index) => {
    if (index === targets.length - 1 && at.dice.chance(0.12)) return `...${write()}`;
    const key = at.dice.chance(0.2) ? `[${expression(inner)}]` : at.dice.pick(["p", "q", "absent"]);
    const fallback = at.dice.chance(0.4) ? ` = ${expression(inner)}` : "";
    const name = write();
    if (shape === "iterable") return `${at.dice.chance(0.1) ? ", " : ""}${name}${fallback}`;
    if (/^\w+$/.test(name) && at.dice.chance(0.25)) return name + fallback;
    return at.dice.chance(0.1) ? `self: { ${key}: ${name}${fallback} }` : `${key}: ${name}${fallback}`;
  });
  return shape === "iterable" ? `[${parts.join(", ")}]` : `{ ${parts.join(", ")} }`;
}

/** A pattern that initialises `bindings` one by one. */
export function bindingPattern(at, shape, bindings) {
  const initialise = (binding) => () => Object.assign(binding, { ready: true }).name;
  return pattern(at, shape, bindings.map(initialise));
}

export function assignmentPattern(at) {
  const targets = at.dice.several(1, 2, () => () => target(withoutExits(at)));
  return at.dice.chance(0.5)
    ? `${pattern(at, "object", targets)} = ${object(at)}`
    : `${pattern(at, "iterable", targets)} = ${iterable(at)}`;
}
