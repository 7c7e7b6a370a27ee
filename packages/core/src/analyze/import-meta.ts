// Bundlers replace `import.meta.env.MODE` and its kin as they are written, so another file must not take them apart.
import type * as t from "@babel/types";
import { parentOf } from "../syntax/annotations";
import { rootOf } from "../syntax/kinds";
import { accessOn } from "../syntax/uses";
import { isWriteTarget, isUsedAsReference } from "./facts";

/** A read of `import.meta` with the property names after it. */
export interface MetaRead {
  node: t.Node;
  path: string[];
}

const HOT_UPDATES = /^(?:hot|webpackHot)$/;

export function isImportMeta(node: t.Node): boolean {
  return node.type === "MetaProperty" && node.meta.name === "import";
}

/** The longest read that starts at `import.meta`, or `undefined` if a bundler needs to see more than that. */
export function metaReadAt(meta: t.Node): MetaRead | undefined {
  const read: MetaRead = { node: meta, path: [] };
  for (let user = accessOn(meta); user; user = accessOn(user)) {
    const name = !user.computed && user.property.type === "Identifier" ? user.property.name : undefined;
    if (user.type === "OptionalMemberExpression" || name?.includes("$")) return undefined;
    if (name === undefined || isUsedAsReference(user) || isWriteTarget(user))
      return read.path.length > 0 ? checked(read) : undefined;
    read.node = user;
    read.path.push(name);
  }
  return checked(read);
}

function checked(read: MetaRead): MetaRead | undefined {
  // `new URL("./icon.svg", import.meta.url)` names an asset.
  return HOT_UPDATES.test(read.path[0]) || parentOf(read.node)!.type === "NewExpression" ? undefined : read;
}

/** The read that is exactly `node`. */
export function metaReadOf(node: t.Node): MetaRead | undefined {
  const root = rootOf(node);
  const read = isImportMeta(root) ? metaReadAt(root) : undefined;
  return read?.node === node ? read : undefined;
}
