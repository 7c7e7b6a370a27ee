// Places where an expansion means the same to the language, but not to a bundler or to Jest.
import type * as t from "@babel/types";
import { factsOf } from "../analyze/facts";
import { meaningOfVariable } from "../analyze/meaning";
import { reasons, type Reason } from "../diagnostics/texts/kept";
import { parentOf } from "../syntax/annotations";
import { isCall, isMember, memberName } from "../syntax/kinds";
import { remoteDirectiveOf, type Module } from "../syntax/module";
import { variableAt } from "../syntax/walk";
import type { Callee, Context } from "./context";

/** Whether a module has a statement that is there for its effect alone, such as `import "./button.css"`. */
function setsUp({ program }: Module): boolean {
  return program.body.some((node) =>
    node.type === "ImportDeclaration"
      ? node.specifiers.length === 0 && node.importKind !== "type"
      : node.type.endsWith("Statement") && node.type !== "EmptyStatement",
  );
}

/** A call keeps its module in the bundle. An expansion does so only if it uses one of that module's own bindings. */
function losesSetUp({ run: { project } }: Context, { node, module, fn }: Callee): boolean {
  if (!fn || fn.holder || module === project.current || !setsUp(module)) return false;
  const usesOwn = [...factsOf(node).free].some(
    (variable) => variable.isTopLevel && variable.kind !== "import" && !meaningOfVariable(project, variable, module),
  );
  return !usesOwn && project.view.isShakeable(module.source);
}

/** Jest refuses a factory that names variables from outside, as a pasted body would. */
function isInMockFactory(at: t.Node): boolean {
  for (let node = parentOf(at); node; node = parentOf(node)) {
    const callee = isCall(node) ? node.callee : undefined;
    if (isMember(callee) && memberName(callee) === "mock" && variableAt(callee.object)?.name === "jest") return true;
  }
  return false;
}

export function obstacleOfToolchain(cx: Context, callee: Callee, at: t.Node): Reason | undefined {
  const directive = callee.fn && callee.module !== cx.run.project.current && remoteDirectiveOf(callee.module);
  if (directive) return reasons.moduleDirective(directive);
  if (losesSetUp(cx, callee)) return reasons.losesSetUp;
  const hasFreeNames = (): boolean => [...factsOf(callee.node).free].some(({ isTopLevel }) => isTopLevel);
  return callee.fn && isInMockFactory(at) && hasFreeNames() ? reasons.inMockFactory : undefined;
}
