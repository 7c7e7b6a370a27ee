import { expression } from "./expressions.mjs";
import { planFunction } from "./functions.mjs";
import { accessorsText, methodText } from "./members.mjs";
import { deeper, inBlock, isFull } from "./place.mjs";

// A family is a class or a `const` object with inline members, and all else that may turn up under its type:
// subclasses, look-alikes, bound methods and patched ones. Its function `pickN(n)` gives them, typed as the real thing.

const asClass = (name, members, base) => `class ${name} ${base ? `extends ${base} ` : ""}{\n${members.join("\n")}\n}`;
const asObject = (members) => `({\n${members.join(",\n")}\n})`;

/** `value` is what has the members, and `home` is where they are stored. */
const styles = {
  instance: {
    prefix: "",
    field: "p = 1;",
    declare: asClass,
    type: (name) => name,
    value: (name) => `new ${name}()`,
    home: (name) => `${name}.prototype`,
  },
  static: {
    prefix: "static ",
    field: "static p = 1;",
    declare: asClass,
    type: (name) => `typeof ${name}`,
    value: (name) => name,
    home: (name) => name,
  },
  object: {
    prefix: "",
    field: "p: 1",
    declare: (name, members, base) =>
      `const ${name} = {\n${base ? `__proto__: ${base},\n` : ""}${members.join(",\n")}\n};`,
    type: (name) => `typeof ${name}`,
    value: (name) => name,
    home: (name) => name,
  },
};

export class Family {
  lines = [];
  #methods = [];
  #accessor;
  #hasPrivate = false;
  #values;
  #types;

  constructor(outer) {
    const { dice, features } = outer;
    this.style = dice.apply({
      instanceFamily: [5, () => styles.instance],
      staticFamily: [1.5, () => styles.static],
      objectFamily: [2, () => styles.object],
    });
    const id = dice.serial();
    [this.name, this.one, this.current, this.pick, this.swap] = ["K", "one", "current", "pick", "swap"].map(
      (word) => word + id,
    );
    this.isSealed = this.style !== styles.object && dice.apply(seals) === "sealed";
    // A call with `outer.*`, or of a sealed class, throws by design on a receiver that is not the real thing.
    this.isOpen = !this.isSealed && !features.jumps;
    this.#values = [this.style.value(this.name), this.one];
    this.#types = [this.style.type(this.name)];

    const at = { ...outer, strict: outer.strict || this.style !== styles.object };
    this.#writeHolder(at);
    if (dice.chance(0.3)) this.#writeTwin(at);
    if (!this.isSealed) this.#values.push(...dice.several(1, 3, () => this.#relative(at)));
    this.#writeAccess(at);
  }

  /** Makes the members usable in `scope`. `use` is told of each name of the family that the code there needs. */
  offer(scope, use = (name) => name) {
    const receiver = (at) => this.#receiver(at, use);
    for (const method of this.#methods) {
      const disturb = (at) => this.#disturbance(at, use, method.name);
      const spell = (at) => `${receiver(at)}${at.dice.chance(0.08) ? "?." : "."}${method.name}`;
      scope.declare(method.name, { ...method, ready: true, isMember: true, used: false, spell, disturb });
    }
    const name = this.#accessor;
    if (name) scope.declare(name, { kind: "accessor", spell: (at) => `${receiver(at)}.${name}` });
  }

  #writeHolder(outer) {
    const { dice } = outer;
    const { prefix, field, declare } = this.style;
    const at = inBlock(outer);
    const members = [field];
    // Each member may use those before it through `this`.
    const addMethod = (plan, sigil = "") => {
      members.push(methodText(withRoom(at), plan, { prefix, sigil, self: this }));
      const spell = () => `this.${sigil}${plan.name}`;
      const disturb = () => this.isOpen && !sigil && patch(at, "this", plan.name);
      at.scope.declare(plan.name, { ...plan, ready: true, isMember: true, self: this, spell, disturb });
      if (!sigil) this.#methods.push(plan);
    };
    if (dice.chance(0.5)) {
      const name = (this.#accessor = `g${dice.serial()}`);
      members.push(...accessorsText(withRoom(at), name, { prefix, self: this }));
      at.scope.declare(name, { kind: "accessor", self: this, spell: () => `this.${name}` });
    }
    // A subclass lacks the static `#private` members of its base.
    this.#hasPrivate = this.style === styles.instance && dice.chance(0.15);
    if (this.#hasPrivate) addMethod(planFunction(at, true, { mayGiveLiterals: false }), "#");
    dice.several(1, 2, () => addMethod(planFunction(at, true, { mayGiveLiterals: false, letter: "m" })));
    if (dice.chance(0.5)) addMethod(planFunction(at, false));
    this.lines.push((this.isSealed ? "/** @inline @sealed */\n" : "") + declare(this.name, members));
  }

  /** Members with the same names and signatures, and other bodies. */
  #rivals(at, { prefix, inline, share = 1 }) {
    const isTaken = () => at.dice.chance(share);
    const methods = this.#methods
      .filter(isTaken)
      .map((plan) => methodText(withRoom(at, 1), { ...plan, inline: plan.inline && inline }, { prefix }));
    if (!this.#accessor || !isTaken()) return methods;
    return [...methods, ...accessorsText(withRoom(at, 1), this.#accessor, { prefix, inline })];
  }

  /** An unrelated class with the same members: one half of a union, or else a look-alike. */
  #writeTwin(at) {
    const { prefix, field, declare, value, type } = this.style;
    const isInUnion = !this.isOpen || at.dice.chance(0.7);
    if (this.isSealed || (this.style !== styles.instance && !this.isOpen)) return;
    const name = `Twin${at.dice.serial()}`;
    this.lines.push(
      declare(name, [field, ...this.#rivals(at, { prefix, inline: !this.isOpen || at.dice.chance(0.7) })]),
    );
    this.#values.push(value(name));
    if (isInUnion) this.#types.push(type(name));
  }

  /** Writes what it needs, and gives an expression for another value of the family's type. */
  #relative(at) {
    const { dice } = at;
    const { prefix, declare, value, home } = this.style;
    const { isOpen } = this;
    const mayBorrow = isOpen && !this.#hasPrivate;
    const method = dice.pick(this.#methods).name;
    const subclass = (members, base) => {
      const name = `Sub${dice.serial()}`;
      this.lines.push(declare(name, members, base));
      return value(name);
    };
    // `same` hides the base from the checker, as a mixin does. An override that shows is an error.
    const hiddenBase = `same(${this.name})`;
    const overrides = () => this.#rivals(at, { prefix, inline: dice.chance(0.3), share: 0.7 });
    const delegate = `${prefix}${method}(...values) { log("override"); return super.${method}(...values); }`;
    const data = this.#accessor ? [`${this.#accessor}: 12`] : [];
    const borrowed = this.#methods.map(({ name }) => `${name}: ${home(this.name)}.${name}`);
    return dice.apply({
      sameReceiver: [0.1, () => value(this.name)],
      inheritingSubclass: [2, () => (isOpen || this.style === styles.instance) && subclass([], this.name)],
      overridingSubclass: [4, () => isOpen && subclass(overrides(), hiddenBase)],
      delegatingSubclass: [2, () => isOpen && subclass([delegate], hiddenBase)],
      lookAlike: [4, () => isOpen && asObject(["p: 2", ...this.#rivals(at, { prefix: "", inline: false })])],
      borrowedMethods: [2, () => mayBorrow && asObject(["p: 3", ...data, ...borrowed])],
      boundMethod: [2, () => this.style === styles.instance && `bind(${value(this.name)}, "${method}")`],
      patchedReceiver: [2, () => isOpen && patch(at, value(this.name), method)],
      watchedReceiver: [2, () => mayBorrow && `watch(${value(this.name)}, "${method}")`],
      missingReceiver: [0.5, () => isOpen && "null"],
    });
  }

  #writeAccess({ features }) {
    const type = this.#types.join(" | ");
    const typed = (tag, head, rest) =>
      features.typescript ? `${head}: ${type}${rest}` : `/** @${tag} {${type}} */\n${head}${rest}`;
    const cases = this.#values.map((value, n) => `case ${n}: return ${value};`);
    this.lines.push(
      `const ${this.one} = ${this.style.value(this.name)};`,
      typed("returns", `function ${this.pick}(n)`, ` {\nswitch (n) {\n${cases.join("\n")}\n}\n}`),
      typed("type", `let ${this.current}`, ` = ${this.one};`),
      `function ${this.swap}(n) { ${this.current} = ${this.pick}(n); }`,
    );
  }

  #anyIndex({ dice }) {
    return dice.between(0, this.#values.length - 1);
  }

  #receiver(at, use) {
    const picked = (...more) => `${use(this.pick)}(${[this.#anyIndex(at), ...more].join(", ")})`;
    return at.dice.apply({
      pickedReceiver: [10, () => picked()],
      receiverAfter: [2, () => !isFull(at) && picked(expression(deeper(at)))],
      constantReceiver: [4, () => use(this.one)],
      variableReceiver: [4, () => use(this.current)],
      directReceiver: [4, () => this.style.value(use(this.name))],
    });
  }

  /** An expression that changes what a later use of `method` means. */
  #disturbance(at, use, method) {
    const { isOpen } = this;
    return at.dice.apply({
      swapReceiver: [2, () => `${use(this.swap)}(${this.#anyIndex(at)})`],
      patchInstance: [2, () => isOpen && patch(at, use(this.one), method)],
      patchPrototype: [2, () => isOpen && patch(at, this.style.home(use(this.name)), method)],
      undoPatch: [1, () => isOpen && "unpatch()"],
    });
  }
}

const seals = { openClass: [4, () => "open"], sealedClass: [1, () => "sealed"] };

/** A family has many bodies, so each gets a small size of its own, and holds no further members that would do the same. */
function withRoom(at, most = 3) {
  return { ...at, features: { ...at.features, members: false }, budget: { left: at.dice.between(1, most) } };
}

/** Callbacks that a patch keeps are called at the end, where several async ones would count turns against each other. */
function patch({ dice, features }, target, method) {
  const manner = dice.pick(["wrap", "wrap", "copy", "proxy", features.async ? "wrap" : "keep"]);
  return `patch(${target}, "${method}", "${manner}")`;
}
