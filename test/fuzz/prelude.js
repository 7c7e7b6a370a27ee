// The globals of a generated program. This script runs in the program's own context and gives the trace.
(() => {
  "use strict";
  // A script may declare globals of these names.
  const { Object, Symbol } = globalThis;
  const trace = [];
  const kept = [];
  const labels = new Map([[globalThis, "globalThis"]]);
  const identities = new Map();
  let fuelLeft = 120;
  let turn = 0;
  let overflowed = false;

  // The text of a function, and of an error that the JavaScript engine made, may change.
  Function.prototype.toString = () => "function";
  Error.prototype.toString = function () {
    return this.name;
  };
  Symbol.dispose ??= Symbol("dispose");

  function show(value, depth = 2) {
    if (typeof value === "string") return JSON.stringify(value.slice(0, 200));
    if (Object(value) !== value) return Object.is(value, -0) ? "-0" : String(value);
    if (labels.has(value)) return labels.get(value);
    if (value instanceof RangeError) overflowed = true;
    if (value instanceof Error) return value.name;
    if (value[Symbol.toStringTag] === "Module" || Object.hasOwn(value, "__esModule")) return "namespace";
    if (!identities.has(value)) identities.set(value, `#${identities.size}`);
    const identity = identities.get(value);
    if (typeof value === "function") return `function${identity}(${show(value.name, 0)}, ${value.length})`;
    if (depth === 0) return identity;
    // A copy of a namespace has the exports that a module may gain.
    const keys = Object.keys(value).filter((key) => !key.startsWith("__inline_"));
    const entries = keys.map((key) => {
      const property = Object.getOwnPropertyDescriptor(value, key);
      return `${key}: ${"value" in property ? show(property.value, depth - 1) : "accessor"}`;
    });
    return `${identity}${Array.isArray(value) ? `[${entries.join(", ")}]` : `{${entries.join(", ")}}`}`;
  }

  function log(...values) {
    if (trace.length < 3000) trace.push(values.map((value) => show(value)).join(" "));
    else overflowed = true;
  }

  function t(label, ...value) {
    log("t", label, ...value);
    return value.length > 0 ? value[0] : label;
  }

  const fuel = () => fuelLeft-- > 0;

  function attempt(action) {
    try {
      log(action());
    } catch (error) {
      log("threw", error);
    }
  }

  function iterate(label, values, onStep, onClose) {
    let index = 0;
    return {
      [Symbol.iterator]() {
        log("iterate", label);
        return this;
      },
      next(...sent) {
        log("next", label, ...sent);
        onStep?.();
        return { done: index >= values.length, value: values[index++] };
      },
      return() {
        log("close", label);
        onClose?.();
        return { done: true };
      },
    };
  }

  function tag(strings, ...values) {
    log("tag", this, strings, ...values);
    return values[0];
  }

  class Box {
    constructor(...values) {
      log("new", new.target, ...values);
    }
    get self() {
      return this;
    }
    m(...values) {
      log("m", this, ...values);
      return values[0];
    }
  }
  Object.assign(Box.prototype, { p: 5, tag });
  Object.assign(Box, { m: Box.prototype.m });

  function spy(label, effect) {
    const note = (...what) => {
      log(proxy, ...what);
      if (fuel()) effect?.();
    };
    const convert = (hint) => (note("convert", hint), label);
    const proxy = new Proxy(Object.assign(Object.create(Box.prototype), { p: label, q: 0 }), {
      get(target, key) {
        if (key === Symbol.toPrimitive) return convert;
        if (key === Symbol.iterator) return () => iterate(label, [1, undefined], () => note("step"));
        // Each promise that is saved also saves asking its value whether it is a promise.
        if (key !== "then") note("get", key);
        return key === "self" ? proxy : target[key];
      },
      set: (target, key, value) => (note("set", key, value), Reflect.set(target, key, value)),
      has: (target, key) => (note("has", key), key in target),
      deleteProperty: (target, key) => (note("delete", key), delete target[key]),
      ownKeys: (target) => (note("keys"), Reflect.ownKeys(target)),
    });
    labels.set(proxy, `spy${label}`);
    return proxy;
  }

  /** Takes `steps` values from a generator, goes on with `ending`, and then takes the rest. */
  function drive(generator, ending, steps) {
    for (let step = 0; step < 12; step++) {
      const { done, value } = generator[step === steps ? ending : "next"](`sent${step}`);
      log("drive", done, value);
      if (done) return value;
    }
  }

  function exercise(Class) {
    if (!fuel()) return Class;
    const instance = new Class();
    log(Class, Class.p, instance, instance.q, instance.m?.((instance.q = 1)));
    return Class;
  }

  const undoings = [];

  /** Replaces a method by one that traces its calls, in the manners of spies and decorators. */
  function patch(target, name, manner) {
    const original = target[name];
    function wrapper(...values) {
      log("patched", name, this, ...values);
      if (manner === "keep") kept.push(...values);
      return original.apply(this, values);
    }
    const before = Object.getOwnPropertyDescriptor(target, name);
    undoings.push(() => (before ? Object.defineProperty(target, name, before) : delete target[name]));
    if (manner === "copy") Object.assign(wrapper, original);
    const apply = (_original, receiver, values) => wrapper.apply(receiver, values);
    target[name] = manner === "proxy" ? new Proxy(original, { apply }) : wrapper;
    return target;
  }

  /** An heir of `target` that traces each read of one method. */
  function watch(target, name) {
    return Object.create(target, { [name]: { get: () => (log("read", name), target[name]), set() {} } });
  }

  /** Runs `meanwhile` while `task` is under way, and gives the task. */
  function beside(_queued, task, meanwhile) {
    attempt(meanwhile);
    return task;
  }

  function requireFrom(factories) {
    const loaded = {};
    return function require(name) {
      if (!loaded[name]) factories[name].call(undefined, (loaded[name] = {}), require);
      return loaded[name];
    };
  }

  /** How the model of `outer.*` and `boundary` travels. */
  class Jump {
    constructor(target, kind, value) {
      Object.assign(this, { target, kind, value });
    }
    static make(target, kind, value) {
      throw new Jump(target, kind, value);
    }
    static boundary(block) {
      const target = {};
      try {
        return block((value) => Jump.make(target, "exit", value));
      } catch (thrown) {
        if (Jump.is(thrown) && thrown.target === target) return thrown.value;
        throw thrown;
      }
    }
    #brand;
    static is(value) {
      return Object(value) === value && #brand in value;
    }
  }

  let c = 30;
  Object.defineProperty(globalThis, "c", {
    configurable: true,
    get: () => t("get c", c),
    set(value) {
      c = t("set c", value);
    },
  });

  Object.assign(globalThis, {
    ...{ a: 10, b: 20, o: spy(0), log, t, fuel, spy, tag, drive, exercise, Box, Jump },
    more: () => fuel() && ++turn % 3 > 0,
    same: (value) => value,
    keep: (value) => (kept.push(value), value),
    call: (value, ...values) => (typeof value === "function" && fuel() ? value(...values) : value),
    recall: () => fuel() && typeof kept.at(-1) === "function" && (0, kept.at(-1))(2),
    ...{ patch, watch, beside },
    unpatch: () => void undoings.pop()?.(),
    bind: (target, name) => Object.assign(target, { [name]: target[name].bind(target) }),
    soon: (label) => void Promise.resolve().then(() => log("microtask", label)),
    box: (value) => Object.assign(Object.create(Box.prototype), { p: value }),
    named: (name, value) => (log("key", value), name),
    seq: (label, ...values) => iterate(label, values),
    brittle: (label) =>
      iterate(label, [1, 2, 3], undefined, () => {
        throw "cannot close";
      }),
    resource: (value) => ({ [Symbol.dispose]: () => log("dispose", value) }),
    later: async (value) => (await null, show(value)),
    failing: (value) => Promise.reject(value),
    thenable: (value) => ({ then: (resolve) => resolve(show(value)) }),
    React: { createElement: (...parts) => t("element", parts) },
  });

  return {
    log,
    requireFrom,
    /** Calls the closures that escaped, and gives the trace, or `undefined` if the program ran away. */
    finish() {
      for (const value of kept.slice(0, 40)) if (typeof value === "function") attempt(() => value(1));
      return overflowed ? undefined : trace;
    },
  };
})();
