import { callbackCall, functionCall, jump } from "./calls.mjs";
import { classText } from "./classes.mjs";
import { counterBlock } from "./counters.mjs";
import { assignment, expression, object, ofShape, promise } from "./expressions.mjs";
import { functionDeclaration, functionText, planFunction } from "./functions.mjs";
import { survivor, task } from "./later.mjs";
import { callbackLoop, generatorLoop, loop } from "./loops.mjs";
import { memberHolder } from "./members.mjs";
import { bindingPattern } from "./patterns.mjs";
import { deeper, inBlock, inFunction, isFull } from "./place.mjs";
import { freeName, readable } from "./scope.mjs";
import { enumOperand, typedBlock } from "./typescript.mjs";

const ended = (text) => text && `${text};`;

const simpleStatements = {
  log: [6, (at) => `log(${at.dice.several(1, 2, () => expression(at)).join(", ")});`],
  expressionStatement: [3, (at) => `${expression(at)};`],
  assignmentStatement: [3, (at) => `${assignment(at)};`],
  callStatement: [3, (at) => !isFull(at) && ended(functionCall(at, "plain"))],
  callbackStatement: [4, (at) => ended(callbackCall(at))],
  yieldStatement: [8, (at) => at.generator && `yield ${expression(at)};`],
  keepVariable: [1.2, (at) => `keep(() => ${at.dice.pick([readable(at), `[${readable(at)}, ${readable(at)}]`])});`],
  var: [2, varDeclaration],
  exitStatement: [1, exit],
  conditionalExit: [3, (at) => `if (${at.dice.chance(0.4) ? "more()" : expression(at)}) ${exit(at)}`],
  empty: [0.1, () => ";"],
};

const compoundStatements = {
  block: [1, block],
  if: [3, (at) => `if (${expression(at)}) ${substatement(at)}`],
  ifElse: [3, (at) => `if (${expression(at)}) ${substatement(at)} else ${substatement(at)}`],
  loop: [5, loop],
  try: [3, tryStatement],
  switch: [1.2, switchStatement],
  labelled: [0.8, labelled],
  counter: [0.8, counterBlock],
  survivor: [2, survivor],
  task: [6, (at) => at.async && task(at)],
  enumOperand: [3, enumOperand],
  typedBlock: [2, (at) => at.features.typescript && typedBlock(at)],
  with: [2, (at) => at.features.eval && !at.strict && `with (({ a: ${expression(at)} })) ${substatement(at)}`],
  using: [0.8, (at) => at.features.typescript && usingBlock(at)],
};

const exits = {
  return: [4, (at) => at.canReturn && `return ${expression(at)};`],
  bareReturn: [1, (at) => at.canReturn && "return;"],
  returnPromise: [3, (at) => at.canReturn && at.async && `return ${returnedPromise(at)};`],
  throw: [1, (at) => `throw ${expression(at)};`],
  break: [3, (at) => (at.inLoop || at.inSwitch) && "break;"],
  continue: [3, (at) => at.inLoop && "continue;"],
  breakLabel: [3, (at) => at.labels.length > 0 && `break ${at.dice.pick(at.labels)};`],
  continueLabel: [3, (at) => at.loopLabels.length > 0 && `continue ${at.dice.pick(at.loopLabels)};`],
  jumpStatement: [10, (at) => ended(jump(at))],
};

export function statement(at) {
  const inner = deeper(at);
  return at.dice.apply(isFull(inner) || at.dice.chance(0.6) ? simpleStatements : compoundStatements, inner);
}

export function substatement(at) {
  return at.dice.chance(0.3) ? statement(at) : block(at);
}

function block(at) {
  return `{\n${statementList(inBlock(at), 2).join("\n")}\n}`;
}

export function functionBody(at) {
  const hoisted = at.dice.chance(0.25) && freeName(at);
  if (hoisted) at.scope.declare(hoisted, { isVar: true });
  const lines = statementList(at, 2);
  if (at.async && at.dice.chance(0.15)) lines.unshift(`if (more()) throw t(${at.dice.serial()});`);
  for (const binding of at.scope.bindings.values()) {
    if (binding.kind === "callback" && !binding.used) lines.push(useOf(at, binding));
  }
  if (at.generator && at.dice.chance(0.7)) lines.push(`yield ${expression(at)};`);
  const tail = at.async && at.canReturn && !isFull(at) && at.dice.chance(0.1) && functionCall(deeper(at), "async");
  if (tail) lines.push(`return ${tail};`);
  else if (at.canReturn && at.dice.chance(0.65)) lines.push(`return ${expression(at)};`);
  if (hoisted) lines.push(`var ${hoisted};`);
  return lines.join("\n");
}

/** A statement that is likely to call `binding`, a function or a callback. */
export function useOf(at, binding) {
  const async = binding.async || binding.flavour === "async";
  if (binding.flavour === "generator") return generatorLoop(at) || "";
  if (binding.generator) return callbackLoop(at);
  if (binding.flavour === "object" || binding.flavour === "iterable") return takenApart(at, binding.flavour);
  if (async && !at.async) return "";
  const started = binding.flavour === "async" && at.dice.chance(0.4) && task(at);
  if (started) return started;
  const call = binding.kind === "callback" ? callbackCall(at, { async }) : functionCall(at, binding.flavour);
  return call ? `log(${async ? "await " : ""}${call});` : "";
}

function takenApart(outer, shape) {
  const at = inBlock(outer);
  const bindings = at.dice.several(1, 2, () => at.scope.declare(`v${at.dice.serial()}`, { ready: false }));
  const value = functionCall(at, shape);
  if (!value) return "";
  return `{\nconst ${bindingPattern(at, shape, bindings)} = ${value};\nlog(${bindings.map(({ name }) => name).join(", ")});\n}`;
}

/** Declarations and up to `most` other statements, for the scope of `at`. */
export function statementList(at, most) {
  const steps = at.dice.several(isFull(at) ? 0 : 1, isFull(at) ? 1 : most, () => () => statement(at));
  for (let n = isFull(at) ? 0 : at.dice.pick([0, 0, 1, 1, 2]); n > 0; n--) {
    const name = freeName(at);
    if (name) steps.splice(at.dice.between(0, steps.length - 1), 0, at.dice.apply(declarations, deeper(at), name));
  }
  const lines = steps.map((write) => write());
  const own = [...at.scope.bindings.values()].filter(({ kind }) => kind === "value");
  if (own.length > 0 && at.dice.chance(0.4)) lines.push(`log(${own.map(({ name }) => name).join(", ")});`);
  return lines;
}

// Each declares its name at once, and gives the function that writes it later.
const declarations = {
  let: [5, (at, name) => lexical(at, name, "let")],
  const: [5, (at, name) => lexical(at, name, "const")],
  objectDeclaration: [0.7, (at) => !at.scope.bindings.has("o") && lexical(at, "o", "let")],
  hoistedFunction: [1, hoistedFunction],
  localFunction: [1, localFunction],
  memberHolder: [10, (at) => at.features.members && (() => memberHolder(at))],
  classDeclaration: [0.7, classDeclaration],
};

export function lexical(at, name, kind) {
  const binding = at.scope.declare(name, { ready: false, writable: kind === "let" });
  return () => {
    const shape = at.dice.pick(["object", "iterable"]);
    let text;
    if (name === "o") text = `o = spy(${at.dice.serial()})`;
    else if (kind === "let" && at.dice.chance(0.15)) text = name;
    else if (at.dice.chance(0.85)) text = `${name} = ${expression(at)}`;
    else text = [ofShape(at, shape), bindingPattern(at, shape, [binding])].reverse().join(" = ");
    binding.ready = true;
    const second = at.dice.chance(0.1) ? `, v${at.dice.serial()} = ${expression(at)}` : "";
    return `${kind} ${text}${second};`;
  };
}

function hoistedFunction(at, name) {
  at.scope.declare(name);
  return () => `function ${name}${functionText(inFunction(at), { shapes: [] })}`;
}

function localFunction(at) {
  const plan = planFunction(at, at.dice.chance(0.8));
  const binding = at.scope.declare(plan.name, plan);
  return () => {
    const lines = [functionDeclaration(at, binding), useOf(at, binding)];
    return (plan.form === "declaration" && at.dice.chance(0.3) ? lines.reverse() : lines).join("\n");
  };
}

function classDeclaration(at, name) {
  if (!at.features.classes) return undefined;
  const binding = at.scope.declare(name, { ready: false });
  return () => {
    const text = classText(at, name);
    binding.ready = true;
    return `${text}\nexercise(${name});`;
  };
}

function varDeclaration(at) {
  const name = at.dice.pick(at.scope.varNames());
  if (!name) return undefined;
  if (at.dice.chance(0.15)) return `var ${bindingPattern(at, "object", [{ name }])} = ${object(at)};`;
  return at.dice.chance(0.85) ? `var ${name} = ${expression(at)};` : `var ${name};`;
}

function exit(at) {
  return at.dice.apply(exits, at) || "log(0);";
}

/** A call that is not awaited runs beside any clean-up, so that turns would count there. */
function returnedPromise(at) {
  return (!at.cleansUp && at.dice.chance(0.5) && callbackCall(at, { async: true })) || promise(at);
}

function tryStatement(at) {
  const parts = at.dice.pick([["catch"], ["finally"], ["catch", "finally"]]);
  const guarded = { ...at, cleansUp: at.cleansUp || parts.includes("finally") };
  const handler = parts.includes("catch") ? catchClause(inBlock(guarded)) : "";
  return `try ${block(guarded)}${handler}${parts.includes("finally") ? ` finally ${block(at)}` : ""}`;
}

function catchClause(at) {
  const name = at.dice.chance(0.8) && freeName(at);
  if (name) at.scope.declare(name);
  return ` catch ${name ? `(${name}) ` : ""}{\nlog("caught", ${name || 0});\n${statementList(at, 1).join("\n")}\n}`;
}

function switchStatement(at) {
  const subject = expression(at);
  const inner = { ...inBlock(at), inSwitch: true };
  const lines = statementList(inner, 3);
  const fallback = at.dice.between(0, lines.length);
  const cases = lines.map((line, index) => {
    const head = index === fallback ? "default" : `case ${at.dice.chance(0.3) ? readable(inner) : expression(inner)}`;
    return `${head}:\n${line}${at.dice.chance(0.4) ? "\nbreak;" : ""}`;
  });
  return `switch (${subject}) {\n${cases.join("\n")}\n}`;
}

function labelled(at) {
  const label = at.dice.pick(["a", "b", "result", "f1"].filter((name) => !at.labels.includes(name)));
  return label && `${label}: ${substatement({ ...at, labels: [...at.labels, label] })}`;
}

function usingBlock(at) {
  const inner = { ...inBlock(at), cleansUp: true };
  return `{\nusing v${at.dice.serial()} = resource(${expression(at)});\n${substatement(inner)}\n}`;
}
