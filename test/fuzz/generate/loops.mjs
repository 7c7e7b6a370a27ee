import { callbackCall, functionCall, functions } from "./calls.mjs";
import { expression, iterable, object, target } from "./expressions.mjs";
import { bindingPattern } from "./patterns.mjs";
import { inBlock, inLoopHeader, withoutExits } from "./place.mjs";
import { freeName } from "./scope.mjs";
import { substatement } from "./statements.mjs";

// Every loop ends: it has a counter that nothing else writes, or a finite subject, or it asks `more()`.

const loops = {
  countedFor: [4, countedFor],
  generalFor: [2, generalFor],
  while: [1.5, (at) => `while (${condition(at)}) ${body(at)}`],
  doWhile: [1, (at) => `do ${body(at)} while (${condition(at)});`],
  endlessFor: [0.5, (at) => `for (;;) {\nif (!more()) break;\n${body(at)}\n}`],
  forOf: [3, (at) => forEach(at, "of", iterable)],
  forIn: [0.7, (at) => forEach(at, "in", object)],
  forOfGenerator: [12, generatorLoop],
  forAwait: [1, (at) => at.async && forEach(at, "of", iterable).replace("for", "for await")],
};

export function loop(at) {
  const label = at.dice.chance(0.3) && at.dice.pick(["a", "b", "loop"].filter((name) => !at.labels.includes(name)));
  if (!label) return at.dice.apply(loops, at);
  const labelled = { ...at, labels: [...at.labels, label], loopLabels: [...at.loopLabels, label] };
  return `${label}: ${at.dice.apply(loops, labelled)}`;
}

export function callbackLoop(at) {
  return forEach(at, "of", (header) => callbackCall(header, { generator: true }) || "[]");
}

export function generatorLoop(at) {
  const callable = functions(at, (f) => f.flavour === "generator").length > 0;
  return callable && forEach(at, "of", (header) => functionCall(header, "generator") || "[]");
}

function body(at) {
  return substatement({ ...at, inLoop: true, inHeader: false });
}

function condition(at) {
  const test = expression(inLoopHeader(at));
  return at.dice.pick([`(${test}, more())`, `more() && ${test}`, `more() && !${test}`, "more()"]);
}

function countedFor(at) {
  const inner = inBlock(at);
  inner.scope.declare("i", { kind: "counter" });
  const extra = () => (at.dice.chance(0.25) ? `${expression(inLoopHeader(inner))}, ` : "");
  return `for (let i = 0; ${extra()}i < 2; ${extra()}i++) ${body(inner)}`;
}

function generalFor(at) {
  const inner = inBlock(at);
  const header = inLoopHeader(inner);
  let start = "";
  if (at.dice.chance(0.7)) {
    const bindings = at.dice.several(1, 2, () => declareOne(inner, true));
    const declarators = bindings.map((binding) => {
      const text = `${binding.name} = ${expression(header)}`;
      binding.ready = true;
      return text;
    });
    start = `let ${declarators.join(", ")}`;
  } else if (at.dice.chance(0.75)) {
    const name = at.dice.pick(at.scope.varNames());
    start = (name ? `var ${name} = ` : "") + expression(header);
  }
  return `for (${start}; ${condition(inner)}; ${at.dice.chance(0.8) ? expression(header) : ""}) ${body(inner)}`;
}

function declareOne(at, writable) {
  return at.scope.declare(freeName(at) ?? `v${at.dice.serial()}`, { ready: false, writable });
}

function forEach(at, keyword, writeSubject) {
  const inner = { ...inBlock(at), cleansUp: true };
  const declares = at.dice.chance(0.8);
  const kind = at.dice.pick(["const", "let"]);
  const binding = declares && declareOne(inner, kind === "let");
  const subject = writeSubject(inLoopHeader(inner));
  let left;
  if (binding) {
    left = `${kind} ${at.dice.chance(0.12) ? bindingPattern(inner, "object", [binding]) : binding.name}`;
    binding.ready = true;
  } else {
    const name = at.dice.chance(0.5) && at.dice.pick(at.scope.varNames());
    left = name ? `var ${name}` : target(withoutExits(at));
  }
  return `for (${left} ${keyword} ${subject}) ${body(inner)}`;
}
