// What the engine adds to Babel's nodes. Between expansion and lowering, two nodes have a meaning of our own:
// a DoExpression is a block with a value, and a ReturnStatement with `jumpsTo` leaves that block with its value.
import type * as t from "@babel/types";
import type { InlinedAt } from "../measure/measurement";
import type { Target, Variable } from "./variable";

interface Bound {
  variable?: Variable;
  /** It may be read before it is initialised, so reading it can throw. */
  mayBeInTdz?: boolean;
  /** It is `early` if a module in an import cycle calls an exported function before this module has run. */
  mayBeInTdzInCycle?: boolean;
  /** It was written inside a type assertion, or in parentheses. */
  isWrapped?: boolean;
}
interface Jump {
  jumpsTo?: Target;
}
interface Jumpable {
  target?: Target;
}
interface VarScope {
  /** The variables that `var` declares here. */
  hoisted?: Variable[];
  isStrict?: boolean;
}
interface Nameable {
  /** The `.name` that it had where it was written, if that is known before it runs. */
  givenName?: string;
}
interface Hoistable {
  /** A top-level function should make it: it is a closure of a pasted body, or a lambda in a guarded member's fallback. */
  madeOutside?: boolean;
}
interface CallsFactory {
  /** The variables that may be the function which this JSX is compiled to call. */
  factories?: Variable[];
}
interface Hinted {
  /** The comments at its first argument that a bundler reads, such as `webpackChunkName`. */
  bundlerHints?: t.Comment[];
}
export interface TakesReference {
  /** Its callee or operand was a plain value, and must not turn into a method call or an unchecked global. */
  byValue?: boolean;
}

/* eslint-disable @typescript-eslint/no-empty-object-type -- these merge into Babel's interfaces */
declare module "@babel/types" {
  interface Identifier extends Bound {}
  interface JSXIdentifier extends Bound {}
  interface ThisExpression extends Bound {}
  interface Super extends Bound {}
  interface BreakStatement extends Jump {}
  interface ContinueStatement extends Jump {}
  interface ReturnStatement extends Jump {}
  interface BlockStatement extends Jumpable {
    /** It is empty, and the statements after it are the defaults and the body of a pasted async function. */
    opensAsyncBody?: boolean;
  }
  interface LabeledStatement extends Jumpable {}
  interface SwitchStatement extends Jumpable {}
  interface ForStatement extends Jumpable {}
  interface ForInStatement extends Jumpable {}
  interface ForOfStatement extends Jumpable {}
  interface WhileStatement extends Jumpable {}
  interface DoWhileStatement extends Jumpable {}
  interface Program extends VarScope {}
  interface StaticBlock extends VarScope {}
  interface TSModuleBlock extends VarScope {}
  interface FunctionDeclaration extends VarScope, Hoistable {
    /** Another module can reach it before the first statement of this one has run. */
    isExposed?: boolean;
  }
  interface FunctionExpression extends VarScope, Nameable, Hoistable {}
  interface ArrowFunctionExpression extends VarScope, Nameable, Hoistable {}
  interface ObjectMethod extends VarScope, Hoistable {}
  interface ClassMethod extends VarScope {}
  interface ClassPrivateMethod extends VarScope {}
  interface ClassExpression extends Nameable {
    self?: Variable;
  }
  interface ClassDeclaration {
    self?: Variable;
  }
  interface JSXOpeningElement extends CallsFactory {}
  interface JSXOpeningFragment extends CallsFactory {}
  interface DoExpression {
    /** It has awaited by the time that it ends, and its value is no promise. */
    isSettled?: boolean;
  }
  interface CallExpression extends TakesReference, Hinted {}
  interface NewExpression extends Hinted {}
  interface OptionalCallExpression extends TakesReference {}
  interface TaggedTemplateExpression extends TakesReference {}
  interface UnaryExpression extends TakesReference {}
  interface Decorator extends TakesReference {
    /** The variables that its metadata may name. */
    typeVariables?: Variable[];
  }
  interface TSEnumMember extends TakesReference {
    /** Its value was written inside a type assertion, which keeps a compiler from folding it. */
    isAsserted?: boolean;
  }
  interface VariableDeclarator extends TakesReference {}
}
/* eslint-enable @typescript-eslint/no-empty-object-type */

type Annotated = t.Node & { parent?: t.Node; owner?: InlinedAt };

export const COMMENT_PLACES = ["leadingComments", "innerComments", "trailingComments"] as const;

export type Call = t.CallExpression | t.OptionalCallExpression;
export type Member = t.MemberExpression | t.OptionalMemberExpression;
export type Lambda = t.ArrowFunctionExpression | t.FunctionExpression;

/** Only nodes of a source tree know their parent. */
export function parentOf(node: t.Node): t.Node | undefined {
  return (node as Annotated).parent;
}

export function setParent(node: t.Node, parent: t.Node | undefined): void {
  (node as Annotated).parent = parent;
}

/** Whether we made a node, as opposed to copying it. */
export function isGenerated(node: t.Node): boolean {
  return node.start === undefined;
}

export function inlinedAtOf(node: t.Node): InlinedAt | undefined {
  return (node as Annotated).owner;
}

export function setInlinedAt<N extends t.Node>(node: N, owner: InlinedAt | undefined): N {
  (node as Annotated).owner = owner;
  return node;
}
