import type * as t from "@babel/types";
import { isImportMeta } from "../../analyze/import-meta";
import { rootOf } from "../../syntax/kinds";
import { variableAt } from "../../syntax/walk";

const LOADERS = new Set(["require", "Worker", "SharedWorker"]);

/** Whether bundlers find files by the shape of this call, as in `new URL(…, import.meta.url)`. No part may move. */
export function isReadByBundlers(node: t.Node): boolean {
  if (node.type !== "CallExpression" && node.type !== "NewExpression") return false;
  const root = rootOf(node.callee);
  const variable = variableAt(root);
  if (variable?.kind !== "global") return isImportMeta(root);
  if (variable.name === "URL") return node.arguments.some((argument) => isImportMeta(rootOf(argument)));
  return LOADERS.has(variable.name);
}
