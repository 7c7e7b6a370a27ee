// What parsing and binding add to Babel's nodes. Copies in the working tree keep these, and gain those of ir/annotations.
import type * as t from "@babel/types";
import type { Target, Variable } from "./variable";

interface Bound {
  variable?: Variable;
  /** It may be in its temporal dead zone (TDZ), so reading it can throw. */
  mayBeInTdz?: boolean;
  /** It is in its TDZ if a module in an import cycle calls an exported function before this module has run. */
  mayBeInTdzInCycle?: boolean;
  /** The same two cases for a `var` that is set once, which then reads as `undefined`. */
  mayBeUnset?: "always" | "in a cycle";
  /** It is assigned to where it stands, outside a declaration. */
  isAssigned?: boolean;
  /** It was written inside a type assertion, or in parentheses. */
  isWrapped?: boolean;
  /** It names an imported type, and the module declares a value of the same name. */
  isShadowedImport?: boolean;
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
interface CallsFactory {
  /** The variables that may be the function which this JSX is compiled to call. */
  factories?: Variable[];
}
interface Hinted {
  /** The comments at its first argument that a bundler reads, such as `webpackChunkName`. */
  bundlerHints?: t.Comment[];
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
  interface BlockStatement extends Jumpable {}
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
  interface FunctionDeclaration extends VarScope {
    /** Another module can reach it before the first statement of this one has run. */
    isExposed?: boolean;
  }
  interface FunctionExpression extends VarScope {}
  interface ArrowFunctionExpression extends VarScope {}
  interface ObjectMethod extends VarScope {}
  interface ClassMethod extends VarScope {}
  interface ClassPrivateMethod extends VarScope {}
  interface ClassExpression {
    self?: Variable;
  }
  interface ClassDeclaration {
    self?: Variable;
  }
  interface JSXOpeningElement extends CallsFactory {}
  interface JSXOpeningFragment extends CallsFactory {}
  interface CallExpression extends Hinted {}
  interface NewExpression extends Hinted {}
  interface Decorator {
    /** The variables that its metadata may name. */
    typeVariables?: Variable[];
  }
  interface TSEnumMember {
    /** Its value was written inside a type assertion, which keeps a compiler from folding it. */
    isAsserted?: boolean;
  }
}
/* eslint-enable @typescript-eslint/no-empty-object-type */

type Annotated = t.Node & { parent?: t.Node };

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
