import { expression } from "./expressions.mjs";
import { functionText, planFunction } from "./functions.mjs";
import { inClassElement, inFunction } from "./place.mjs";
import { useOf } from "./statements.mjs";

// Inline methods and accessors, in the forms whose receiver is known without the type checker.

function inlineMethod(at, receiver, { prefix = "", sigil = "" }) {
  const plan = planFunction(at, true, { mayGiveLiterals: false });
  const { name, flavour, shapes } = plan;
  const kind = { async: flavour === "async", generator: flavour === "generator", hasSuper: at.dice.chance(0.03) };
  const tags = ["@inline"];
  const text = functionText(inFunction(at, kind), { shapes, tags, exact: true });
  at.scope.declare(name, { ...plan, ready: true, isMember: true, spell: () => `${receiver}.${sigil}${name}` });
  return `/** ${tags.join(" ")} */\n${prefix}${kind.async ? "async " : ""}${kind.generator ? "*" : ""}${sigil}${name}${text}`;
}

function inlineAccessors(at, receiver, { prefix = "", sigil = "" }) {
  const name = `${sigil}g${at.dice.serial()}`;
  const halves = Object.entries({ get: [], set: ["any"] }).filter(() => at.dice.chance(0.9));
  const texts = halves.map(([kind, shapes]) => {
    const text = functionText(inFunction(at), { shapes, exact: true, guarded: true });
    return `${at.dice.chance(0.9) ? "/** @inline */\n" : ""}${prefix}${kind} ${name}${text}`;
  });
  if (texts.length > 0) at.scope.declare(name, { kind: "accessor", text: `${receiver}.${name}` });
  return texts;
}

function inlineMembers(at, receiver, style) {
  return [...(at.dice.chance(0.6) ? inlineAccessors(at, receiver, style) : []), inlineMethod(at, receiver, style)];
}

function useLast(at) {
  return useOf(at, [...at.scope.bindings.values()].at(-1));
}

/** A `const` object or a class, whose members the code after it can use. */
export function memberHolder(at) {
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
  return at.dice.pick(at.scope.visible(({ kind }) => kind === "accessor"))?.text;
}
