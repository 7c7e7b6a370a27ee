// The reason that a kept call gives is its true cause. test/fixtures/functions/blame.txt shows which calls stay.
import path from "node:path";
import { createInliner, formatDiagnostic } from "../dist/core/src";

const FUNCTIONS = `
/** @inline */ function twice(f) { f(); f(); }
/** @inline */ async function locked(f) { try { return await f(); } finally { unlock(); } }
/** @inline */ async function retry(f) { try { return await f(); } catch { return await f(); } }
/** @inline */ function* pair() { yield 1; yield 2; }
/** @inline */ function* closing() { try { yield 1; } finally { yield 2; } }
/** @inline */ function both(f, g) { for (const a of f()) log(a); for (const b of g()) log(b); }
class A { /** @inline */ twice(f) { f(); f(); } }
class B { /** @inline */ twice(f) { f(); f(); } }
`;

function diagnosticsOf(code) {
  return createInliner().transform(`${FUNCTIONS}${code}\nexport {};`, path.resolve("bailouts.ts")).diagnostics;
}

const keptIn = (code) => diagnosticsOf(code).map(({ message, reason }) => `${/`(\w+)`/.exec(message)[1]} ${reason}`);

test.each([
  ["await locked(() => { twice(() => tag`a`); return retry(load); });", ["twice tagged-template"]],
  ["await locked(() => retry(() => tag`a`));", ["retry tagged-template"]],
  ["await locked(() => { retry(load); return retry(() => tag`a`); });", ["retry not-awaited", "retry tagged-template"]],
  ["both(() => pair(), () => closing());", ["pair would-keep-call", "closing yield-in-finally"]],
  ["function f(x: A | B) { x.twice(() => tag`a`); }", ["twice tagged-template"]],
])("%s", (code, kept) => {
  expect(keptIn(code)).toEqual(kept);
});

test("a terminal shows the name of the reason", () => {
  expect(formatDiagnostic(diagnosticsOf("retry(load);")[0])).toMatch(/\n {2}reason: not-awaited$/);
});
