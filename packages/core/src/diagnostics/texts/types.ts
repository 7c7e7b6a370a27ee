import type { Text } from "../catalogue";

/** What declares a type parameter. */
export type ParameterOwner =
  | { kind: "function"; name: string | undefined; isInline: boolean; at?: { file: string; offset: number } }
  | { kind: "type"; name: string | undefined };

function notSupported(message: string, help: string): Text {
  return { code: "type-not-supported", message, help };
}

export function erasedParameter(parameter: string, declarer: ParameterOwner): Text {
  const name = declarer.name === undefined ? "the function that declares it" : `\`${declarer.name}\``;
  const message = `The type parameter \`${parameter}\` of ${name} is erased, so it is not known at run time.`;
  const help =
    declarer.kind === "type"
      ? `Only a function can reify a type. Give the method a parameter of its own, marked \`/** @inline @reified U */\`, or pass in a check, \`(value: unknown) => value is ${parameter}\`.`
      : declarer.isInline
        ? `Add \`@reified ${parameter}\` to the comment of ${name}.`
        : declarer.name === undefined
          ? `Declare that function with a name, and mark it with \`/** @inline @reified ${parameter} */\`. Or pass a concrete type.`
          : `Mark ${name} with \`/** @inline @reified ${parameter} */\`, or pass a concrete type.`;
  const declaredAt = declarer.kind === "function" ? declarer.at : undefined;
  const cure = declaredAt && ({ kind: "add tag", tag: "reified", name: parameter, declaredAt } as const);
  return { code: "type-not-reified", message, help, cure };
}

export function stillGeneric(type: string): Text {
  return {
    code: "type-not-reified",
    message: `\`${type}\` depends on a type parameter that is erased, so it is not known at run time.`,
    help: "Mark the function that declares the parameter with `/** @inline @reified T */`, or pass a concrete type.",
  };
}

export function unresolvedType(name: string | undefined): Text {
  return notSupported(
    `${name === undefined ? "This type, or a part of it," : `\`${name}\``} does not resolve, so a check would pass every value.`,
    "Mend the name or its import; `tsc --noEmit` shows the cause. If it is a global, add its file to the tsconfig.",
  );
}

export function nothingInferred(callee: string, parameter: string): Text {
  return notSupported(
    `Nothing here says what \`${parameter}\` of \`${callee}\` is, so a check would pass every value.`,
    `Write the type argument, as in \`${callee}<User>\`. If any value will do, write \`${callee}<unknown>\`.`,
  );
}

export function signatureLacksParameter(callee: string, parameter: string): Text {
  return notSupported(
    `The signature of \`${callee}\` that this call uses has no type parameter \`${parameter}\`.`,
    `Declare \`${parameter}\` in each overload of \`${callee}\`.`,
  );
}

export function endlessType(name: string): Text {
  return notSupported(
    `\`${name}\` is too large to check, or unfolds into new types without end.`,
    "Check a smaller type: `Pick` the properties that you need, or put `unknown` where it goes on.",
  );
}

export function onlyBrand(type: string): Text {
  return notSupported(
    `\`${type}\` is a brand with no base type, so there is nothing to check.`,
    "Say what it is made of, as in `string & { __brand: … }`.",
  );
}

export function noRunTimeForm(type: string): Text {
  return notSupported(`\`${type}\` has no run-time form.`, "Use a class, or a type made of values that can be tested.");
}

export function notAClass(type: string): Text {
  return notSupported(
    `\`${type}\` is not a class, so \`classOf\` has no constructor to give.`,
    "Pass a class, or a built-in type with a global constructor such as `Date`.",
  );
}

export function notLiterals(type: string): Text {
  return notSupported(
    `\`${type}\` is not an enum or a union of literals, so \`valuesOf\` cannot list its values.`,
    'Pass an enum, or a union such as `"asc" | "desc"`.',
  );
}

export function noListOfKeys(type: string): Text {
  return notSupported(
    `\`${type}\` is not an object type with named properties, so \`keysOf\` cannot list its keys.`,
    "Pass an interface, a class or an object type. For the keys that a dictionary has, use `Object.keys`.",
  );
}

export function unreachableValue(name: string, reason: "unnamed" | "not-exported" | "not-compiled"): Text {
  const [why, help] = {
    unnamed: ["has no constant name", "Declare it with `class Name`, or hold it in a `const`."],
    "not-exported": [
      "is not exported by any module that the project imports and this file can load",
      "Import it from its package in this file, or check an interface that describes it.",
    ],
    "not-compiled": [
      "is declared in a file that inline-ts does not compile",
      "Export it and import it in this file, or add its file to `include`.",
    ],
  }[reason];
  return notSupported(`\`${name}\` is needed at run time, but it ${why}.`, help);
}

export function noChecker(): Text {
  return notSupported(
    "Reified types need the checker of TypeScript 5.9 or 6, and neither is installed where inline-ts can load it.",
    "Reinstall inline-ts, and remove any override that forces another version of `typescript` on it.",
  );
}

export function checkerLacksInternals(version: string): Text {
  return notSupported(
    `The checker of TypeScript ${version} lacks what reified types need.`,
    "Build with TypeScript 5.9 or 6.0.",
  );
}

export function noStandardLibrary(): Text {
  return notSupported(
    "The checker has no global type `Array`, so a check would take any value for an array.",
    "Remove `noLib` from the tsconfig, or name a version of ECMAScript in `lib` that this TypeScript knows, such as `esnext`.",
  );
}

export function wrongOuterReturn(
  target: string | undefined,
  found: string,
  expected: string,
  isInferred: boolean,
): Text {
  const name = target === undefined ? "the function that it leaves" : `\`${target}\``;
  return {
    code: "outer-return-type",
    message: `\`outer.return\` gives \`${found}\`, but ${name} returns \`${expected}\`.`,
    help: isInferred
      ? `TypeScript does not see \`outer.return\` when it infers a return type. Write the return type of ${name}.`
      : `Return a value of that type, or widen the return type of ${name}.`,
  };
}
