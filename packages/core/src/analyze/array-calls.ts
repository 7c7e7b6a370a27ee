// Which calls of the built-in methods of arrays are expanded: those under a tag, and those that a jump must leave.
import { tagOfCall } from "../policy/call-tags";
import type { Call } from "../syntax/annotations";
import { isLambda, isMember, memberName } from "../syntax/kinds";
import { spanOf, type Module } from "../syntax/module";
import { someOwnNode } from "../syntax/walk";
import type { InlineCall } from "./calls";
import { perCompilation, type Compilation } from "./compilation";
import { isJumpCall } from "./jumps";
import { meaningOf } from "./meaning";
import { arrayMethod, isBuiltIn } from "./array-methods";
import { isArrayMethodName, type ArrayMethodName } from "./array-sources";

function isAskedFor(compilation: Compilation, call: Call, module: Module): boolean {
  const [callback] = call.arguments;
  return (
    tagOfCall(call)?.name === "inline" ||
    (isLambda(callback) && someOwnNode(callback.body, (node) => isJumpCall(compilation, node, module)))
  );
}

const resolve = perCompilation(
  (compilation, call: Call, name: ArrayMethodName, module: Module): InlineCall | undefined => {
    const { callee, arguments: args } = call;
    if (!isMember(callee) || args.some(({ type }) => type === "SpreadElement")) return undefined;
    if (!isAskedFor(compilation, call, module) || meaningOf(compilation, callee.object, module)) return undefined;
    if (compilation.oracle().hasOtherMethod(spanOf(module, callee.property))) return undefined;
    const fn = arrayMethod(name, args.length < 2 ? "plain" : isLambda(args[0]) ? "lambda" : "value");
    // As for any receiver that is only guessed, the expansion is optional, and no jump changes its target for it.
    return { callee, args, fn, member: { candidates: [{ method: fn }], isComplete: true, evidence: "guessed" } };
  },
);

export function arrayCallOf(compilation: Compilation, call: Call, module: Module): InlineCall | undefined {
  const name = isMember(call.callee) && !call.callee.computed ? memberName(call.callee) : undefined;
  return isArrayMethodName(name) && !isBuiltIn(module) ? resolve(compilation, call, name, module) : undefined;
}
