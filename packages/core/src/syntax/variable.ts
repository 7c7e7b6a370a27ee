import type * as t from "@babel/types";

export type Reference = t.Identifier | t.JSXIdentifier;

/** `self` is the name that a class or a function expression has inside itself. */
export type VariableKind = "global" | "import" | "var" | "let" | "const" | "param" | "function" | "class" | "self";

/** One binding. Identifiers point at it, so code can move freely and get its names last. */
export class Variable {
  /** Whether the user wrote it where it stands, it came with pasted code, or it only carries a value and may go. */
  origin: "user" | "pasted" | "temporary" = "user";
  /** The node whose scope holds it. Only variables of a source tree have one. */
  scope: t.Node | undefined = undefined;
  declarations: t.Identifier[] = [];
  references: Reference[] = [];
  isTopLevel = false;
  isExported = false;
  /** It may get another value after its first. */
  isWritten = false;
  /** A `var` that only its declaration assigns to, which runs once each time that its scope does. */
  isSetOnce = false;
  /** Something that we cannot see may read or write it: `eval`, another script, a mapped `arguments`. */
  isVolatile = false;
  /** It is also a property, of a namespace or of the global object, and may be replaced through that. */
  isProperty = false;
  /** Its name is observable, so it is never renamed. */
  isPinned = false;
  /** It stands where no other expression can, as a JSX tag does. */
  needsName = false;
  /** For a variable of the output: the one in the source that it is a copy of. */
  original: Variable | undefined = undefined;
  /** For the name of a class inside itself: the variable that the declaration makes. */
  outside: Variable | undefined = undefined;
  /** For the import of a hidden export: the binding that it stands for, in its own module. */
  foreign: Variable | undefined = undefined;
  /** It stands for a part of an object that is not made. */
  isPart = false;
  /** For a variable that says which of several such objects is meant: the numbers that it may have. */
  tags: number[] | undefined = undefined;

  constructor(
    public name: string,
    public kind: VariableKind,
  ) {}

  copy(origin: Variable["origin"]): Variable {
    const copy = new Variable(this.name, this.kind);
    copy.origin = origin;
    copy.original = this;
    copy.isTopLevel = this.isTopLevel;
    copy.isExported = this.isExported;
    copy.isWritten = this.isWritten;
    copy.isVolatile = this.isVolatile;
    copy.isProperty = this.isProperty;
    copy.isPinned = this.isPinned;
    copy.needsName = this.needsName;
    return copy;
  }
}

export function temporary(name: string, kind: "const" | "let" = "const"): Variable {
  const variable = new Variable(name, kind);
  variable.origin = "temporary";
  variable.isWritten = kind === "let";
  return variable;
}

export function pastedVariable(name: string, kind: VariableKind): Variable {
  return Object.assign(new Variable(name, kind), { origin: "pasted" });
}

export function globalVariable(name: string): Variable {
  const variable = new Variable(name, "global");
  variable.isPinned = true;
  return variable;
}

/** Where a jump goes: a loop, a switch or a block. Labels are made from these last. */
export interface Target {
  name: string;
  /** The statement in a source tree, or the call of a marker. */
  node?: t.Node;
}
