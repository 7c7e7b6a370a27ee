// In a cycle of imports, code can run before a module that it imports has.
import type { Route } from "../../analyze/meaning";
import type { Context, Frame } from "./context";

/** Whether the copy stands in a hoisted function, which another module can call before this one has loaded anything. */
function isExposed({ frame, run }: Context): boolean {
  let outermost: Frame = frame;
  while (outermost.caller && outermost.caller !== run.root) outermost = outermost.caller;
  return outermost.node.type === "FunctionDeclaration" && !outermost.paste && !!outermost.node.isExposed;
}

/** Whether the module that `route` leads to may not have run when the copy does. */
export function mayNotHaveRun(cx: Context, route: Route | undefined): boolean {
  const { current, view } = cx.run.compilation;
  if (!view.isInCycle()) return false;
  // The module itself need not be in the cycle: a barrel that is half loaded has not come to it yet.
  const entry = route && view.resolve(current.source, route.specifier);
  return !entry || view.importsBack(entry) || isExposed(cx);
}
