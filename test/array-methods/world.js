// Runs in a fresh realm. `play` makes one call as a scenario says, and gives back all that a program could see of it.
function play(call, { method, items, receiver, species, steps, patch, second }) {
  const seen = [];
  const labels = new Map([[globalThis, "global"]]);
  const show = (value) => labels.get(value) ?? `${typeof value} ${JSON.stringify(value)}`;
  const note = (...parts) => void seen.push(parts.join(" "));

  function watched(target, label) {
    const traps = {};
    for (const trap of ["get", "set", "has", "defineProperty", "deleteProperty", "getOwnPropertyDescriptor"]) {
      traps[trap] = (...args) => {
        note(label, trap, String(args[1]));
        return Reflect[trap](...args);
      };
    }
    const proxy = new Proxy(target, traps);
    labels.set(proxy, label);
    return proxy;
  }

  function filled(target, values) {
    target.length = values.length;
    for (let i = 0; i < values.length; i++) if (values[i] !== "hole") target[i] = values[i];
    return target;
  }

  class Heir extends Array {
    constructor(...args) {
      super(...args);
      note("new Heir", args);
    }
  }
  const arrayLike = (length) => Object.assign(filled({ [method]: Array.prototype[method] }, items), { length });
  const target = {
    array: () => filled([], items),
    proxy: () => filled([], items),
    frozen: () => Object.freeze(filled([], items)),
    subclass: () => filled(new Heir(), items),
    "array-like": () => arrayLike({ valueOf: () => (note("valueOf"), `${items.length}.5`) }),
    "negative length": () => arrayLike(-1),
    "own method": () => Object.assign(filled([], items), { [method]: (f) => f("own", 0) }),
  }[receiver]();
  const self = receiver === "proxy" ? watched(target, "receiver") : target;
  labels.set(self, "receiver");

  const withSpecies = (value) => ({ [Symbol.species]: value });
  const constructors = {
    missing: undefined,
    primitive: 1,
    "null species": withSpecies(null),
    "no constructor": withSpecies(() => []),
    watched: withSpecies(function (length) {
      return watched({ asked: length }, "result");
    }),
    frozen: withSpecies(function () {
      return Object.freeze([]);
    }),
  };
  if (species in constructors) Reflect.set(target, "constructor", constructors[species]);

  const real = Array.prototype[method];
  function patched(...args) {
    note("patched", args.length);
    return Reflect.apply(real, this, args);
  }
  const changes = {
    none() {},
    append: () => Reflect.set(target, target.length, 9),
    truncate: () => Reflect.set(target, "length", 1),
    "delete next": (index) => Reflect.deleteProperty(target, index + 1),
    "write next": (index) => Reflect.set(target, index + 1, 8),
    "write this": (index) => Reflect.set(target, index, 7),
    patch: () => (Array.prototype[method] = patched),
    throw() {
      throw new RangeError("from the callback");
    },
  };

  let turn = 0;
  function visit(thisValue, args) {
    note("visit", show(thisValue), ...Array.from(args, show));
    const { change, answer } = steps[turn++ % steps.length];
    changes[change](args[method === "reduce" ? 2 : 1]);
    if (answer === "watched array") return watched(filled([], [1, "hole", [2]]), "answer");
    return Array.isArray(answer) ? filled([], answer) : answer;
  }

  if (patch === "method") changes.patch();
  // An index on a prototype fills the holes, and its setter would see an assignment to the result.
  const home = { "index of arrays": Array.prototype, "index of subclass": Heir.prototype }[patch];
  const inherited = { get: () => "inherited", set: () => note("setter"), configurable: true };
  seen.push("start", "start");
  if (home) Object.defineProperty(home, 1, inherited);
  let result;
  try {
    result = call(self, visit, second);
  } catch (error) {
    note("throws", error.name);
  }
  if (home) delete home[1];
  Array.prototype[method] = real;

  const describe = (value) =>
    typeof value === "object" && value ? [value instanceof Heir, Object.getOwnPropertyDescriptors(value)] : show(value);
  return JSON.stringify({ result: describe(result), target: describe(target), seen }, undefined, 1);
}

globalThis.play = play;
