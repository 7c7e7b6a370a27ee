// Lambdas that travel in objects, lists and results, and everything that can tell if they, or what held them, were made.

/** The code of an inline function that is given its lambdas in an object or a list, which is called `on`. */
class Consumer {
  constructor(script, shape) {
    Object.assign(this, { script, shape, dice: script.dice, holders: ["on"], functions: [] });
  }

  holder() {
    return this.dice.pick(this.holders);
  }

  fn() {
    const { dice } = this;
    if (this.functions.length > 0 && (this.holders.length === 0 || dice.chance(0.5))) return dice.pick(this.functions);
    return this.holder() + dice.pick(this.shape === "object" ? [".a", ".b", '["a"]'] : ["[0]", "[1]", "[2 - 1]"]);
  }

  call() {
    const { dice } = this;
    const [fn, on] = [this.fn(), this.holder()];
    const keys = ['more() ? "a" : "b"', 'named("b", x)', 'same("a")', '{ toString: () => t("key", "a") }'];
    const oddKeys = ['same("n")', 'same("valueOf")', 'same("missing")', "same(0)", "Symbol.iterator"];
    const key = () => dice.pick(this.script.isWild ? oddKeys : keys);
    return dice.apply({
      callItem: [20, () => `${fn}(${dice.pick(["x", "x", "x, 2", "x++", "", `t(${dice.serial()})`, "...[x, 3]"])})`],
      callItemOptionally: [2, () => `${fn}?.(x)`],
      callItemOn: [2, () => `${fn}.${dice.pick(["call(o, x)", "apply(o, [x, 1])", "apply(t(1, o))"])}`],
      callItemTwice: [2, () => `${fn}(${this.fn()}(x))`],
      callTable: [10, () => on && this.shape === "object" && `${on}[${key()}](t(${dice.serial()}, x))`],
      handOnHolder: [3, () => on && this.script.consume(this.shape, on)],
      handOnItem: [3, () => this.script.make(fn)?.concat("(x)")],
    });
  }

  look() {
    const [fn, on] = [this.fn(), this.holder()];
    const ofFunction = [`typeof ${fn}`, `${fn}?.length`, `${fn}.length`, `!${fn}`, `${fn} === undefined`];
    const ofHolder = [`typeof ${on}`, `${on}.length`, `${on}.n`, `${on}[7]`, `${on}.missing?.(t(0))`, `${on} != null`];
    return this.dice.pick(on ? [...ofFunction, ...ofHolder] : ofFunction);
  }

  escape() {
    const [fn, on] = [this.fn(), this.holder()];
    const ofFunction = [`log(${fn})`, `log(${fn} === ${this.fn()})`, `log(${fn}.name)`, `keep(${fn}).p = 1`];
    ofFunction.push(`same(${fn}).call = same(${fn}).apply = t`, `log(new ${fn}(x))`, `log((${fn} ?? t)(x))`);
    const ofHolder = [
      `log(${on})`,
      `log("a" in ${on}, { ...${on} })`,
      `${fn} = t`,
      `same(${on}).a = same(${on})[0] = t`,
    ];
    ofHolder.push(`delete ${on}.b`, `${on}.n++`, `${on}.length = 1`, `[${fn}] = [t]`, `log(${on}.hasOwnProperty("a"))`);
    ofHolder.push(`${on}.reverse?.()`, `for (const key in ${on}) log(key)`, `log(${fn}\`x\`)`);
    return this.dice.pick(on ? [...ofFunction, ...ofHolder] : ofFunction);
  }

  declaration() {
    const { dice } = this;
    const [name, on, kind] = [`v${dice.serial()}`, this.holder(), dice.pick(["const", "const", "let"])];
    const fallback = dice.pick(["", "", ` = (y) => t(${dice.serial()}, y)`]);
    const isObject = this.shape === "object";
    const [list, text] = dice.apply({
      aliasItem: [10, () => [this.functions, `${name} = ${this.fn()}`]],
      aliasHolder: [10, () => on && [this.holders, `${name} = ${on}`]],
      unpackItem: [
        10,
        () => on && [this.functions, `${isObject ? `{ b: ${name}${fallback} }` : `[, ${name}${fallback}]`} = ${on}`],
      ],
      unpackRest: [
        2,
        () => on && [this.holders, `${isObject ? `{ n: w${name}, ...${name} }` : `[, ...${name}]`} = ${on}`],
      ],
      chooseItem: [
        2,
        () => [this.functions, `${name} = ${dice.pick(["more()", "true", "x"])} ? ${this.fn()} : ${this.fn()}`],
      ],
      wrapItem: [3, () => [this.functions, `${name} = (y) => ${this.fn()}(y + x)`]],
    });
    list.push(name);
    return `${kind} ${text};`;
  }

  loop() {
    const { dice } = this;
    const [on, i] = [this.holder(), `v${dice.serial()}`];
    const [head, item] = dice.pick([
      [`const ${i} of ${on}`, i],
      [`${dice.pick(["let", "var"])} ${i} = ${dice.between(0, 1)}; ${i} < ${on}.length; ${i}++`, `${on}[${i}]`],
      [`let ${i} = ${on}.length - 1; ${i} >= 0; ${i} -= ${dice.between(1, 2)}`, `${on}[${i}]`],
    ]);
    const exits = ["", "", "if (!more()) break;", "if (!more()) continue;", "if (!more()) return x;"];
    const extra = dice.pick(this.script.isWild ? [`keep(() => ${i});`, `log(${i});`, `${on}.pop();`] : exits);
    return `for (${head}) { ${extra} x = ${item}(x); }`;
  }

  statement() {
    const { dice } = this;
    const isTame = this.script.jumps;
    return dice.apply({
      useResult: [
        20,
        () => `${dice.pick(["x = ", "log", "if (more()) x = ", "if (!more()) return "])}(${this.call()});`,
      ],
      lookAtItem: [10, () => `log(${this.look()});`],
      declareItem: [10, () => !isTame && this.declaration()],
      loopOverItems: [20, () => this.shape === "list" && this.holder() && this.loop()],
      repeatItem: [2, () => `while (more()) x = ${this.call()};`],
      tryItem: [2, () => `try { x = ${this.call()}; } ${dice.pick(["catch", "finally"])} { log("after"); }`],
      switchOnCount: [
        2,
        () =>
          this.holder() &&
          `switch (${this.holder()}.length) { case 1: x = ${this.call()}; ${dice.pick(["", "break;"])} default: log(x); case 2: return ${this.call()}; }`,
      ],
      captureItem: [2, () => !isTame && `keep(() => ${this.call()});`],
      escapeItem: [30, () => this.script.isWild && `${this.escape()};`],
    });
  }
}

class Script {
  consumers = [];
  makers = [];
  held = [];

  constructor({ dice, features }) {
    this.dice = dice;
    this.id = dice.serial();
    this.jumps = features.jumps && dice.chance(0.5);
    // One escape is enough to end the following, so most scripts have few or none.
    this.wildness = this.jumps ? 0 : dice.pick([0, 0, 0.1, 0.25]);
  }

  get isWild() {
    return this.dice.chance(this.wildness);
  }

  declareMaker() {
    const { dice } = this;
    const [name, label] = [`f${dice.serial()}`, dice.serial()];
    const made = dice.pick([
      `(y) => t(${label}, g(y) + n)`,
      "(y) => g(g(y))",
      "(y) => g(y + n++)",
      "(y) => [g(y), arguments.length, this]",
      "function (...args) { return g.apply(this, args); }",
      "function () { if (arguments.length > 1) return g.apply(this, arguments); const args = arguments; return g(n, ...args); }",
      "function again(y) { return more() ? again(g(y)) : y; }",
    ]);
    const body = dice.pick([
      `return ${made};`,
      `return ${made};`,
      `log(${label}, n); const made = ${made}; n += 10; return made;`,
      `if (more()) return (y) => g(n); return ${made};`,
      `switch (arguments.length) { case 1: return ${made}; default: return (y) => g(n); }`,
      `try { return ${made}; } finally { n = t(${label}); }`,
      `const pair = { made: ${made}, n }; return pair.made;`,
      `return ${this.make(made) ?? made};`,
    ]);
    this.makers.push(name);
    return `/** @inline @crossinline g */ function ${name}(g, n = t(${dice.serial()})) { ${body} }`;
  }

  make(fn) {
    const maker = !this.jumps && this.dice.pick(this.makers);
    return maker ? `${maker}(${fn}${this.dice.pick(["", ", x", `, t(${this.dice.serial()})`])})` : undefined;
  }

  declareConsumer() {
    const { dice } = this;
    const form = dice.pick(["object", "object", "pattern", "array", "rest", "rest", "arguments"]);
    const consumer = new Consumer(this, form === "object" || form === "pattern" ? "object" : "list");
    const second = this.jumps ? "second" : dice.pick(["second", "second = (y) => t(0, y)"]);
    const parameter = { pattern: `{ a: first, b: ${second}, n = t(0) }`, rest: "...on", arguments: "" }[form] ?? "on";
    if (form === "pattern") Object.assign(consumer, { holders: [], functions: ["first", "second"] });
    const lines = dice.several(1, 4, () => consumer.statement());
    if (form === "arguments") lines.unshift("const [, ...on] = arguments;", dice.pick(["", "x = arguments[1](x);"]));
    const tag = form === "pattern" && this.isWild ? "@noinline first " : "";
    const id = dice.serial();
    const isMethod = dice.chance(0.25);
    const name = isMethod ? `owner${id}.m${id}` : `f${id}`;
    this.consumers.push({ name, shape: consumer.shape, spreads: form === "rest" || form === "arguments" });
    const rest = `(x, ${parameter}) {\n${lines.join("\n")}\nreturn x;\n}`;
    if (!isMethod) return `/** @inline ${tag}*/ function ${name}${rest}`;
    // A patched method fails its guard, and the fallback has to make what was followed.
    const patch = !this.jumps && dice.chance(0.5) ? `patch(owner${id}, "m${id}", "keep");` : "";
    return `const owner${id} = {\n/** @inline ${tag}*/ m${id}${rest} };\n${patch}`;
  }

  /** A call of a consumer, with `holder` or else with lambdas that are written there. */
  consume(shape, holder, depth = 0) {
    const { dice } = this;
    const callee = dice.pick(this.consumers.filter((it) => !shape || it.shape === shape));
    if (!callee) return undefined;
    const start = dice.pick(["x", "x++", `t(${dice.serial()})`]);
    if (holder) return `${callee.name}(${start}, ${callee.spreads ? "..." : ""}${holder})`;
    if (callee.shape === "object") return `${callee.name}(${start}, ${this.object(depth)})`;
    const items = dice.several(dice.chance(0.1) ? 0 : 2, 3, () => this.fn(depth));
    if (this.isWild) items.push(dice.pick(["...[t]", "...seq(0, t)", "undefined", "5"]));
    return `${callee.name}(${start}, ${callee.spreads ? items : `[${items}]`})`;
  }

  object(depth) {
    const { dice, id } = this;
    const entry = (key) => (dice.chance(0.2) ? `${key}(y) { return ${this.result(0)}; }` : `${key}: ${this.fn(depth)}`);
    const entries = [entry("a"), `n: ${dice.pick(["1", "x", "x++", "t(0)"])}`, entry("b")];
    const odd = [
      'get a() { return t("get", t); }',
      `...SHARED${id}`,
      `__proto__: SHARED${id}`,
      '[t("b")]: t',
      "b: undefined",
    ];
    odd.push(
      entry("a"),
      "a() { this.b = t; return this.n; }",
      "b() { return super.toString(); }",
      "set n(y) { log(y); }",
    );
    if (dice.chance(0.1)) entries.pop();
    if (this.isWild) entries.splice(dice.between(0, 3), 0, dice.pick(odd));
    const literal = `{ ${entries.join(", ")} }`;
    return this.isWild
      ? dice.pick([`SHARED${id}`, `more() ? ${literal} : SHARED${id}`, `pass${id}(${literal})`])
      : literal;
  }

  result(depth) {
    const { dice } = this;
    const traced = `t(${dice.serial()}, y)`;
    // A lambda with no jump of its own is the target of those within it, which the model does not know.
    const nested = depth > 0 && !this.jumps && this.consume(undefined, undefined, depth - 1);
    const jump = this.jumps && `(more() ? ${traced} : outer.${dice.pick(["return(y)", "break()", "continue()"])})`;
    return dice.pick([
      traced,
      "y + x",
      "(x += 2)",
      "(more() ? y : null.p)",
      nested || traced,
      jump || "y",
      jump || traced,
    ]);
  }

  fn(depth) {
    const { dice, id } = this;
    const odd = ["o.m", "function () { return log(this); }", "async (y) => y", "function* (y) {}", "() => this"];
    return dice.apply({
      writtenLambda: [20, () => `(${dice.pick(["y", "y", "y, z", "y = t(0)", "y, ...z"])}) => ${this.result(depth)}`],
      writtenFunction: [2, () => `function (y) { log(arguments.length); return ${this.result(depth)}; }`],
      madeLambda: [10, () => depth > 0 && this.make(this.fn(depth - 1))],
      heldLambda: [10, () => dice.pick(this.held)],
      namedLambda: [3, () => dice.pick([`pass${id}`, `plain${id}`])],
      oddLambda: [20, () => this.isWild && dice.pick(odd)],
    });
  }

  statement() {
    const { dice, id } = this;
    const made = () => this.make(this.fn(1));
    const hold = (text) => text && `const ${this.held[this.held.push(`v${dice.serial()}`) - 1]} = ${text};`;
    return dice.apply({
      consumeLambdas: [
        20,
        () => `try { log(${this.consume(undefined, undefined, 2)}, x); } catch (error) { log(error); }`,
      ],
      callMade: [
        4,
        () => made()?.replace(/.*/s, `log($&${dice.pick(["(x)", "(x++, 1)", ".length", ".call(o, x)", "?.(x)"])});`),
      ],
      holdMade: [6, () => hold(made())],
      holdFromObject: [2, () => !this.jumps && hold(`pass${id}(${this.object(1)}).a`)],
      callHeld: [
        10,
        () => dice.pick(this.held)?.replace(/.*/, dice.pick(["log($&(x));", "keep(() => $&(x));", "log($&);"])),
      ],
    });
  }
}

/** Declarations for the top level of a module, and the call that runs them. */
export function valueScript(at) {
  const script = new Script(at);
  const { dice, id } = script;
  const makers = dice.several(1, 2, () => script.declareMaker());
  const consumers = dice.several(1, 3, () => script.declareConsumer());
  const lines = dice.several(1, 4, () => script.statement());
  return `function plain${id}(y) { return t("plain", y); }
const SHARED${id} = { a: plain${id}, b: (y) => t("shared", y), n: 3 };
/** @inline */ function pass${id}(y) { return y; }
${[...makers, ...consumers].join("\n")}
function values${id}(x) {\nfor (let turn = 0; turn < 2; turn++) {\n${lines.join("\n")}\n}\nreturn x;\n}
try { log(values${id}.call(o, 1)); } catch (error) { log("threw", error); }`;
}
