// Which inline methods, getters or setters a property access may mean.
// The checker is asked only if the syntax does not say.
import type * as t from "@babel/types";
import type { Evidence, MemberOrigin } from "../types/oracle";
import { parentOf, type Member } from "../syntax/annotations";
import { bindsThis, isClass, isFunction, keyName, memberName, parametersOf } from "../syntax/kinds";
import { spanOf, type Module } from "../syntax/module";
import { Variable } from "../syntax/variable";
import { inlineFunctionsOf, type InlineFunction } from "./inline-functions";
import { constHolding, constructorIn, nameOfHolder, type Holder } from "./markable";
import { meaningOf } from "./meaning";
import { perCompilation, type Compilation } from "./compilation";
import { isBuiltIn } from "./array-methods";

export type InlineMember = Partial<Record<"method" | "get" | "set", InlineFunction>>;

export interface MemberUse {
  candidates: InlineMember[];
  /** Whether the member is inline in every type that the receiver may have. */
  isComplete: boolean;
  evidence: Evidence;
}

/** Each costs a guard and a copy of the lambdas. */
export const MOST_CANDIDATES = 4;

export type { Holder };

/** A function that is assigned to a prototype has no `kind`. */
export const kindOf = ({ node }: InlineFunction): string => (node as t.ClassMethod).kind ?? "method";

export function isStatic(node: t.Node): boolean {
  return node.type === "StaticBlock" || !!(node as t.ClassMethod).static;
}

function entriesOf(holder: Holder): t.Node[] {
  if (holder.type === "AssignmentExpression") return [holder.right];
  return holder.type === "ObjectExpression" ? holder.properties : holder.body.body;
}

function nameOfEntry(entry: t.Node): string | undefined {
  return "key" in entry ? keyName(entry.key, (entry as t.ClassMethod).computed) : undefined;
}

/** The class that gives a `#name` its meaning at a place. */
export function classDeclaring(name: string, place: t.Node): t.Class | undefined {
  const parent = parentOf(place);
  const declares = parent?.type === "ClassBody" && parent.body.some((entry) => nameOfEntry(entry) === name);
  return declares ? (parentOf(parent) as t.Class) : parent && classDeclaring(name, parent);
}

/** The function, field or static block whose `this` a place sees, or the program. */
export function thisHolderOf(place: t.Node): t.Node {
  const parent = parentOf(place);
  if (!parent) return place;
  return bindsThis(parent, place) ? parent : thisHolderOf(parent);
}

/** The variable that holds a class or an object literal. */
export function variableHolding(holder: Holder): t.Identifier["variable"] {
  if (holder.type === "AssignmentExpression") return constructorIn(holder);
  return holder.type === "ClassDeclaration" ? holder.id?.variable : constHolding(holder);
}

/** Whether something later in the same class or object takes the member's place. */
export function isShadowed(fn: InlineFunction): boolean {
  return entriesOf(fn.holder!).some((entry) => {
    if (entry === fn.node || isStatic(entry) !== isStatic(fn.node) || entry.type.startsWith("TS")) return false;
    const isLater = entry.start! > fn.node.start!;
    if (entry.type === "SpreadElement") return isLater;
    if (nameOfEntry(entry) !== fn.name) return false;
    const kinds = [(entry as t.ClassMethod).kind, (fn.node as t.ClassMethod).kind];
    return !(kinds.includes("get") && kinds.includes("set")) && (isLater || entry.type.endsWith("Property"));
  });
}

function group(members: InlineFunction[]): InlineMember | undefined {
  const entries = members.filter((fn) => !isShadowed(fn)).map((fn) => [kindOf(fn), fn]);
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

function isReceiverItsHolder(receiver: t.Node, fn: InlineFunction): boolean {
  const holder = fn.holder!;
  if (receiver.type === "ThisExpression") {
    const entry = thisHolderOf(receiver);
    const hasOwnThisType = isFunction(entry) && parametersOf(entry) !== entry.params;
    return !hasOwnThisType && entriesOf(holder).includes(entry) && isStatic(entry) === isStatic(fn.node);
  }
  if (receiver.type !== "Identifier" || (holder.type !== "ObjectExpression" && !isStatic(fn.node))) return false;
  const { variable } = receiver;
  return (
    (variable === variableHolding(holder) && !variable?.isWritten) || (isClass(holder) && variable === holder.self)
  );
}

export function membersAt(compilation: Compilation, origin: MemberOrigin | undefined, name: string): InlineFunction[] {
  const source = origin && compilation.view.sourceAt(origin.file);
  const module = source && compilation.moduleOf(source);
  if (!module) return [];
  return inlineFunctionsOf(module).members.filter((fn) => {
    if (origin.keyStarts.length > 0) return origin.keyStarts.includes(fn.nameNode.start!);
    const holder = variableHolding(fn.holder!);
    const isDefault = parentOf(fn.holder!)?.type === "ExportDefaultDeclaration";
    const ownerName = fn.isInferred
      ? nameOfHolder(fn.holder!)
      : holder?.isTopLevel
        ? holder.name
        : isDefault
          ? "default"
          : undefined;
    return fn.name === name && ownerName === (origin.ownerName ?? "default") && isStatic(fn.node) === origin.isStatic;
  });
}

const reachableNames = perCompilation((compilation, module: Module) =>
  compilation.view.inlineMemberNames(module.source),
);

export function mayBeInlineMember(compilation: Compilation, name: string, module: Module): boolean {
  if (!module.source.package) return reachableNames(compilation, module).has(name);
  return module !== compilation.current && module.source.package.methodNames.includes(name);
}

const sole = (member: InlineMember | undefined): MemberUse | undefined =>
  member && { candidates: [member], isComplete: true, evidence: member.method?.isInferred ? "guessed" : "declared" };

/** No type leads to a function that the project assigns to a prototype, so its name alone makes it a candidate. */
function assignedMethodsNamed(compilation: Compilation, name: string, from: Module): MemberUse | undefined {
  const sources = compilation.view.modulesWithMember(from.source, name);
  const modules = sources.flatMap(
    (source) => (!source.package && source.text.includes(`.prototype.${name}`) && compilation.moduleOf(source)) || [],
  );
  const candidates = modules
    .flatMap((module) => inlineFunctionsOf(module).members)
    .flatMap((fn) => (fn.name === name && fn.holder!.type === "AssignmentExpression" ? { method: fn } : []));
  return candidates.length > 0 ? { candidates, isComplete: true, evidence: "guessed" } : undefined;
}

const resolve = perCompilation((compilation, member: Member, module: Module, name: string): MemberUse | undefined => {
  const own = inlineFunctionsOf(module).members.filter((fn) => fn.name === name);
  if (member.property.type === "PrivateName") {
    const holder = classDeclaring(name, member);
    return sole(group(own.filter((fn) => fn.holder === holder)));
  }
  const bySyntax = own.filter((fn) => isReceiverItsHolder(member.object, fn));
  if (bySyntax.length > 0) return sole(group(bySyntax));
  // The checker does not read the code of packages.
  if (module.source.package || meaningOf(compilation, member.object, module)) return undefined;
  const { origins = [], evidence = "guessed" } = compilation.oracle().memberAt(spanOf(module, member.property)) ?? {};
  // A reified member cannot work as a call.
  const isMeant = (fn: InlineFunction): boolean =>
    fn.reified.length > 0 || !compilation.view.isSwappedOut(fn.module.source);
  const found = origins.map((origin) => group(membersAt(compilation, origin, name).filter(isMeant)));
  const distinct = new Map(found.flatMap((it) => (it ? [[Object.values(it)[0], it] as const] : [])));
  if (distinct.size === 0) return assignedMethodsNamed(compilation, name, module);
  const isInferred = [...distinct.keys()].some((fn) => fn.isInferred);
  return {
    candidates: [...distinct.values()],
    isComplete: found.every(Boolean),
    evidence: isInferred ? "guessed" : evidence,
  };
});

export function memberUseOf(compilation: Compilation, member: Member, module: Module): MemberUse | undefined {
  const name = member.computed ? undefined : memberName(member);
  if (name === undefined || isBuiltIn(module)) return undefined;
  const isCandidate = name.startsWith("#")
    ? inlineFunctionsOf(module).members.length > 0
    : mayBeInlineMember(compilation, name, module);
  return isCandidate ? resolve(compilation, member, module, name) : undefined;
}

/** The member that the receiver's declared type names. Only such a use can be an error. */
export function declaredMemberOf(compilation: Compilation, member: Member, module: Module): InlineMember | undefined {
  const use = memberUseOf(compilation, member, module);
  return use?.evidence === "declared" ? use.candidates[0] : undefined;
}

/** The candidates' methods, getters or setters. */
export function functionsOf({ candidates }: MemberUse, kind: keyof InlineMember): InlineFunction[] {
  return candidates.flatMap((candidate) => candidate[kind] ?? []);
}

/** The class or `const` object that a name stands for, as its variable in the module that declares it. */
export function holderNamedBy(compilation: Compilation, node: t.Node, from: Module): [Variable, Module] | undefined {
  const local = node.type === "Identifier" ? node.variable : undefined;
  const imported = local && from.imports.get(local);
  const origin = imported && compilation.view.resolveImport(from.source, imported.specifier, imported.name);
  const module = origin && "source" in origin ? compilation.moduleOf(origin.source) : from;
  const variable = origin && "source" in origin ? module?.exports.get(origin.name) : local;
  return module && variable instanceof Variable ? [variable, module] : undefined;
}
