import type { Jump, Loop, Position, Scenario, Step } from "./scenarios";

const expressions: Partial<Record<Jump, string>> = {
  none: '"resumed"',
  "outer.return": 'outer.return("jumped")',
  "outer.break": "outer.break()",
  "outer.continue": "outer.continue()",
  exit: 'exit("jumped")',
  "await value": 'outer.await(Promise.resolve("resumed"))',
  "await failure": 'outer.await(Promise.reject("resumed"))',
};

const callers: Record<Scenario["caller"], (body: string) => string> = {
  function: (body) => `function () { ${body} }`,
  arrow: (body) => `() => { ${body} }`,
  method: (body) => `({ method() { ${body} } }).method`,
  getter: (body) => `() => ({ get value() { ${body} } }).value`,
  constructor: (body) => `() => new (class { constructor() { ${body} } })()`,
  async: (body) => `async function () { ${body} }`,
  generator: (body) => `function* () { ${body} }`,
};

const loops: Record<Loop, (name: string, body: string) => string> = {
  for: (name, body) => `for (let i = 0; i < 2; i++, log("${name} step")) { ${body} }`,
  while: (_name, body) => `{ let i = 0; while (i++ < 2) { ${body} } }`,
  do: (name, body) => `{ let i = 0; do { ${body} } while ((log("${name} step"), ++i < 2)); }`,
  "for-of": (name, body) => `for (const i of twice("${name}")) { ${body} }`,
  "for-in": (_name, body) => `for (const i in [0, 1]) { ${body} }`,
};

function use(position: Position, name: string, value: string): string {
  const [before, after, gave] = [`log("before ${name}")`, `log("after ${name}")`, `"${name} gave "`];
  if (position === "operand") return `log((${before}, ${gave}) + ${value} + (${after}, ""));`;
  if (position === "argument") return `log(${gave}.concat((${before}, ""), ${value}, (${after}, "")));`;
  if (position === "statement") return `${value};`;
  if (position === "value") return `log(${gave} + ${value});`;
  return `{ let got; if (!${before} && (got = [${value}]) && !${after}) log(${gave} + got[0]); }`;
}

/** A module that hands one function a scenario to `register`. */
export function sourceOf(scenarios: Scenario[]): string {
  const helpers = new Map<string, string>();
  const all = (steps: Step[]): string => steps.map(one).join("\n");

  function one(step: Step): string {
    switch (step.is) {
      case "log":
        return `log("${step.text}");`;
      case "return":
      case "throw":
        return `${step.is} "${step.value}";`;
      case "try": {
        const handler = step.handler ? `catch (error) { log("caught " + error); ${all(step.handler)} }` : "";
        return `try { ${all(step.block)} } ${handler} ${step.finalizer ? `finally { ${all(step.finalizer)} }` : ""}`;
      }
      case "loop":
        return loops[step.kind](step.name, all(step.body));
      case "boundary":
        return use("value", "boundary", `boundary((exit) => { ${all(step.body)} })`);
      case "call": {
        const body = all(step.helper);
        if (!helpers.has(body)) helpers.set(body, `helper${helpers.size}`);
        return use(step.position, "helper", `${helpers.get(body)}(() => { ${all(step.lambda)} })`);
      }
      case "callback":
        return use("value", "lambda", "block()");
      case "jump":
        if (step.jump === "return" || step.jump === "throw") return `${step.jump} "jumped";`;
        return use(step.position, "jump", expressions[step.jump] ?? "outer.yield()");
    }
  }

  const registered = scenarios.map(({ caller, body }) => `register(${callers[caller](all(body))});`);
  const declared = [...helpers].map(([body, name]) => `/** @inline */\nfunction ${name}(block) { ${body} }`);
  return ['import { boundary, outer } from "inline-ts";', ...declared, ...registered].join("\n");
}
