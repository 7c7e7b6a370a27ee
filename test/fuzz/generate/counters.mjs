import { expression } from "./expressions.mjs";

/** A value that an inline function stores at a counter's next place, and the ways in which the step can be seen. */
export function counterBlock(at) {
  const { dice } = at;
  const [top, stack, push] = ["top", "stack", "push"].map((name) => name + dice.serial());
  const spy = () => `spy(${dice.serial()})`;
  const start = dice.pick(["0", "0", "0", "-1", "1 + 1", spy()]);
  const before = dice.pick(["", "", "", `${top} += 2;`, `${top} = ${spy()};`, `${top} &&= ${spy()};`]);
  const isCaptured = dice.chance(0.2);
  const value = dice.pick([
    expression(at),
    `t(${dice.serial()})`,
    `t(${dice.serial()}, ${top})`,
    `${top}++`,
    "null.p",
    isCaptured ? `${top}Now()` : "o.p",
  ]);
  const step = dice.pick([`${top}++`, `++${top}`, `${top}--`]);
  const call = `${push}(${value});`;
  return `{
let ${top} = ${start};
const ${stack} = [];
${isCaptured ? `const ${top}Now = () => ${top};` : ""}
/** @inline */
const ${push} = (value) => { ${stack}[${step}] = value; };
${before}
${dice.chance(value === "null.p" ? 0.9 : 0.2) ? `try { ${call} } catch { log("caught"); }` : call}
log(${top}, ${stack});
}`;
}
