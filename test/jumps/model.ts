import type { Jump, Position, Scenario, Step } from "./scenarios";

/** How a step ends, in the manner of the language's completion records. `undefined` is the normal end. */
type Abrupt = { type: "return" | "throw" | "outer.return" | "outer.break" | "outer.continue" | "exit"; value?: string };
type Ending = Abrupt | undefined;

/** What a scenario must print, worked out by interpreting it. This knows nothing of the compiler. */
export function expectedTrace({ caller, body }: Scenario): string[] {
  const trace: string[] = [];

  function runAll(steps: Step[], lambda?: Step[]): Ending {
    for (const step of steps) {
      const ending = run(step, lambda);
      if (ending) return ending;
    }
  }

  function run(step: Step, lambda?: Step[]): Ending {
    switch (step.is) {
      case "log":
        return void trace.push(step.text);
      case "return":
      case "throw":
        return { type: step.is, value: step.value };
      case "try": {
        let ending = runAll(step.block, lambda);
        if (ending?.type === "throw" && step.handler) {
          trace.push(`caught ${ending.value}`);
          ending = runAll(step.handler, lambda);
        }
        return runAll(step.finalizer ?? [], lambda) ?? ending;
      }
      case "loop":
        return runLoop(step, lambda);
      case "boundary": {
        const ending = runAll(step.body);
        return use("value", "boundary", () =>
          valueOf(ending?.type === "exit" ? { ...ending, type: "return" } : ending),
        );
      }
      case "call":
        return use(step.position, "helper", () => valueOf(runAll(step.helper, step.lambda)));
      case "callback":
        return use("value", "lambda", () => valueOf(runAll(lambda!)));
      case "jump":
        if (step.jump === "return" || step.jump === "throw") return { type: step.jump, value: "jumped" };
        return use(step.position, "jump", () => perform(step.jump));
    }
  }

  function runLoop({ kind, name, body }: Step & { is: "loop" }, lambda?: Step[]): Ending {
    for (let turn = 0; turn < 2; turn++) {
      let ending = runAll(body, lambda);
      // Only the caller's loop is around the lambda as it is written.
      if (name === "caller" && ending?.type === "outer.continue") ending = undefined;
      if (ending && kind === "for-of") trace.push(`${name} iterator closed`);
      if (ending) return name === "caller" && ending.type === "outer.break" ? undefined : ending;
      if (kind === "for" || kind === "do") trace.push(`${name} step`);
    }
  }

  /** A function's own `return` ends at its call. All else passes through. */
  function valueOf(ending: Ending): Abrupt | string {
    return !ending ? "undefined" : ending.type === "return" ? ending.value! : ending;
  }

  function use(position: Position, name: string, evaluate: () => Abrupt | string): Ending {
    const hasNeighbours = position !== "statement" && position !== "value";
    if (hasNeighbours) trace.push(`before ${name}`);
    const result = evaluate();
    if (typeof result !== "string") return result;
    if (hasNeighbours) trace.push(`after ${name}`);
    if (position !== "statement") trace.push(`${name} gave ${result}`);
  }

  function perform(jump: Jump): Abrupt | string {
    if (jump.startsWith("yield")) trace.push("yielded");
    if (jump === "none" || jump === "await value" || jump === "yield, then next") return "resumed";
    if (jump === "await failure" || jump === "yield, then throw") return { type: "throw", value: "resumed" };
    if (jump === "yield, then return") return { type: "outer.return", value: "resumed" };
    return { type: jump as Abrupt["type"], value: "jumped" };
  }

  const ending = runAll(body);
  if (ending?.type === "throw") return [...trace, `threw ${ending.value}`];
  return [...trace, `ended with ${caller === "constructor" ? "[object Object]" : ending?.value}`];
}
