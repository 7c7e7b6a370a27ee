import { argumentList, expression } from "./expressions.mjs";
import { functionText } from "./functions.mjs";
import { privateMembers } from "./members.mjs";
import { deeper, inBlock, inClassElement, inFunction, inParameters } from "./place.mjs";
import { functionBody } from "./statements.mjs";

const field = (at, head) => `${head} = ${expression(inClassElement(at))};`;
const method = (at, head, shapes) =>
  head + functionText(inFunction(at, { hasSuper: true }), { shapes, guarded: true, exact: true });

const members = {
  field: [3, (at) => field(at, at.dice.pick(["p", "q"]))],
  staticField: [2, (at) => field(at, "static p")],
  computedField: [1, (at) => field(at, `${at.dice.pick(["", "static "])}[named("q", ${expression(at)})]`)],
  privateField: [1, privateField],
  privateMembers: [10, (at) => at.features.members && privateMembers(at)],
  staticBlock: [1, (at) => `static {\n${functionBody(inClassElement(at))}\n}`],
  classMethod: [2, (at) => method(at, "m", ["any"])],
  classGetter: [1, (at) => method(at, "get q", [])],
  classSetter: [0.5, (at) => method(at, "set q", ["any"])],
};

function privateField(at) {
  const name = `#p${at.dice.serial()}`;
  return `${field(at, name)}\nq = this.${name} ${at.dice.pick(["+", "+=", "||="])} ${expression(inClassElement(at))};`;
}

function constructor(at) {
  const inner = inFunction(at, { hasSuper: true });
  const early = { ...inner, hasSuper: false, isReturnTarget: false };
  const property = at.features.typescript ? `public r = ${expression(inParameters(early))}, readonly s?: any` : "";
  return `constructor(${property}) {\nsuper(${argumentList(early)});\n{\n${functionBody(inner)}\n}\n}`;
}

export function classText(at, name = "") {
  const inner = { ...inBlock(deeper(at)), strict: true };
  const heritage = at.dice.chance(0.3) ? `(${expression(inner)}, Box)` : "Box";
  const body = at.dice.several(1, 3, () => at.dice.apply(members, inner));
  if (at.dice.chance(at.features.typescript ? 0.6 : 0.3)) body.push(constructor(inner));
  return `class ${name} extends ${heritage} {\n${body.join("\n")}\n}`;
}

export function classUse(at) {
  return `exercise(${classText(at, at.dice.chance(0.2) ? "K" : "")})`;
}
