import fc from "fast-check";

export const jumps = [
  "none",
  "return",
  "throw",
  "outer.return",
  "outer.break",
  "outer.continue",
  "exit",
  "await value",
  "await failure",
  "yield, then next",
  "yield, then return",
  "yield, then throw",
] as const;

const guards = ["none", "catch", "finally", "catch and finally", "finally that returns", "inside finally"] as const;
const loops = ["for", "while", "do", "for-of", "for-in"] as const;
const callers = ["function", "arrow", "method", "getter", "constructor", "async", "generator"] as const;
const positions = ["statement", "value", "operand", "argument", "condition"] as const;

export type Jump = (typeof jumps)[number];
export type Loop = (typeof loops)[number];
export type Position = (typeof positions)[number];

/** A statement of the small language that the model understands. */
export type Step =
  | { is: "log"; text: string }
  | { is: "return" | "throw"; value: string }
  | { is: "try"; block: Step[]; handler?: Step[]; finalizer?: Step[] }
  | { is: "loop"; kind: Loop; name: string; body: Step[] }
  | { is: "boundary"; body: Step[] }
  | { is: "call"; helper: Step[]; lambda: Step[]; position: Position }
  | { is: "callback" }
  | { is: "jump"; jump: Jump; position: Position };

export interface Scenario {
  caller: (typeof callers)[number];
  jump: Jump;
  body: Step[];
}

const log = (text: string): Step => ({ is: "log", text });

function guarded(guard: (typeof guards)[number], owner: string, block: Step[]): Step[] {
  const handler = [log(`${owner} catch`)];
  const finalizer = [log(`${owner} finally`)];
  const forms: Record<typeof guard, Step[]> = {
    none: block,
    catch: [{ is: "try", block, handler }],
    finally: [{ is: "try", block, finalizer }],
    "catch and finally": [{ is: "try", block, handler, finalizer }],
    "finally that returns": [{ is: "try", block, finalizer: [{ is: "return", value: `${owner} overrides` }] }],
    "inside finally": [{ is: "try", block: [{ is: "throw", value: `${owner} pending` }], finalizer: block }],
  };
  return [...forms[guard], log(`${owner} goes on`)];
}

function looped(kind: Loop | undefined, name: string, body: Step[]): Step[] {
  return kind ? [{ is: "loop", kind, name, body }, log(`${name} loop is over`)] : body;
}

const surroundings = fc.record({
  caller: fc.constantFrom(...callers),
  callerLoop: fc.constantFrom(...loops),
  helperLoop: fc.constantFrom(undefined, ...loops),
  lambdaLoop: fc.constantFrom(undefined, undefined, ...loops),
  callPosition: fc.constantFrom(...positions),
  jumpPosition: fc.constantFrom(...positions),
  nested: fc.boolean(),
});

/** Every guard in the lambda, with every guard in the helper and in the caller. The rest is drawn at random. */
export function scenariosOf(jump: Jump): Scenario[] {
  const triples = guards.flatMap((a) => guards.flatMap((b) => guards.map((c) => [a, b, c])));
  const drawn = fc.sample(surroundings, { seed: jumps.indexOf(jump), numRuns: triples.length, unbiased: true });
  return triples.map(([inLambda, inHelper, inCaller], index) => {
    const { caller, callerLoop, helperLoop, lambdaLoop, callPosition, jumpPosition, nested } = drawn[index];
    const leaving: Step = { is: "jump", jump, position: jumpPosition };
    const lambda = looped(lambdaLoop, "lambda", guarded(inLambda, "lambda", [leaving]));
    const helper = looped(helperLoop, "helper", guarded(inHelper, "helper", [{ is: "callback" }]));
    let call: Step = { is: "call", helper, lambda, position: callPosition };
    if (nested) {
      const wrapper = guarded("finally", "wrapper", [{ is: "callback" }]);
      call = { is: "call", helper: wrapper, lambda: [call, log("outer lambda goes on")], position: "statement" };
    }
    const body = looped(callerLoop, "caller", guarded(inCaller, "caller", [call]));
    return {
      caller: jump.startsWith("await") ? "async" : jump.startsWith("yield") ? "generator" : caller,
      jump,
      body: jump === "exit" ? [{ is: "boundary", body }, log("after the boundary")] : body,
    };
  });
}
