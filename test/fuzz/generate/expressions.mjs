import { boundaryCall, callbackCall, callbackTest, functionCall, jump, unusualUse } from "./calls.mjs";
import { classUse } from "./classes.mjs";
import { closure, functionText } from "./functions.mjs";
import { accessor, disturbance } from "./members.mjs";
import { assignmentPattern } from "./patterns.mjs";
import { deeper, inFunction, isFull } from "./place.mjs";
import { readable, writable } from "./scope.mjs";
import { assertedTarget, assertion, enumRead } from "./typescript.mjs";

const constants = ["0", "1", "2", "7", "(-1)", "(-0)", '""', '"p"', '"s"', "true", "false", "null", "undefined", "NaN"];
const arithmetic = ["+", "+", "+", "-", "*", "%", "**", "|", "<<", "<", ">=", "==", "!=", "===", "!=="];
const logical = ["&&", "||", "??"];
const assignments = ["=", "=", "=", "+=", "+=", "-=", "*=", "&&=", "||=", "??="];

const leaves = {
  constant: [3, (at) => at.dice.pick(constants)],
  variable: [7, readable],
  traced: [2, (at) => `t(${at.dice.serial()})`],
  increment: [1.5, (at) => `(${writable(at)}++)`],
  write: [1, (at) => `(${writable(at)} = ${at.dice.serial()})`],
  bareCallback: [3, (at) => callbackCall({ ...at, depth: 0 }, { bare: true })],
  accessor: [3, accessor],
  disturbance: [1.5, disturbance],
  enumRead: [5, enumRead],
  recall: [0.3, () => "recall()"],
  read: [0.7, () => "o.p"],
  spy: [0.7, spy],
  this: [0.5, (at) => (at.features.looseThis || (at.hasArguments && at.strict)) && at.dice.pick(["this", "this?.p"])],
  arguments: [0.4, (at) => at.hasArguments && at.features.arguments && argumentsUse(at)],
  newTarget: [0.05, (at) => at.hasNewTarget && "new.target"],
  superRead: [0.6, (at) => at.hasSuper && "super.p"],
  importMeta: [0.05, (at) => at.isModule && !at.features.commonjs && "import.meta.url"],
  missing: [0.05, (at) => at.dice.pick(["missing", "(typeof missing)"])],
  regExp: [0.05, () => "/a/g"],
  global: [0.1, (at) => at.dice.pick(["(typeof Object)", "(typeof Symbol)"])],
};

const compounds = {
  trace: [2, (at) => `t(${at.dice.serial()}, ${expression(at)})`],
  call: [14, (at) => functionCall(at, "plain")],
  callback: [10, callbackCall],
  callbackTest: [1, callbackTest],
  awaitedCall: [10, (at) => at.async && awaited(at, functionCall(at, "async") || callbackCall(at, { async: true }))],
  await: [3, (at) => at.async && `(await ${at.dice.chance(0.5) ? promise(at) : expression(at)})`],
  yield: [5, (at) => at.generator && `(yield ${expression(at)})`],
  delegate: [
    4,
    (at) =>
      at.generator &&
      `(yield* ${callbackCall(at, { generator: true }) || functionCall(at, "generator") || iterable(at)})`,
  ],
  drive: [4, drive],
  jump: [4, jump],
  boundary: [1.5, boundaryCall],
  unusualUse: [0.15, unusualUse],
  binary: [5, (at) => `(${expression(at)} ${at.dice.pick(arithmetic)} ${expression(at)})`],
  relation: [0.3, (at) => `(${expression(at)} ${at.dice.chance(0.7) ? `in ${object(at)}` : "instanceof Box"})`],
  logical: [3, (at) => `(${expression(at)} ${at.dice.pick(logical)} ${expression(at)})`],
  conditional: [2, (at) => `(${expression(at)} ? ${expression(at)} : ${expression(at)})`],
  unary: [1.5, (at) => `(${at.dice.pick(["!", "!", "-", "+", "~", "typeof", "void"])} ${expression(at)})`],
  sequence: [1, (at) => `(${expression(at)}, ${expression(at)})`],
  assignment: [4, assignment],
  objectAssignment: [0.7, objectAssignment],
  destructuring: [1, (at) => `(${assignmentPattern(at)})`],
  update: [0.7, (at) => (at.dice.chance(0.5) ? `(--${target(at)})` : `(${target(at)}++)`)],
  delete: [0.4, (at) => `(delete ${at.dice.chance(0.6) ? member(at) : chain(at)})`],
  member: [1.5, member],
  chain: [1.5, chain],
  methodCall: [2, (at) => `${object(at)}${at.dice.chance(0.7) ? ".m" : `[${key(at, '"m"')}]`}(${argumentList(at)})`],
  superCall: [1, (at) => at.hasSuper && `super.m(${argumentList(at)})`],
  valueCall: [0.8, (at) => `call(${expression(at)}, ${argumentList(at)})`],
  computedCallee: [0.5, (at) => `${calleeFrom(at)}(${argumentList(at)})`],
  template: [0.8, (at) => `\`\${${expression(at)}}-\${${expression(at)}}\``],
  tagged: [
    0.6,
    (at) =>
      at.features.taggedTemplates &&
      `${at.dice.pick(["tag", "o.tag"])}\`x\${${expression(at)}}y\${${expression(at)}}\``,
  ],
  array: [1.2, (at) => `[${at.dice.chance(0.1) ? ", " : ""}${argumentList(at)}]`],
  object: [1.5, object],
  closure: [1.5, (at) => (at.dice.chance(0.6) ? `keep(${closure(at)})` : closure(at))],
  anonymous: [0.6, (at) => at.dice.pick(["(() => {})", "(function () {})", "(class {})"])],
  name: [0.3, (at) => `(${expression(at)})?.name`],
  immediate: [0.5, (at) => `${closure(at)}(${argumentList(at)})`],
  class: [0.6, (at) => at.features.classes && classUse(at)],
  eval: [0.3, (at) => at.features.eval && `eval("${readable(at)}")`],
  typed: [3, (at) => at.features.typescript && assertion(at)],
  jsx: [1.5, (at) => at.features.extension === ".tsx" && jsx(at)],
};

/** An expression of any value, which needs no parentheses around it. */
export function expression(at) {
  return isFull(at) || at.dice.chance(0.22) ? at.dice.apply(leaves, at) : at.dice.apply(compounds, deeper(at));
}

const objects = {
  objectVariable: [6, () => "o"],
  spyObject: [2, spy],
  objectLiteral: [2, (at) => !isFull(at) && objectLiteral(deeper(at))],
  bareLiteral: [1, (at) => !isFull(at) && literalOf(deeper(at), "object")],
  chosenObject: [3, (at) => !isFull(at) && functionCall(at, "object")],
  new: [0.7, (at) => !isFull(at) && `new Box(${argumentList(deeper(at))})`],
  objectAfter: [2, (at) => !isFull(at) && `(${expression(deeper(at))}, o)`],
  boxed: [2, (at) => !isFull(at) && `box(${expression(deeper(at))})`],
};

/** An expression whose value has the properties `p` and `q` and the method `m`. */
export function object(at) {
  return at.dice.apply(objects, at);
}

const iterables = {
  arrayLiteral: [4, (at) => literalOf(at, "iterable")],
  chosenArray: [3, (at) => !isFull(at) && functionCall(at, "iterable")],
  restArray: [6, (at) => at.dice.pick(at.scope.visible(({ isRest }) => isRest))?.name],
  iterator: [3, (at) => `seq(${at.dice.serial()}, ${at.dice.several(0, 3, () => expression(at)).join(", ")})`],
  brittleIterator: [0.3, (at) => `brittle(${at.dice.serial()})`],
  iterableSpy: [1, spy],
  generatorObject: [2, (at) => !isFull(at) && functionCall(at, "generator", { inline: false })],
};

export function iterable(at) {
  return at.dice.apply(iterables, deeper(at));
}

export function literalOf(at, shape) {
  if (shape === "iterable") return `[${at.dice.several(1, 3, () => expression(at)).join(", ")}]`;
  return `({ q: ${expression(at)}, p: ${expression(at)}, m: o.m })`;
}

export function ofShape(at, shape) {
  return { any: expression, object, iterable }[shape](at);
}

export function argumentList(at) {
  return at.dice.several(0, 3, () => (at.dice.chance(0.12) ? `...${iterable(at)}` : expression(at))).join(", ");
}

export function assignment(at) {
  return `(${target(at)} ${at.dice.pick(assignments)} ${expression(at)})`;
}

export function target(at) {
  if (at.hasSuper && at.dice.chance(0.1)) return "super.p";
  if (at.features.typescript && at.dice.chance(0.1)) return assertedTarget(at);
  return (at.dice.chance(0.5) && accessor(at)) || (at.dice.chance(0.7) ? writable(at) : member(at));
}

/** A promise that has no effects of its own, so that the number of turns it takes cannot show. */
export function promise(at) {
  return `${at.dice.pick(["later", "later", "failing", "thenable"])}(${expression(at)})`;
}

/** An object that traces all that is done to it, and may change a variable each time. */
function spy(at) {
  return `spy(${at.dice.serial()}${at.dice.chance(0.5) ? `, () => ${writable(at)} = ${at.dice.serial()}` : ""})`;
}

function awaited(at, call) {
  return call && (at.dice.chance(0.03) ? `(await same(${call}))` : `(await ${call})`);
}

function drive(at) {
  const call = functionCall(at, "generator", { inline: at.dice.chance(0.03) });
  return call && `drive(${call}, "${at.dice.pick(["next", "return", "throw"])}", ${at.dice.between(1, 3)})`;
}

function argumentsUse(at) {
  return at.dice.pick(["arguments.length", "arguments[0]", "arguments[1]", `(arguments[0] = ${at.dice.serial()})`]);
}

function objectAssignment(at) {
  const assignable = at.scope.visible(({ name, writable }) => name === "o" && writable).length > 0;
  return assignable && `(o = ${object(at)})`;
}

function key(at, name) {
  return at.dice.chance(0.5) ? `(${expression(at)}, ${name})` : `named(${name}, ${expression(at)})`;
}

function member(at) {
  if (at.dice.chance(0.04)) return `(${expression(at)}).p`;
  return object(at) + (at.dice.chance(0.6) ? at.dice.pick([".p", ".q"]) : `[${expression(at)}]`);
}

function chain(at) {
  const start = at.dice.chance(0.5) ? object(at) : `(${expression(at)} ? o : null)`;
  const links = [
    () => `?.[${expression(at)}]`,
    () => `?.m(${argumentList(at)})`,
    () => `?.self.m(${argumentList(at)})?.p`,
    () => `.m?.(${argumentList(at)})`,
    () => `?.absent?.(${argumentList(at)}).p`,
    () => `?.self?.[${expression(at)}]`,
  ];
  if (at.dice.chance(0.1)) return `(${start}?.m)(${argumentList(at)})`;
  if (at.dice.chance(0.2)) return `(${expression(at)})?.[${expression(at)}]`;
  return start + at.dice.pick(links)();
}

/** A callee that is a value, so that it must get no `this`. */
function calleeFrom(at) {
  const passed = functionCall(at, "plain", { everyValue: "o.m" });
  return passed && at.dice.chance(0.5) ? `${passed}?.` : `(${expression(at)}, o.m)`;
}

function objectLiteral(at) {
  const method = (head, shapes) =>
    head + functionText(inFunction(at, { hasSuper: true }), { shapes, guarded: true, exact: true });
  const properties = {
    property: [4, () => `${at.dice.pick(["p", "q"])}: ${expression(at)}`],
    shorthand: [2, () => readable(at).replace(/^0$/, "o")],
    computedKey: [2, () => `[${expression(at)}]: ${expression(at)}`],
    spreadProperty: [1, () => `...${object(at)}`],
    getter: [1, () => method("get p", [])],
    setter: [0.5, () => method("set p", ["any"])],
    method: [1, () => method("m", ["any"])],
    valueOf: [1, () => method(at.dice.pick(["valueOf", "toString"]), [])],
  };
  return `({ __proto__: Box.prototype, ${at.dice.several(1, 3, () => at.dice.apply(properties)).join(", ")} })`;
}

function jsx(at) {
  const spread = at.dice.chance(0.3) ? `{...${object(at)}}` : "";
  const name = at.dice.pick(["Box", "o.m", "a"]);
  return `(<${name} p={${expression(at)}} ${spread} q={${expression(at)}}>{${expression(at)}}<b p={${expression(at)}} /></${name}>)`;
}
