import type { Text } from "../catalogue";

/** Why a call or a lambda stays, and what would let it be expanded. */
export interface Reason {
  /** Users see it with the diagnostic, and it is an anchor in docs/diagnostics.md. */
  name: string;
  why: string;
  help: string;
  /** Whether the cure is in the called function, so that one warning serves all its calls. */
  isInCallee?: boolean;
}

type Unnamed = Omit<Reason, "name">;
type Named<T> = { [K in keyof T]: T[K] extends (...args: infer A) => Unnamed ? (...args: A) => Reason : Reason };

/** Names each reason after its key: `notAwaited` is `not-awaited`. So the keys are public, and must not change. */
export function named<T extends Record<string, Unnamed | ((...args: never[]) => Unnamed)>>(table: T): Named<T> {
  const entries = Object.entries(table).map(([key, entry]) => {
    const name = key.replace(/[A-Z]/g, "-$&").toLowerCase();
    return [
      key,
      typeof entry === "function" ? (...args: never[]) => ({ name, ...entry(...args) }) : { name, ...entry },
    ];
  });
  return Object.fromEntries(entries) as Named<T>;
}

const OPTIONAL = "its expansion is optional, and the optional expansions here";

const reason = (why: string, help: string): Unnamed => ({ why, help });
const inCallee = (why: string, help: string): Unnamed => ({ why, help, isInCallee: true });

export const reasons = named({
  notAwaited: reason(
    "it is async, and its promise is not awaited on the spot",
    "Write `await` directly before the call, or, if the promise is meant to be kept, use a function that is not inline.",
  ),
  notIterated: reason(
    "it is a generator, and is not the subject of `for…of` or `yield*`",
    "Loop over the call directly. To pass it on, use `yield*` in an inline generator. Remove `@inline` if the generator object is needed.",
  ),
  asyncGenerator: inCallee(
    "async generators queue their requests, which a loop cannot do",
    "Pass the loop body as a lambda to an async inline function.",
  ),
  yieldInFinally: inCallee(
    "the generator can go on after it is closed: a `finally` around a `yield` yields or jumps, or a `catch` guards its clean-up",
    "Keep `yield`, `return`, `break` and `continue` out of `finally`, and put `catch` directly around the `yield`.",
  ),
  yieldsInClass: inCallee(
    "it yields in the heritage or a key of a class, whose strict mode or private names would reach the loop's body",
    "Yield in a statement before the class.",
  ),
  delegates: inCallee(
    "it has `yield*` over an ordinary iterable, and uses its result or has a `for…of`, `try` or `using` around it",
    "Write `for (const x of xs) yield x` in place of `yield* xs`.",
  ),
  indirectCall: reason(
    "it is called through `new`, `.apply` or a template tag, or with a spread receiver",
    "Call it directly, or with `.call(receiver, …)`.",
  ),
  inNamespace: inCallee(
    "it is read from a TypeScript `namespace`, whose properties can be replaced",
    "Declare it at the top level of a module, and use `import * as` for the prefix.",
  ),
  usesEval: inCallee(
    "it calls `eval`, which sees variables by name",
    "Move the `eval` into a function that is not inline.",
  ),
  dynamicScope: reason(
    "`with`, a sloppy `eval`, or a merged or dotted `namespace` or `enum` can change what names mean there",
    "Move the code out of that block, or make the function that calls `eval` strict.",
  ),
  strictness: reason(
    "one side is strict code and the other is not, and the body would behave differently",
    'Make the file a module, or begin it with "use strict".',
  ),
  sloppyOnly: inCallee(
    "it leans on sloppy mode: a boxed `this`, a mapped `arguments`, `with`, or a function hoisted out of a block",
    'Make the file a module, or begin it with "use strict".',
  ),
  directive: (text: string) =>
    inCallee(
      `it begins with the directive \`${text}\`, which needs a function`,
      "Remove `@inline`, or mark the parameter `@noinline`.",
    ),
  moduleDirective: (text: string) =>
    inCallee(
      `its module begins with \`${text}\`, so a framework decides where its code runs`,
      "Remove `@inline`, or move the function into a module without that directive.",
    ),
  selfReference: inCallee(
    "the function expression refers to itself by name",
    "Remove its name, or move the recursion out.",
  ),
  redeclaredParameter: inCallee(
    "its body declares a parameter again, while a function among its defaults keeps the first one",
    "Give the `var` or the inner function another name.",
  ),
  usedAsReference: reason(
    "what it gives is called, deleted or used as a tag together with its receiver",
    "Store the result in a variable first.",
  ),
  taggedTemplate: inCallee(
    "each copy of its tagged template would give the tag another strings array",
    "Move the tagged template into a function that is not inline.",
  ),
  privateName: (name: string) =>
    inCallee(`it uses \`${name}\`, which only its own class can see`, `Declare it with \`private\` in place of \`#\`.`),
  usesSuper: inCallee(
    "it uses `super`, which means something else here",
    "Move the use of `super` into a method that is not inline.",
  ),
  lexicalThis: inCallee(
    "the arrow uses the `this` or `arguments` of the place where it is declared",
    "Pass that value as a parameter.",
  ),
  thisTag: inCallee("a JSX tag in it starts with `this`", "Put the component in a `const`, and use that as the tag."),
  decoratedType: inCallee(
    "a decorated member in it names a type, which decorator metadata would look up in another scope",
    "Move the class out of the function.",
  ),
  decorated: inCallee("a decorator may replace it", "Remove `@inline`, or the decorator."),
  localName: (name: string) =>
    inCallee(
      `it uses the local \`${name}\`, which may be another variable here`,
      "Declare it at the top level of its module.",
    ),
  classNotSet: (name: string) =>
    reason(
      `it uses \`${name}\`, which has no value here while its static fields and blocks run`,
      "Set the static fields that make an instance, or call a method, after the class.",
    ),
  classInLoop: reason(
    "it declares a class with private names, static code, computed fields or decorators, which compilers let the turns of a loop share",
    "Make the class in a function that is not inline.",
  ),
  moduleBound: (what: string) =>
    inCallee(
      `it uses ${what}, whose meaning depends on the file that holds it`,
      "Move that part into a function that is not inline.",
    ),
  typescriptOnly: inCallee(
    "it declares an enum or a class in TypeScript, which this file's compiler may treat differently",
    "Move the declaration out of the function.",
  ),
  unreachableModule: reason(
    "it needs bindings of its own module, which this file cannot import without changing what loads when",
    "Import a value from the module that declares it, and keep the modules on the way out of `exclude`.",
  ),
  privateBinding: (name: string) =>
    inCallee(
      `it uses \`${name}\`, which its module does not export`,
      "Put `@inline` before the function, so that its module provides what it uses.",
    ),
  privateToPackage: (name: string) =>
    inCallee(
      `it uses \`${name}\`, which this file cannot import from its package`,
      "List the package in the option `packages`, and let a bundler with the plugin take it into the bundle.",
    ),
  commonJsPackage: (specifier: string) =>
    inCallee(
      `\`${specifier}\` is loaded as CommonJS here`,
      "Use a build of the package as ES modules, as bundlers do for `import`, or remove it from `packages`.",
    ),
  unmarkedPackage: inCallee(
    "this build does not compile its package, so it has no mark for a guard to test",
    "Use the plugin for your bundler, or remove the method from `packages`.",
  ),
  notSetYet: reason(
    "the `var` that holds it may still be `undefined` there",
    "Declare it with `function`, or before the code that uses it.",
  ),
  madeWithState: inCallee(
    "the call that made it has effects or gives it state of its own, or it uses `this`",
    "Write it as a function, or leave this call as it is.",
  ),
  receiverIsNamespace: reason(
    "it uses `this`, which bundlers do not agree on for a call through a namespace",
    "Import it by its name.",
  ),
  recursive: inCallee("it is called from its own body", "Write the recursion as a loop, or leave this call as it is."),
  snapshotOfLibrary: (name: string) =>
    inCallee(
      `it reads \`${name}\` of a library in CommonJS, whose changes an ES module would not see`,
      "Use a build of the library as ES modules.",
    ),
  losesSetUp: inCallee(
    "its module runs code or imports for effect, and `sideEffects` in its package.json would let a bundler drop that",
    "Move the function into a module that only declares, or list its file in `sideEffects`.",
  ),
  platformVariant: (file: string) =>
    inCallee(
      `the build may use \`${file}\` in place of the module that it comes from`,
      "Move the function into a module that all platforms share, or use the plugin for your bundler.",
    ),
  conditionalBlock: inCallee(
    "comments such as `#if` mark a block in it for another tool, and a copy would lose or move them",
    "Test a constant that your bundler defines, in an ordinary `if`.",
  ),
  unmarkedLibrary: reason(
    "its library was built in format 1, which gives members no mark for a guard to test",
    "Build the library again with this release of inline-ts.",
  ),
  manyCandidates: reason(
    "its receiver may be of more than four classes that have it inline",
    "Narrow the receiver first, or type it as an interface.",
  ),
  mayRecurse: reason(
    "its receiver may be of a class whose member leads back to this one",
    "Remove `@inline` from one member of the cycle, or type the receiver as an interface.",
  ),
  wouldKeepCall: (name: string, { why, help }: Unnamed) =>
    reason(`${OPTIONAL} would make \`${name}\` stay a call, since ${why}`, help),
  wouldFail: (code: string, { why, help }: Unnamed) =>
    reason(`${OPTIONAL} would give the error \`${code}\`: ${why.replace(/\.$/, "")}`, help),
  wouldGrow: reason(
    `${OPTIONAL} would make too much code`,
    "Split the expression, mark a large lambda `@noinline`, or yield in fewer places.",
  ),
  inMockFactory: reason(
    "Jest does not let the factory of `jest.mock` use the variables that its body needs",
    'Set `mode: "required"` for tests.',
  ),
  destructuredAccessor: reason("it is the target of a pattern or a loop", "Assign to it with `=`."),
  afterSpread: reason(
    "a spread argument before it hides which parameter it goes to",
    "Write the arguments before it out.",
  ),
  seenByArguments: reason(
    "the function can see it through `arguments`",
    "Use a rest parameter in place of `arguments`.",
  ),
  usedAsValue: reason(
    "the body gives it to a call that stays, or uses it as a value",
    "Mark the parameter `@noinline` if that is meant.",
  ),
  notFollowed: reason(
    "the object or list that holds it is needed whole, or the lambda is too large to paste at each of its calls",
    "Write the object or list out at the call, with plain keys, no spread and a lambda for each function. In the body, only read, destructure or loop over it. Mark the parameter `@noinline` if the function is meant.",
  ),
  noPlaceForStatements: reason(
    "no statement can stand there, and it awaits, yields, jumps or declares a `var`, so no arrow can hold it",
    "Compute the value in a statement of its own.",
  ),
  nameClash: (name: string) =>
    reason(
      `two things called \`${name}\` would meet there, and the program can tell if either is renamed`,
      `Rename one \`${name}\`.`,
    ),
  outOfScope: (name: string) =>
    reason(
      `it would have to move away from the declaration of \`${name}\``,
      "Compute the value in a statement of its own.",
    ),
  typesUnknown: (message: string) =>
    reason(
      `its types are not known here: ${message.replace(/^[A-Z]/, (first) => first.toLowerCase()).replace(/\.$/, "")}`,
      "Write concrete type arguments, as in `parse<User>`.",
    ),
  unsureMethod: reason(
    "it is read as a value from a receiver that may have another method, or may be absent",
    "Call it in a lambda, as in `(x) => receiver.method(x)`.",
  ),
  behindInterface: (type: string) =>
    inCallee(
      `a module can call it through \`${type}\` without importing this one, and so without knowing of it`,
      `Declare \`${type}\` in this module, or let its module import a type from this one. Or take a check, such as \`is<User>\`, as an argument.`,
    ),
  cycle: reason("it reaches itself", "Remove `@inline` from one function of the cycle."),
  tooLarge: reason("its expansion would pass `maxExpansion`", "Mark a parameter `@noinline`, or raise `maxExpansion`."),
  tooDeep: reason(
    "its expansion would nest too deeply",
    "Remove `@inline` from a function in the middle of the chain.",
  ),
});

export function callNotInlined(name: string, { name: reason, why, help }: Reason): Text {
  return { code: "call-not-inlined", message: `\`${name}\` stays a call here, because ${why}.`, help, reason };
}

export function lambdaNotInlined(name: string, parameter: string, { name: reason, why, help }: Reason): Text {
  const message = `The lambda for \`${parameter}\` of \`${name}\` stays a function, because ${why}.`;
  return { code: "call-not-inlined", message, help, reason };
}

export function reifiedNotInlined(name: string, { name: reason, why, help }: Reason): Text {
  const message = `\`${name}\` has a reified type, so it works only when it is expanded. It cannot be here, because ${why}.`;
  return { code: "type-not-reified", message, help, reason };
}

/** For a use that may never run, or may mean another function, and so is no error. */
export function reifiedLeftToThrow(name: string, { name: reason, why, help }: Reason): Text {
  const message = `\`${name}\` has a reified type, and throws where it runs unexpanded. That may happen here, because ${why}.`;
  return { code: "call-not-inlined", message, help, reason };
}
