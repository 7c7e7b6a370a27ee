import { expression } from "./expressions.mjs";
import { inBlock } from "./place.mjs";
import { writable } from "./scope.mjs";
import { statementList } from "./statements.mjs";

// The syntax that TypeScript adds. The programs need not pass its type check.

/** An enum or a namespace of constants, which the code written after it can read. */
export function constantsDeclaration(at, { isTopLevel = false } = {}) {
  const { dice } = at;
  const name = `E${dice.serial()}`;
  const start = dice.pick(["-1", "-2", "0", "-0.5", "1 << 2", "~1"]);
  const members = `{ A = ${start}, B = ${dice.pick(["-A", "A - 1", '"s"'])}, C = -3, D }`;
  at.scope.declare(name, { kind: "enum" });
  return dice.apply({
    constEnum: [3, () => `const enum ${name} ${members}`],
    enum: [2, () => `enum ${name} ${members}`],
    namespace: [1, () => isTopLevel && `namespace ${name} { export const A = ${start}, B = t(A), C = -3, D = 1; }`],
  });
}

/** Where a negative number needs parentheses or a space. tsc adds none when it puts in the value of a `const enum`. */
const operations = [(x) => `(-${x})`, (x) => `(1 -${x})`, (x) => `(${x} ** 2)`, (x) => `${x}.toString()`];

function enumMember(at) {
  const found = at.dice.pick(at.scope.visible(({ kind }) => kind === "enum"));
  if (!found) return undefined;
  const key = at.dice.pick(["A", "A", "B", "C", "D"]);
  return at.dice.chance(0.85) ? `${found.name}.${key}` : `${found.name}["${key}"]`;
}

export function enumRead(at) {
  const member = enumMember(at);
  return member && (at.dice.chance(0.7) ? `(${member})` : at.dice.pick(operations)(`(${member})`));
}

/** A member of an enum that becomes an operand only through inlining. */
export function enumOperand(at) {
  const member = enumMember(at);
  if (!member) return undefined;
  const name = `f${at.dice.serial()}`;
  return `{\n/** @inline */\nconst ${name} = (a: any) => ${at.dice.pick(operations)("a")};\nlog(${name}(${member}));\n}`;
}

export function assertion(at) {
  if (at.features.extension === ".ts" && at.dice.chance(0.2)) return `(<any>${expression(at)})`;
  return `(${expression(at)}${at.dice.pick([" as any", "!", " satisfies any", " as unknown as number"])})`;
}

export function assertedTarget(at) {
  return `(${writable(at)}${at.dice.pick([" as any", "!"])})`;
}

/** A block that starts with a declaration of TypeScript's own. */
export function typedBlock(outer) {
  const at = inBlock(outer);
  const name = at.dice.pick(at.names.filter((each) => each !== "undefined"));
  const head = at.dice.apply({
    localEnum: [2, () => constantsDeclaration(at)],
    // A type may share its name with a variable.
    localType: [1, () => `type ${name} = typeof ${name};`],
    localInterface: [1, () => `interface ${name} { m(this: ${name}, a: number): void }`],
  });
  return `{\n${[head, ...statementList(at, 2)].join("\n")}\n}`;
}

/** The signatures that stand before an overloaded function. The tag may be on the first, or on the implementation. */
export function withOverloads({ dice }, comment, head, rest) {
  const signatures = `${head}(a: string): any;\n${head}(...values: any[]): any;\n`;
  return dice.chance(0.5) ? comment + signatures + head + rest : signatures + comment + head + rest;
}
