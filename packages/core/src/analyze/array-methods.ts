// The built-in methods of arrays as inline functions, each in a module that is on no disk.
import { memo } from "../base/memo";
import { BUILT_IN_PLACE, isBuiltInFile } from "../diagnostics/span";
import { parseModule, type Module } from "../syntax/module";
import { walk } from "../syntax/walk";
import { factsOf } from "./facts";
import { inlineFunctionsOf, type InlineFunction } from "./inline-functions";
import { GLOBAL_ARRAY, sourceOf, type ArrayMethodName, type Calling } from "./array-sources";

const methods = new Map<string, InlineFunction>();

/** Whether a module holds a built-in method. The graph of modules knows nothing of it. */
export const isBuiltIn = ({ source }: Module): boolean => isBuiltInFile(source.file);

function parse(name: ArrayMethodName, calling: Calling): InlineFunction {
  const module = parseModule(
    {
      file: BUILT_IN_PLACE + name,
      text: sourceOf(name, calling),
      id: "arrays",
      inModulePackage: true,
      fromLibrary: false,
      libraryFormat: undefined,
      isBuiltAsCommonJs: false,
    },
    true,
  );
  walk(module.program, (node) => {
    // With no place of its own, pasted code maps to the call.
    node.loc = undefined;
    if (node.type === "Identifier" && node.name === GLOBAL_ARRAY) node.name = node.variable!.name = "Array";
  });
  const [fn] = inlineFunctionsOf(module).members;
  // Its only assignments are to a new array, and cannot fail, so sloppy code can hold it too.
  factsOf(fn.node).dependsOnMode = false;
  return fn;
}

export function arrayMethod(name: ArrayMethodName, calling: Calling): InlineFunction {
  return memo(methods, `${name} ${calling}`, () => parse(name, calling));
}
