import { checkPass } from "../invariants/passes.mjs";
import { compile } from "./compile.mjs";
import { countCalls, showsPassedFunction } from "./count-calls.mjs";
import { execute } from "./execute.mjs";
import { hasDeepReturn, modelJumps } from "./jump-model.mjs";

/**
 * Runs a program plain and compiled. Gives `{ skipped }` if the two cannot be compared, `{ fault, detail }` if the
 * compiler is wrong, or else the counts of its calls. Faults with the same `fault` are taken to be of one kind.
 */
export async function judge(engine, files, { invariants = false, timeout = 1000 } = {}) {
  const plain = await runPlain(files, timeout);
  if (plain.invalid) return { skipped: "not a valid program", detail: plain.invalid };
  if (plain.endless) return { skipped: "runs away" };

  const broken = [];
  const inspect = invariants ? (pass, program) => broken.push(...checkPass(pass, program)) : undefined;
  let results;
  try {
    results = compile(engine, files, inspect);
  } catch (error) {
    return { fault: `throws: ${error.message.slice(0, 80)}`, detail: error.stack };
  }
  const output = outputOf(results);
  const diagnostics = results.flatMap((result) => result.diagnostics);
  const failure = (fault, detail) => ({ fault, detail, output });

  const errors = diagnostics.filter(({ severity }) => severity === "error");
  const error = errors.find(({ code }) => code !== "outer-not-allowed");
  if (error) return failure(`${error.code}: ${gist(error.message)}`, engine.formatDiagnostic(error));
  if (errors.length > 0) return { skipped: "outer-not-allowed", detail: errors[0].message };
  // The lambda of a parameter that escapes stays a function, and so takes the jump in place of the model's target.
  if (diagnostics.some(({ code }) => code === "inline-parameter-escapes") && hasDeepReturn(files))
    return { skipped: "outer.return beside an escaping parameter" };

  let compiled = await execute(output, timeout);
  // A busy machine can stall a program that is fine.
  if (compiled.endless) compiled = await execute(output, timeout * 4);
  if (compiled.invalid) return failure(`output does not load: ${gist(compiled.invalid)}`, compiled.invalid);
  if (compiled.endless) return failure("output runs away", "");
  const difference = firstDifference(plain.trace, compiled.trace);
  if (difference) return failure("different trace", difference);
  if (broken.length > 0) return failure(`invariant: ${gist(broken[0])}`, broken.join("\n"));

  const { left, ...counts } = countCalls(files, results);
  const isAboutCalls = ({ code }) => code !== "tag-ignored" && code !== "hidden-exports-visible";
  const warnings = diagnostics.filter(isAboutCalls).filter(({ severity }) => severity === "warn");
  if (left.length > 0 && warnings.length === 0) return failure("silent", `No warning for the calls at ${left}.`);
  // What kept a call may be simplified away, and a second compile then expands it.
  if (invariants && warnings.length === 0) {
    const again = outputOf(compile(engine, output));
    const changed = Object.keys(output).find((file) => again[file] !== output[file]);
    if (changed && !showsPassedFunction(changed, output[changed]))
      return failure("second compile changes the output", again[changed]);
    // The call of a function that was passed as a value is one of an inline function now, so it is rightly expanded.
    const rerun = changed && (await execute(again, timeout * 4));
    const drift = rerun && (rerun.invalid ?? (rerun.endless ? "runs away" : firstDifference(plain.trace, rerun.trace)));
    if (drift) return failure("second compile changes the trace", `${drift}\n${again[changed]}`);
  }
  const reasons = warnings.filter(({ code }) => code === "call-not-inlined").map(({ message }) => gist(message));
  return { ...counts, effects: plain.trace.length, reasons };
}

async function runPlain(files, timeout) {
  let modelled;
  try {
    modelled = modelJumps(files);
  } catch (error) {
    return { invalid: error.message };
  }
  return execute(modelled, timeout);
}

function outputOf(results) {
  return Object.fromEntries(results.map(({ file, code }) => [file, code]));
}

/** A message without the names and numbers of one program. */
function gist(message) {
  const [line] = message.split(/\n| The same goes for/);
  return line.replace(/`[^`]*`|'[^']*'|"[^"]*"|\d+/g, "_").slice(0, 140);
}

function firstDifference(plain, compiled) {
  const length = Math.max(plain.length, compiled.length);
  const index = Array.from({ length }).findIndex((_, n) => plain[n] !== compiled[n]);
  if (index < 0) return undefined;
  const from = (trace) => trace.slice(index, index + 3).join(" | ") || "(the end)";
  const before = plain.slice(Math.max(0, index - 2), index).join(" | ") || "(the start)";
  return `after:    ${before}\nplain:    ${from(plain)}\ncompiled: ${from(compiled)}`;
}
