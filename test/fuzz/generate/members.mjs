import { isInSight } from "./calls.mjs";
import { expression } from "./expressions.mjs";
import { Family } from "./families.mjs";
import { functionText, planFunction } from "./functions.mjs";
import { inClassElement, inFunction } from "./place.mjs";
import { useOf } from "./statements.mjs";

/** Writes the method that `planFunction` planned. `self` is the family whose members it may use through `this`. */
export function methodText(at, { name, inline, flavour, shapes }, { prefix = "", sigil = "", self }) {
  const kind = { async: flavour === "async", generator: flavour === "generator", hasSuper: at.dice.chance(0.03) };
  const tags = ["@inline"];
  const text = functionText({ ...inFunction(at, kind), self }, { shapes, tags, exact: true });
  const comment = inline ? `/** ${tags.join(" ")} */\n` : "";
  return `${comment}${prefix}${kind.async ? "async " : ""}${kind.generator ? "*" : ""}${sigil}${name}${text}`;
}

/** A getter, a setter or both. */
export function accessorsText(at, name, { prefix = "", inline = true, self }) {
  const kinds = at.dice.chance(0.8) ? ["get", "set"] : [at.dice.pick(["get", "set"])];
  return kinds.map((kind) => {
    const shapes = kind === "set" ? ["any"] : [];
    const text = functionText({ ...inFunction(at), self }, { shapes, exact: true, guarded: true });
    return `${inline && at.dice.chance(0.9) ? "/** @inline */\n" : ""}${prefix}${kind} ${name}${text}`;
  });
}

function inlineMembers(at, receiver, { prefix = "", sigil = "" }) {
  const texts = [];
  if (at.dice.chance(0.6)) {
    const name = `${sigil}g${at.dice.serial()}`;
    texts.push(...accessorsText(at, name, { prefix }));
    at.scope.declare(name, { kind: "accessor", spell: () => `${receiver}.${name}` });
  }
  const plan = planFunction(at, true, { mayGiveLiterals: false, letter: sigil ? "f" : "m" });
  texts.push(methodText(at, plan, { prefix, sigil }));
  at.scope.declare(plan.name, {
    ...plan,
    ready: true,
    isMember: true,
    spell: () => `${receiver}.${sigil}${plan.name}`,
  });
  return texts;
}

function useLast(at) {
  return useOf(
    at,
    [...at.scope.bindings.values()].findLast(({ isMember }) => isMember),
  );
}

/** A `const` object, a class or a whole family, whose members the code after it can use. */
export function memberHolder(at) {
  if (at.features.families && at.dice.chance(0.3)) {
    const family = new Family(at);
    family.offer(at.scope);
    return [...family.lines, useLast(at)].join("\n");
  }
  const name = `k${at.dice.serial()}`;
  if (at.dice.chance(0.6))
    return `const ${name} = {\np: 1,\n${inlineMembers(at, name, {}).join(",\n")}\n};\n${useLast(at)}`;
  const members = inlineMembers({ ...at, strict: true }, name, { prefix: "static " });
  return `class ${name} {\nstatic p = 1;\n${members.join("\n")}\n}\n${useLast(at)}`;
}

/** Private members of a class, and a field that uses them. */
export function privateMembers(at) {
  const members = inlineMembers(at, "this", { sigil: "#" });
  return `${members.join("\n")}\np = ${expression(inClassElement(at))};`;
}

export function accessor(at) {
  return at.dice.pick(at.scope.visible((binding) => binding.kind === "accessor" && isInSight(at, binding)))?.spell(at);
}

/** A patch of a method in sight, or a change of its receiver. */
export function disturbance(at) {
  return at.dice.pick(at.scope.visible((binding) => binding.disturb && isInSight(at, binding)))?.disturb(at);
}
