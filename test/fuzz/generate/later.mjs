import { functionCall } from "./calls.mjs";
import { expression } from "./expressions.mjs";
import { closure } from "./functions.mjs";
import { inBlock, inFunction } from "./place.mjs";
import { readable } from "./scope.mjs";

// Code that runs later than it is written: tasks that are not awaited at once, and closures that survive.

/**
 * Starts async work, goes on beside it, and then waits. The trace shows what ran before the first suspension. An
 * expansion may take fewer turns, so only one microtask competes with the task, and it is queued first.
 */
export function task(at) {
  const start = at.dice.apply({
    wrappedTask: [8, () => wrappedTask(at)],
    callNotAwaited: [1, () => functionCall({ ...at, async: false, generator: false, noExits: true }, "async")],
  });
  if (!start) return undefined;
  const meanwhile = expression({ ...inFunction(at, { arrow: true }), isReturnTarget: false });
  return `await beside(soon(${at.dice.serial()}), ${start}, () => ${meanwhile});`;
}

function wrappedTask(outer) {
  const at = { ...inFunction(outer, { arrow: true, async: true }), isReturnTarget: false };
  const call = functionCall(at, "async");
  const handler = at.dice.pick(['catch (error) { log("caught", error); }', 'finally { log("finally"); }']);
  return call && `(async () => { try { log(await ${call}); } ${handler} })()`;
}

/** A closure that outlives the variables around it, which may be set only after it is made, or change afterwards. */
export function survivor(outer) {
  const at = inBlock(outer);
  const { dice } = at;
  const value = expression(at);
  const kind = dice.pick(["const", "const", "let"]);
  const { name } = at.scope.declare(`v${dice.serial()}`, { writable: kind === "let" });
  const own = `v${dice.serial()}`;
  const reads = [name, readable(at), ...(dice.chance(0.2) ? [own] : [])].join(", ");
  const made = dice.pick([`() => [${reads}]`, `function () { return [${reads}]; }`, closure(at)]);
  const lines = [`${kind} ${name} = ${value};`, `const ${own} = ${made};\nlog(keep(${own}));`];
  if (dice.chance(0.2)) lines.reverse();
  if (kind === "let" && dice.chance(0.6)) lines.push(`${name} = ${expression(at)};`);
  return `{\n${lines.join("\n")}\n}`;
}
