// `const { outer } = require("inline-ts")`, for CommonJS.
import type * as t from "@babel/types";
import { parentOf } from "../syntax/annotations";
import { keyName } from "../syntax/kinds";
import type { Variable } from "../syntax/variable";

function isOurName(node: t.Node | undefined): boolean {
  return node?.type === "StringLiteral" && node.value === "inline-ts";
}

/** Whether a declarator or an `import … =` takes the markers. */
export function requiresMarkers(node: t.Node | undefined): boolean {
  if (node?.type === "TSImportEqualsDeclaration") {
    return node.moduleReference.type === "TSExternalModuleReference" && isOurName(node.moduleReference.expression);
  }
  const init = node?.type === "VariableDeclarator" ? node.init : undefined;
  if (init?.type !== "CallExpression" || !isOurName(init.arguments[0]) || init.callee.type !== "Identifier")
    return false;
  return init.callee.name === "require" && init.callee.variable?.kind === "global";
}

/** The marker that a variable got from `require`, or `"*"` for all of them. */
export function requiredMarker({ isTopLevel, kind, declarations: [name] }: Variable): string | undefined {
  const holder = isTopLevel && (kind === "const" || kind === "import") && name ? parentOf(name) : undefined;
  if (requiresMarkers(holder)) return "*";
  const isTaken = holder?.type === "ObjectProperty" && requiresMarkers(parentOf(parentOf(holder)!));
  return isTaken ? keyName(holder.key, holder.computed) : undefined;
}
