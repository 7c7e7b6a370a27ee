import { expression, iterable, object, ofShape } from "./expressions.mjs";
import { functionText, lambda } from "./functions.mjs";
import { deeper, inPastedLambda } from "./place.mjs";

export function flavourOf({ async, generator }) {
  return async ? "async" : generator ? "generator" : "plain";
}

/** A member that is reached through `this` is out of sight where `this` is another. */
export function isInSight(at, { self }) {
  return !self || self === at.self;
}

export function functions(at, test) {
  return at.scope.visible((f) => f.kind === "function" && f.ready && isInSight(at, f) && test(f));
}

/** The callbacks that may be called here: an inline one only outside closures. */
function callbacks(at, test) {
  const reaches = ({ role, frame }) => role !== "inline" || frame === at.frame;
  return at.scope.visible(
    (binding) => binding.kind === "callback" && binding.ready && reaches(binding) && test(binding),
  );
}

function reference(at, binding) {
  binding.used = true;
  return binding.spell?.(at) ?? binding.name;
}

/** A call of a function of the program, if one of that flavour is in sight. */
export function functionCall(at, flavour, { inline, everyValue } = {}) {
  const found = functions(at, (f) => f.flavour === flavour && (inline === undefined || f.inline === inline));
  const unused = found.filter((binding) => !binding.used);
  const callee = at.dice.pick(unused.length > 0 ? unused : found);
  if (!callee) return undefined;
  const name = reference(at, callee);
  const values = argumentsFor(at, callee.shapes, everyValue);
  // The method is read before the arguments, so a patch among them is too late for this call.
  const late = callee.disturb && at.dice.chance(0.2) && callee.disturb(at);
  return invocation(
    at,
    name,
    late && values.length >= callee.shapes.length ? [...values, late] : values,
    callee.isMember,
  );
}

export function callbackCall(at, { bare = false, ...kind } = {}) {
  const callee = at.dice.pick(
    callbacks(at, (f) => flavourOf(f) === flavourOf(kind) && !(bare && f.shapes.some((s) => s !== "any"))),
  );
  if (!callee) return undefined;
  callee.used = true;
  const values = bare ? callee.shapes.map(() => at.dice.pick(["1", "o", "t(0)"])) : argumentsFor(at, callee.shapes);
  if (callee.presence !== "optional") return invocation(at, callee.name, values);
  const call = `${callee.name}?.(${values.join(", ")})`;
  return callee.generator ? `(${call} ?? [])` : call;
}

function invocation(at, callee, values, isMember = false) {
  return at.dice.apply({
    directCall: [30, () => `${callee}(${values.join(", ")})`],
    optionalCall: [1, () => `${callee}?.(${values.join(", ")})`],
    callWithReceiver: [
      2,
      () => !isMember && `${callee}.call(${[at.dice.chance(0.7) ? object(at) : expression(at), ...values].join(", ")})`,
    ],
    // In CommonJS, tsc gives `f!()` the exports of its module as `this`.
    typedCallee: [3, () => at.features.typescript && !at.features.commonjs && `${callee}!(${values.join(", ")})`],
  });
}

function argumentsFor(at, shapes, everyValue) {
  const values = shapes.map((shape) => {
    if (typeof shape === "object") return callbackArgument(at, shape);
    return everyValue ?? ofShape(at, shape);
  });
  const endsInValue = shapes.at(-1) === "any";
  return at.dice.apply({
    allArguments: [16, () => values],
    missingArgument: [1.5, () => (endsInValue || shapes.at(-1)?.presence === "default") && values.slice(0, -1)],
    extraArgument: [1.5, () => [...values, expression(at)]],
    spreadArgument: [1, () => [...(endsInValue ? values.slice(0, -1) : values), `...${iterable(at)}`]],
  });
}

function callbackArgument(at, shape) {
  const rank = ["inline", "crossinline", "noinline"];
  const canPass = ({ role, presence, ...kind }) =>
    flavourOf(kind) === flavourOf(shape) &&
    rank.indexOf(role) >= rank.indexOf(shape.role) &&
    (presence !== "optional" || shape.presence !== "required");
  const takesValues = (f) => !f.isMember && f.flavour === flavourOf(shape) && f.shapes.every((s) => s === "any");
  const named = (found) => found.length > 0 && reference(at, at.dice.pick(found));
  return at.dice.apply({
    lambda: [12, () => lambda({ ...at, depth: Math.max(at.depth, at.budget.left > 0 ? 2 : 0) }, shape)],
    forwardedCallback: [8, () => named(callbacks(at, canPass))],
    functionReference: [1.5, () => named(functions(at, takesValues))],
    computedCallback: [1, () => !shape.generator && `${object(deeper(at))}.m`],
    absentCallback: [6, () => shape.presence !== "required" && "undefined"],
    maybeCallback: [
      2,
      () =>
        shape.presence !== "required" && `(${expression(deeper(at))} ? ${shape.generator ? "seq" : "o.m"} : undefined)`,
    ],
  });
}

export function callbackTest(at) {
  const found = at.dice.pick(callbacks(at, () => true));
  if (!found) return undefined;
  const { name, role } = found;
  if (role === "noinline" && !found.async) return `keep(${name})`;
  return at.dice.pick([`(!${name})`, `(typeof ${name})`, `(${name} === undefined)`, `(${name} ? 1 : 2)`]);
}

/** The uses of an inline function that need its declaration. */
export function unusualUse(at) {
  const callee = at.dice.pick(functions(at, (f) => f.inline && !f.isMember && f.flavour === "plain"));
  if (!callee) return undefined;
  const name = reference(at, callee);
  const values = () => argumentsFor(at, callee.shapes.map(keptShape)).join(", ");
  const uses = [
    () => `${name}.name`,
    () => `${name}.length`,
    () => `${name}.apply(o, [${values()}])`,
    () => `new ${name}(${values()})`,
  ];
  return at.dice.pick(uses)();
}

function keptShape(shape) {
  return typeof shape === "object" ? { ...shape, role: "noinline" } : shape;
}

export function jump(at) {
  if (!at.features.jumps || !at.outer || at.noExits) return undefined;
  const exit = at.dice.pick(at.scope.visible(({ kind, frame }) => kind === "exit" && frame === at.frame));
  return at.dice.apply({
    outerReturn: [3, () => at.outer.return && `outer.return(${at.dice.chance(0.9) ? expression(at) : ""})`],
    outerBreak: [2, () => at.outer.loop && "outer.break()"],
    outerContinue: [2, () => at.outer.loop && "outer.continue()"],
    exit: [4, () => exit && `${exit.name}(${expression(at)})`],
  });
}

export function boundaryCall(at) {
  if (!at.features.jumps) return undefined;
  const inner = inPastedLambda(at, { arrow: true });
  const { name } = inner.scope.declare(at.dice.pick(["exit", "leave"]), { kind: "exit", frame: at.frame });
  const text = functionText(inner, { shapes: [], arrow: true, exact: true, guarded: true });
  return `boundary((${name}${text.slice(1)})`;
}
