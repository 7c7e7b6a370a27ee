// Places where an expansion means the same to the language, but not to a later compiler, a bundler or Jest.
import type * as t from "@babel/types";
import { factsOf } from "../../analyze/facts";
import { meaningOfVariable } from "../../analyze/meaning";
import { reasons, type Reason } from "../../diagnostics/texts/kept";
import { parentOf } from "../../syntax/annotations";
import { compilesToVariables } from "../../syntax/classes";
import { isClass } from "../../syntax/kinds";
import { isJestMock } from "../../syntax/macros";
import { remoteDirectiveOf, type Module } from "../../syntax/module";
import { someOwnNode } from "../../syntax/walk";
import { someAround } from "../../syntax/uses";
import type { Callee, Context } from "./context";
import { bailoutOfLaterCompiler } from "./later-compilers";
import { isBuiltIn } from "../../analyze/array-methods";

const CONDITIONAL_BLOCK = /\/[/*]+\s*(?:[#@]if(?:n?def)?\s|develblock:start\b)/;

/** Whether a module has a statement that is there for its effect alone, such as `import "./button.css"`. */
function setsUp({ program }: Module): boolean {
  return program.body.some((node) =>
    node.type === "ImportDeclaration"
      ? node.specifiers.length === 0 && node.importKind !== "type"
      : node.type.endsWith("Statement") && node.type !== "EmptyStatement",
  );
}

/** A call keeps its module in the bundle. An expansion does so only if it uses one of that module's own bindings. */
function losesSetUp({ run: { compilation } }: Context, { node, module, fn }: Callee): boolean {
  if (fn!.holder || !setsUp(module)) return false;
  const usesOwn = [...factsOf(node).free].some(
    (variable) =>
      variable.isTopLevel && variable.kind !== "import" && !meaningOfVariable(compilation, variable, module),
  );
  return !usesOwn && compilation.view.isShakeable(module.source);
}

function sharesClassState({ node }: Callee): boolean {
  const isShared = (inner: t.Node): boolean => isClass(inner) && compilesToVariables(inner);
  return factsOf(node).hasClassOrEnum && [...node.params, node.body].some((part) => someOwnNode(part, isShared));
}

/** Pasting drops or moves the comments that mark a block for a later tool to strip. */
function hasConditionalBlock({ node, module }: Callee): boolean {
  return CONDITIONAL_BLOCK.test(module.source.text.slice(node.body.start!, node.end!));
}

function bailoutOfModule(cx: Context, callee: Callee): Reason | undefined {
  if (isBuiltIn(callee.module)) return undefined;
  const directive = remoteDirectiveOf(callee.module);
  if (directive) return reasons.moduleDirective(directive);
  const { view } = cx.run.compilation;
  const { source } = callee.module;
  if (source.package && callee.fn!.holder && !view.isBundled(source)) return reasons.unmarkedPackage;
  const variant = callee.variant ?? view.platformVariantOf(source);
  if (variant) return reasons.platformVariant(variant);
  return losesSetUp(cx, callee) ? reasons.losesSetUp : undefined;
}

export function bailoutOfToolchain(cx: Context, callee: Callee, at: t.Node): Reason | undefined {
  const ofModule = callee.fn && callee.module !== cx.run.compilation.current && bailoutOfModule(cx, callee);
  if (ofModule) return ofModule;
  // A lambda that jumps cannot stay, and keeps its comments near their statements.
  const mayStay = !!callee.fn || !cx.run.plan.jumpedOutOf.has(parentOf(callee.node)!);
  if (mayStay && hasConditionalBlock(callee)) return reasons.conditionalBlock;
  if (cx.isInLoop && sharesClassState(callee)) return reasons.classInLoop;
  const hasFreeNames = (): boolean => [...factsOf(callee.node).free].some(({ isTopLevel }) => isTopLevel);
  if (callee.fn && someAround(at, isJestMock) && hasFreeNames()) return reasons.inMockFactory;
  return bailoutOfLaterCompiler(cx, callee, at);
}
