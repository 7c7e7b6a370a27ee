// The flags that only nodes of the working tree have. verify.ts says what else that tree may hold.
import type * as t from "@babel/types";
import "../syntax/annotations";

interface Nameable {
  /** The `.name` that it had where it was written, if that is known before it runs. */
  givenName?: string;
}
interface Hoistable {
  /** A top-level function should make it: it is a closure of a pasted body, or a lambda in a guarded member's fallback. */
  madeOutside?: boolean;
}
export interface Calling {
  /** Its callee was a plain value. If that becomes `a.b` or `eval`, it must not get a `this` or be a direct `eval`. */
  hasNoReceiver?: boolean;
}
interface Guarding {
  /** It is a guard, which an instance of this class passes unless it was patched, and one of any other class fails. */
  confirms?: t.Node;
}
/** What `new` does for a sealed class whose constructor only stores values. */
export interface Layout {
  holder: t.Class;
  /** A field has the argument at `position`. With no position, or for `undefined`, it has `literal`. */
  fields: Map<string, { position?: number; literal?: t.Expression }>;
  /** The other properties that its instances have. */
  members: Map<string, "method" | "other">;
}
interface Initializing {
  /** TypeScript could not fold its value into an enum as it was written, and must not after expansion. */
  mustNotFold?: boolean;
}

/* eslint-disable @typescript-eslint/no-empty-object-type -- these merge into Babel's interfaces */
declare module "@babel/types" {
  interface BlockStatement {
    /** It is empty, and the statements after it are the defaults and the body of a pasted async function. */
    opensAsyncBody?: boolean;
  }
  interface DoExpression {
    /** It has awaited by the time that it ends, and its value is no promise. */
    isSettled?: boolean;
  }
  interface UnaryExpression {
    /** Its operand was a plain value: `delete` must not come to remove a property, nor `typeof` to excuse a global. */
    hasValueOperand?: boolean;
  }
  interface NewExpression {
    layout?: Layout;
  }
  interface MemberExpression {
    /** It reads the method that guards go on to test. */
    isLookup?: boolean;
    /** It reads a constant export of a namespace. Saving that namespace would keep all its exports in a bundle. */
    isFixedExport?: boolean;
    /** It reads from a value that exists anyway, in the place of an object that is not made. */
    readsRealCase?: boolean;
  }
  interface LogicalExpression extends Guarding {}
  interface BinaryExpression extends Guarding {}
  interface FunctionDeclaration extends Hoistable {}
  interface FunctionExpression extends Nameable, Hoistable {}
  interface ArrowFunctionExpression extends Nameable, Hoistable {}
  interface ObjectMethod extends Hoistable {}
  interface ClassExpression extends Nameable {}
  interface CallExpression extends Calling {}
  interface OptionalCallExpression extends Calling {}
  interface TaggedTemplateExpression extends Calling {}
  interface Decorator extends Calling {}
  interface TSEnumMember extends Initializing {}
  interface VariableDeclarator extends Initializing {}
}
/* eslint-enable @typescript-eslint/no-empty-object-type */

/** The name of the top-level functions that make the closures which are `madeOutside`. */
export const FACTORY_NAME = "__inline_closure";

/** Whether we made a node, as opposed to copying it. */
export function isGenerated(node: t.Node): boolean {
  return node.start === undefined;
}
