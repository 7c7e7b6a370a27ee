import { flavourOf, functionCall, functions } from "./calls.mjs";
import { expression, literalOf, ofShape } from "./expressions.mjs";
import { bindingPattern } from "./patterns.mjs";
import { deeper, inFunction, inParameters, inPastedLambda } from "./place.mjs";
import { freeName } from "./scope.mjs";
import { functionBody, statementList } from "./statements.mjs";
import { withOverloads } from "./typescript.mjs";

// A signature lists `shapes`, one a parameter: "any", "object", "iterable", or the description of a callback.

function valueShape(dice) {
  return dice.apply({
    anyParameter: [10, () => "any"],
    objectParameter: [1, () => "object"],
    listParameter: [1, () => "iterable"],
  });
}

function callbackShape({ dice, features }, flavour) {
  const role = dice.apply({
    inlineParameter: [10, () => "inline"],
    crossinline: [2, () => "crossinline"],
    noinline: [1, () => "noinline"],
  });
  const async = features.async && flavour === "async" && role === "inline" && dice.chance(0.6);
  return {
    role,
    async,
    generator: features.generators && !async && role === "inline" && dice.chance(0.25),
    presence: dice.apply({
      requiredCallback: [8, () => "required"],
      optionalCallback: [1, () => "optional"],
      defaultCallback: [1, () => "default"],
    }),
    shapes: dice.several(0, 2, () => valueShape(dice)),
  };
}

/**
 * The binding of a new function. Inline ones are called f1, f2…, by which the calls that stay are counted. Methods that
 * are not `#private` take the `letter` m, since a guarded call rightly leaves an ordinary one behind.
 */
export function planFunction(at, inline, { mayGiveLiterals = true, letter = "f" } = {}) {
  const { dice, features } = at;
  const flavours = ["plain", "plain", features.async && "async", features.generators && "generator"];
  const flavour = dice.apply({
    anyResult: [12, () => dice.pick(flavours.filter(Boolean))],
    literalResults: [1, () => inline && mayGiveLiterals && dice.pick(["object", "iterable"])],
  });
  const shapes = dice.several(0, 2, () => valueShape(dice));
  const callbacks = inline ? dice.pick([0, 1, 1, 1, 2]) : 0;
  for (let n = 0; n < callbacks; n++) shapes.splice(dice.between(0, shapes.length), 0, callbackShape(at, flavour));
  const name = (inline ? letter : "h") + dice.serial();
  const form = dice.apply({
    declaration: [6, () => "declaration"],
    constArrow: [2, () => flavour !== "generator" && "arrow"],
    constFunction: [1, () => "expression"],
  });
  // It is not `ready` until it is written, so that no function reaches itself.
  return { name, kind: "function", inline, flavour, form, shapes, writable: false, ready: false };
}

/** Writes the function that `planFunction` planned. */
export function functionDeclaration(at, binding, prefix = "") {
  const { name, flavour, form, shapes } = binding;
  const returns = flavour === "object" || flavour === "iterable" ? flavour : binding.inline && handedOn(at, flavour);
  const own = returns ? "plain" : flavour;
  const kind = { arrow: form === "arrow", async: own === "async", generator: own === "generator" };
  const tags = binding.inline ? ["@inline"] : [];
  const text = functionText(inFunction(at, kind), { shapes, arrow: kind.arrow, tags, exact: true, returns });
  binding.ready = true;
  const comment = tags.length > 0 ? `/** ${tags.join(" ")} */\n` : "";
  const async = kind.async ? "async " : "";
  const keyword = `${async}function${kind.generator ? "*" : ""}`;
  if (form === "declaration" && at.features.typescript && !kind.generator && at.dice.chance(0.25))
    return withOverloads(at, comment, `${prefix}${keyword} ${name}`, text);
  if (form === "declaration") return `${comment}${prefix}${keyword} ${name}${text}`;
  return `${comment}${prefix}const ${name} = ${kind.arrow ? async : keyword}${text};`;
}

/** Gives the flavour if a function is to return the promise or the generator of another, and make none itself. */
function handedOn(at, flavour) {
  if (flavour === "plain" || at.budget.left <= 0 || functions(at, (f) => f.flavour === flavour).length === 0)
    return undefined;
  return at.dice.apply({ ownResult: [3, () => "no"], tailCall: [2, () => "yes"] }) === "yes" ? flavour : undefined;
}

/** The function that is given for a callback. */
export function lambda(at, shape) {
  const returns = handedOn(at, flavourOf(shape));
  const { async, generator } = returns ? {} : shape;
  const arrow =
    !generator && at.dice.apply({ arrowLambda: [6, () => "yes"], functionLambda: [1, () => "no"] }) === "yes";
  const form = { arrow, async, generator };
  const inner = shape.role === "inline" ? inPastedLambda(at, form) : inValue(at, form);
  const head = (async ? "async " : "") + (arrow ? "" : `function${generator ? "*" : ""} ${ownName(inner, 0.1)}`);
  return head + functionText(inner, { shapes: shape.shapes, arrow, returns });
}

/** A body whose every way out gives a literal of a shape, or the result of a call of a flavour. */
function bodyReturning(place, returns, arrow) {
  const at = { ...place, canReturn: false, isReturnTarget: false, outer: undefined };
  const isLiteral = returns === "object" || returns === "iterable";
  const result = () => (isLiteral ? literalOf(deeper(at), returns) : functionCall(deeper(at), returns));
  if (arrow && at.dice.chance(0.6)) return isLiteral ? `${expression(at)} ? ${result()} : ${result()}` : result();
  const lines = at.dice.chance(0.5) ? statementList(at, 1) : [];
  if (at.dice.chance(isLiteral ? 0.8 : 0.1)) lines.push(`if (${expression(at)}) return ${result()};`);
  return `{\n${[...lines, `return ${result()};`].join("\n")}\n}`;
}

/** A function that is an ordinary value. */
export function closure(at) {
  const arrow = at.dice.chance(0.75);
  const inner = inValue(at, { arrow });
  const head = arrow ? "" : `function ${ownName(inner, 0.3)}`;
  return `(${head}${functionText(inner, { shapes: at.dice.several(0, 1, () => "any"), arrow })})`;
}

/** The model of jumps takes each function among the arguments of an inline call as pasted, so none is a target. */
function inValue(at, form) {
  return { ...inFunction(at, form), isReturnTarget: false };
}

function ownName(at, probability) {
  return at.dice.chance(probability) ? at.dice.pick(["a", "b"]) : "";
}

/**
 * Parameters and body. `at` is the place inside the function. A `guarded` one can be reached again from its own
 * body, as a getter can, and so uses fuel. Unless it is `exact`, it may take fewer or more parameters than it gets.
 */
export function functionText(at, { shapes, arrow = false, tags = [], guarded = false, exact = false, returns }) {
  let taken = shapes;
  if (!exact && at.dice.chance(0.2)) taken = at.dice.chance(0.5) ? shapes.slice(0, -1) : [...shapes, "any"];
  const planned = taken.map((shape) => planParameter(at, shape));
  const parameters = planned.map((plan) => parameter(inParameters(at), plan, tags));
  const restName = !guarded && at.dice.apply(rests) === "rest" && freeName(at);
  if (restName) parameters.push(`...${at.scope.declare(restName, { isRest: true }).name}`);
  const isTyped = at.features.typescript && !guarded;
  if (isTyped && !arrow && at.dice.chance(0.4)) parameters.unshift("this: any");
  const generics = isTyped && at.dice.chance(0.15) ? "<T,>" : "";
  const head = `${generics}(${parameters.join(", ")})${arrow ? " =>" : ""} `;
  const inner = { ...at, inHeader: false, noExits: at.outer ? at.noExits : false };
  if (returns) return head + bodyReturning(inner, returns, arrow);
  if (arrow && at.dice.chance(0.5)) return head + expression(inner);
  const simple = parameters.every((text) => /^\w+$/.test(text));
  const directive = simple && at.features.sloppy && at.dice.chance(0.02) ? '"use strict";\n' : "";
  const guard = guarded ? "if (!fuel()) return;\n" : "";
  return `${head}{\n${directive}${guard}${functionBody({ ...inner, strict: at.strict || directive !== "" })}\n}`;
}

const rests = { noRest: [12, () => "none"], restParameter: [1, () => "rest"] };

function planParameter(at, shape) {
  const declare = (name, details) => at.scope.declare(name ?? `p${at.dice.serial()}`, { ready: false, ...details });
  if (typeof shape === "object") {
    const name = at.dice.chance(0.7) && !at.scope.bindings.has("f") ? "f" : freeName(at);
    return { shape, bindings: [declare(name, { kind: "callback", frame: at.frame, ...shape })] };
  }
  if (shape === "object" && !at.scope.bindings.has("o") && at.dice.chance(0.5)) {
    return { shape, bindings: [declare("o")] };
  }
  const destructures = shape !== "any" && at.dice.chance(0.8);
  const bindings = at.dice.several(1, destructures ? 2 : 1, () => declare(freeName(at), { isVar: true }));
  return { shape, bindings, destructures };
}

function parameter(at, { shape, bindings, destructures }, tags) {
  const [binding] = bindings;
  const isCallback = binding.kind === "callback";
  let text = binding.name;
  let fallback = "";
  if (isCallback && shape.presence === "default") fallback = ` = ${lambda(deeper(at), shape)}`;
  if (!isCallback && at.dice.apply(defaults) === "default") fallback = ` = ${ofShape(deeper(at), shape)}`;
  if (destructures) text = bindingPattern(at, shape, bindings);
  if (isCallback && shape.role !== "inline") {
    if (at.dice.chance(0.5)) tags.push(`@${shape.role} ${text}`);
    else text = `/* @${shape.role} */ ${text}`;
  }
  binding.ready = true;
  const type = isCallback ? ": (...values: any[]) => any" : ": any";
  return text + (at.features.typescript && at.dice.chance(0.7) ? type : "") + fallback;
}

const defaults = { noDefault: [10, () => "none"], defaultParameter: [2, () => "default"] };
