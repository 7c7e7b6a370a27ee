import path from "node:path";
import { createInliner } from "../../dist/core/src";
import { expectedTrace } from "./model";
import { jumps, scenariosOf, type Scenario } from "./scenarios";
import { sourceOf } from "./source";

let trace: string[] = [];

function log(text: string) {
  trace.push(text);
}

function twice(name: string) {
  const close = () => (log(`${name} iterator closed`), {});
  return Object.assign([0, 1].values(), { return: close });
}

function compile(scenarios: Scenario[]) {
  const { code, diagnostics } = createInliner().transform(sourceOf(scenarios), path.join(__dirname, "generated.mjs"));
  expect(diagnostics.filter(({ severity }) => severity !== "info")).toEqual([]);
  expect(code.match(/helper\d+\(|block\(|boundary\(|outer\.|inline-ts/)?.[0]).toBeUndefined();
  const functions: (() => unknown)[] = [];
  const load = new Function("register", "log", "twice", `"use strict";${code.replace(/^export \{\};?$/m, "")}`);
  load((callable: () => unknown) => functions.push(callable), log, twice);
  return functions;
}

function drive(generator: Generator, { jump }: Scenario) {
  const resume = jump.split(" ").at(-1) as "next" | "return" | "throw";
  let step = generator.next();
  for (; !step.done; step = generator[resume]("resumed")) log("yielded");
  return step.value;
}

async function traceOf(callable: () => unknown, scenario: Scenario) {
  trace = [];
  try {
    const result = await callable();
    log(`ended with ${scenario.caller === "generator" ? drive(result as Generator, scenario) : result}`);
  } catch (error) {
    log(`threw ${error}`);
  }
  return trace;
}

test.each(jumps)("%s, under every guard in the lambda, the inline function and the caller", async (jump) => {
  const scenarios = scenariosOf(jump);
  const functions = compile(scenarios);
  for (const [index, scenario] of scenarios.entries()) {
    const source = sourceOf([scenario]);
    const actual = await traceOf(functions[index], scenario);
    expect({ source, trace: actual }).toEqual({ source, trace: expectedTrace(scenario) });
  }
});
