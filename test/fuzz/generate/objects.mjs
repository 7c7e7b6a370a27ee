// Objects and instances of sealed classes that come out of inline calls, and everything that can tell if they were made.

const KEYS = ["x", "y", "ok"];

function sealedClasses(dice, [first, second]) {
  const constructor = () =>
    dice.pick([
      "constructor(x, y) { this.x = x; this.y = y; }",
      "constructor(x, y) { this.x = x; this.y = y; }",
      "ok = true; constructor(x, y = 7) { this.y = y; this.x = x; }",
      "ok = false; y; constructor(x) { this.x = x; }",
      "constructor(x) { this.x = x; this.y = x; this.ok = 0; }",
      'constructor(x, y) { this.x = t("construct", x); this.y = y; }',
      'constructor(x, y) { this.x = x; this.y = y; } set y(value) { log("set", value); }',
      'constructor(x) { this.x = x; } get ok() { return t("get", this.x); }',
    ]);
  const declare = (name, other) => `/** @inline @sealed */
class ${name} {
${constructor()}
/** @inline */ add(other) { return new ${name}(this.x + other.x, this.y); }
/** @inline */ map(f) { return ${dice.pick(["this", `new ${name}(f(this.x), 1)`, `f(this.y) ? this : new ${name}(0)`])}; }
/** @inline */ turn() { return ${dice.pick([`new ${name}(this.y, this.x)`, "(this.x = 9, this)", `new ${other}(this.x, 2)`])}; }
/** @inline */ get sum() { return this.x + this.y; }
}`;
  return `${declare(first, second)}\n${declare(second, first)}`;
}

/** The code of one function that makes objects, moves them between a few variables, and looks at them. */
class Script {
  names = [];

  constructor({ dice, features }, id) {
    this.dice = dice;
    this.hasTypes = features.typescript;
    this.id = id;
    this.classes = [`First${id}`, `Second${id}`];
    this.style = dice.pick(["object", "object", "array", "instance", "instance", "mixed"]);
    // One escape is enough to keep an object, so most scripts have few or none.
    this.wildness = dice.pick([0, 0, 0.1, 0.3]);
  }

  get isWild() {
    return this.dice.chance(this.wildness);
  }

  key() {
    if (this.isWild) return this.dice.pick([".toString", ".missing", "[same('x')]", ".length", "[2]"]);
    return this.style === "array" ? this.dice.pick(["[0]", "[1]", ".length"]) : `.${this.dice.pick(KEYS)}`;
  }

  /** Gives an instance a type, without which its inline members would not be found. */
  receiver(value) {
    const type = this.dice.pick([this.classes.join(" | "), this.classes.toReversed().join(" | ")]);
    return this.hasTypes ? `(${value} as ${type})` : `(/** @type {${type}} */ (${value}))`;
  }

  name(isWritable) {
    return this.dice.pick(this.names.filter(({ kind }) => !isWritable || kind === "let"))?.name;
  }

  value() {
    const { dice } = this;
    const name = this.name();
    if (name && dice.chance(0.35)) return name + this.key();
    if (this.isWild) return dice.pick(["() => 1", "null.p", name ?? "o", "{ x: 5 }", "(more() ? 1 : null.p)"]);
    return dice.pick([`t(${dice.serial()})`, `${dice.serial()}`, "true", "false", '"a"', '"b"', "undefined", "more()"]);
  }

  literal() {
    const { dice } = this;
    const style = this.style === "mixed" ? dice.pick(["object", "array", "instance"]) : this.style;
    const spread = this.name() && dice.chance(0.15) ? [`...${this.name()}`] : [];
    if (style === "instance")
      return `new ${this.classes[Number(dice.chance(0.15))]}(${dice.several(1, 3, () => this.value())})`;
    if (style === "array") return `[${[...spread, ...dice.several(1, 2, () => this.value())]}]`;
    const entries = KEYS.filter(() => dice.chance(0.8)).map((key) => `${key}: ${this.value()}`);
    if (dice.chance(0.3)) entries.reverse();
    const odd = ['get x() { return t("get", this.y); }', "__proto__: { ok: 3 }", `x: ${this.value()}`, "y() {}"];
    return `({ ${[...spread, ...entries, ...(this.isWild ? [dice.pick(odd)] : [])]} })`;
  }

  source(depth = 2) {
    const { dice, id } = this;
    const inner = () => this.source(depth - 1);
    const isInstance = this.style === "instance" && depth > 0;
    return dice.apply({
      madeObject: [10, () => `pass${id}(${this.literal()})`],
      heldObject: [10, () => this.name()],
      chosenObject: [10, () => depth > 0 && `(${this.test()} ? ${inner()} : ${inner()})`],
      returnedObject: [4, () => depth > 0 && `either${id}(() => ${inner()}, () => ${inner()})`],
      foundObject: [2, () => depth > 0 && `find${id}(() => ${inner()}, () => ${inner()})`],
      rescuedObject: [2, () => depth > 0 && `rescue${id}(() => ${inner()}, () => ${inner()})`],
      sharedObject: [
        3,
        () => this.style !== "array" && dice.pick([`NONE${id}`, `NONE${id}`, "null", `same(NONE${id})`]),
      ],
      addedObject: [12, () => isInstance && `${this.receiver(inner())}.add(${inner()})`],
      mappedObject: [
        8,
        () => isInstance && `${this.receiver(inner())}.${dice.pick(["turn()", `map((n) => n + ${this.value()})`])}`,
      ],
    });
  }

  test() {
    const name = this.name();
    const tests = [`${name}${this.key()}`, `!${name}${this.key()}`, `${name}${this.key()} === "a"`, name];
    tests.push(`${name} === NONE${this.id}`, `${name} != null`, `${name} && ${name}${this.key()}`);
    return name && this.dice.chance(0.6) ? this.dice.pick(tests) : "more()";
  }

  pattern(first, second) {
    return this.style === "array" ? `[${first}, ${second}]` : `{ y: ${first}, ${this.dice.pick(KEYS)}: ${second} }`;
  }

  declaration() {
    const { dice } = this;
    const [name, kind] = [`p${dice.serial()}`, dice.pick(["const", "const", "let"])];
    const source = this.source();
    this.names.push({ name, kind });
    if (kind === "const" || dice.chance(0.7)) return `${kind} ${name} = ${source};`;
    return `let ${name};\n${dice.pick(["", "if (more()) "])}${name} = ${source};`;
  }

  block(depth) {
    const count = this.names.length;
    const lines = this.dice.several(1, 3, () => this.statement(depth - 1));
    this.names.length = count;
    return `{\n${lines.join("\n")}\n}`;
  }

  switchOn(value, depth) {
    const { dice } = this;
    const labels = ['case "a":', 'case "b":', "case true:", "default:"].filter(() => dice.chance(0.75));
    if (dice.chance(0.3)) labels.reverse();
    const end = () => dice.pick(["", "break;", "break;", "break;", "if (more()) break;", "return 0;"]);
    const cases = labels.map((label) => (dice.chance(0.2) ? label : `${label} ${this.block(depth)} ${end()}`));
    return `switch (${value}) {\n${cases.join("\n")}\n}`;
  }

  /** A union that a constant property tells apart, and the test of that property. */
  variants(depth) {
    const { dice, id } = this;
    const name = `p${dice.serial()}`;
    const variant = () =>
      `(${dice.pick([`{ ok: "a", x: ${this.value()} }`, '{ y: 1, ok: "b" }', "{ ok: true }", "{ ok: 0, y: t(0) }"])})`;
    const choice = (a, b) =>
      dice.pick([`(more() ? ${a} : ${b})`, `either${id}(() => ${a}, () => ${b})`, `find${id}(() => ${a}, () => ${b})`]);
    const value = choice(`pass${id}(${variant()})`, choice(variant(), variant()));
    this.names.push({ name, kind: "const" });
    const test = dice.chance(0.6)
      ? this.switchOn(`${name}.ok`, depth)
      : `if (${name}.ok === "a") ${this.block(depth)} else if (${name}.ok === "b") ${this.block(depth)}`;
    return `const ${name} = ${value};\n${test}`;
  }

  /** Options that each come from the one before, and share their empty value. */
  stages() {
    const { dice, id } = this;
    const [none, sum] = [dice.pick([`NONE${id}`, `NONE${id}`, "{ ok: false }"]), `s${dice.serial()}`];
    const some = (x) => `pass${id}({ ok: true, x: ${x} })`;
    let last = `p${dice.serial()}`;
    const lines = [`let ${sum} = 1;`, `const ${last} = more() ? ${some(this.value())} : ${none};`];
    const effect = () => dice.pick(["1", "t(2)", `${sum}++`, `(NONE${id}.ok = more())`, `same(() => ${sum}++)()`]);
    for (const name of dice.several(0, 3, () => `p${dice.serial()}`)) {
      const stage = dice.pick([
        `${last}.ok ? ${some(`${last}.x + ${effect()}`)} : ${none}`,
        `${last}.ok === false ? ${none} : ${some(`${sum} + ${last}.x`)}`,
        `${last}.ok && ${last}.x != ${effect()} ? ${last} : ${none}`,
        `!${last}.ok || ${effect()} ? ${none} : ${last}`,
      ]);
      lines.push(`const ${name} = ${stage};`);
      last = name;
    }
    return `${lines.join("\n")}\n${sum} ${dice.pick(["=", "+=", "&&="])} ${last}.ok ? ${last}.x : ${effect()};\nlog(${sum});`;
  }

  /** Two variables that may hold one object, a write through one, and a read through both. */
  aliases() {
    const { dice, id } = this;
    const [first, second] = [`a${dice.serial()}`, `b${dice.serial()}`];
    const made = () => `pass${id}({ x: ${dice.serial()} })`;
    const copy = dice.pick([
      `const ${second} = t(true) ? ${first} : ${made()};`,
      `let ${second} = ${made()};\n${second} = ${first};`,
      `const ${second} = either${id}(() => ${first}, () => ${first});`,
      `const ${second} = pass${id}(${first});`,
    ]);
    const write = `${dice.pick([first, second])}.x${dice.pick(["++", " = t(0)", " *= 2"])};`;
    return `${dice.pick(["const", "let"])} ${first} = ${made()};\n${copy}\n${write}\nlog(${first}.x, ${second}.x);`;
  }

  /** A loop that ignores the elements of an array, which may have been given a getter. */
  unusedElements() {
    const { dice, id } = this;
    const name = `a${dice.serial()}`;
    const getter = `Object.defineProperty(${name}, 0, { get: () => t("get") });`;
    const use = dice.pick(["", `log(${name}[1]);`, getter, `${name}.__defineGetter__(0, () => t("get"));`]);
    return `const ${name} = [${this.value()}, ...[2]];\n${use}\neach${id}(${name}, () => log("turn"));`;
  }

  statement(depth) {
    const { dice } = this;
    const [name, writable] = [this.name(), this.name(true)];
    const [u, v] = [`u${dice.serial()}`, `v${dice.serial()}`];
    const block = () => this.block(depth);
    const isDeep = depth > 0;
    const escapes = [`log(${name})`, `keep(${name}).x = 8`, `log(${name} === ${this.name()})`, `delete ${name}.x`];
    return dice.apply({
      readObject: [10, () => `log(${name}${this.key()}, ${this.name()}${dice.pick([this.key(), "?.x"])});`],
      readAccessor: [4, () => this.style === "instance" && `log(${this.receiver(name)}.sum);`],
      declareObject: [10, () => this.declaration()],
      readResult: [4, () => `log(${this.source()}${this.key()});`],
      assignObject: [10, () => writable && `${writable} = ${this.source()};`],
      writeObject: [4, () => `${name}${this.key()}${dice.pick(["++", ` = ${this.value()}`, ` += ${this.value()}`])};`],
      writeShared: [1, () => `NONE${this.id}.${dice.pick(KEYS)} = ${this.value()};`],
      unpackObject: [4, () => `const ${this.pattern(u, `${v} = t(0)`)} = ${this.source()};\nlog(${u}, ${v});`],
      unpackInto: [1, () => `let ${u}, ${v};\n(${this.pattern(u, v)} = ${this.source()});\nlog(${u}, ${v});`],
      spreadObject: [1, () => `log(${this.style === "array" ? `...${name}` : `{ ...${name} }`}, typeof ${name});`],
      captureObject: [1, () => `keep(() => ${name}${this.key()});`],
      escapeObject: [10, () => this.isWild && `${dice.pick(escapes)};`],
      ignoreElements: [1, () => this.unusedElements()],
      chainOptions: [3, () => this.style === "object" && this.stages()],
      watchShared: [
        1,
        () =>
          `Object.defineProperty(NONE${this.id}, "${dice.pick(KEYS)}", { configurable: true, get: () => t("get", more()), set() {} });`,
      ],
      writeThroughAlias: [10, () => this.aliases()],
      leaveEarly: [1, () => `if (${this.test()}) return ${this.value()};`],
      testAtOnce: [
        5,
        () => isDeep && `${this.declaration()}\nif (${this.names.at(-1).name}.ok) ${block()} else ${block()}`,
      ],
      branchOnObject: [
        3,
        () => isDeep && `if (${this.test()}) ${block()}${dice.chance(0.5) ? ` else ${block()}` : ""}`,
      ],
      switchOnObject: [1, () => isDeep && this.switchOn(name + this.key(), depth)],
      switchAtOnce: [3, () => isDeep && this.style === "object" && this.variants(depth)],
      loopOverObject: [4, () => isDeep && `for (let ${u} = 0; ${u} < 2; ${u}++) ${block()}`],
      tryObject: [2, () => isDeep && `try ${block()} ${dice.pick(["catch", "catch", "finally"])} ${block()}`],
    });
  }
}

/** Declarations for the top level of a module, and the calls that run them. */
export function objectScript(at) {
  const { dice } = at;
  const id = dice.serial();
  const script = new Script(at, id);
  const lines = [script.declaration(), ...dice.several(2, 6, () => script.statement(2))];
  const last = script.names.map(({ name }) => `${name}?.${script.style === "array" ? "[0]" : "x"}`);
  return `${/instance|mixed/.test(script.style) ? sealedClasses(dice, script.classes) : ""}
const NONE${id} = ${script.style === "instance" ? `new ${script.classes[0]}(0, 0)` : dice.pick(["{ ok: false }", "{ ok: false }", "Object.freeze({ ok: false, x: 3 })"])};
/** @inline */ const pass${id} = (value) => value;
/** @inline */ function either${id}(f, g) { if (more()) return f(); log("other"); return g(); }
/** @inline */ function find${id}(f, g) { for (const n of seq(${id}, 1, 2)) if (!more()) return f(); return g(); }
/** @inline */ function each${id}(xs, f) { for (let i = 0; i < xs.length; i++) f(xs[i]); }
/** @inline */ function rescue${id}(f, g) { try { return f(); } catch { return g(); } }
function objects${id}() {\n${lines.join("\n")}\nreturn [${last}];\n}
for (let turn = 0; turn < 3; turn++) try { log(objects${id}()); } catch (error) { log("threw", error); }`;
}
