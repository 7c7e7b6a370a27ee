// Gives every variable a name under which all its uses find it. The user's names come first; ours get `$1`, `$2`, ….
import { isValidIdentifier, toIdentifier } from "@babel/types";
import { constEnumOf } from "../../analyze/const-enums";
import { reasons } from "../../diagnostics/texts/kept";
import { fileBehind } from "../../files/extensions";
import type { Bailouts } from "../../ir/bailouts";
import type { Module } from "../../syntax/module";
import type { Variable } from "../../syntax/variable";
import type { Clash } from "./clashes";
import type { NameScope, Scopes } from "./scopes";

/** Names that hosts give a meaning to, in code that they add later. */
const HOSTS_NAMES = "require exports module arguments eval undefined Object Symbol Promise Reflect".split(" ");

/** What decorator metadata writes for the built-in types. */
const METADATA_NAMES = ["Array", "BigInt", "Boolean", "Function", "Number", "String"];

export function validName(name: string): string {
  return isValidIdentifier(name) ? name : toIdentifier(name);
}

/** Who keeps a name that two want. */
function rankOf({ isPinned, origin }: Variable): number {
  return isPinned ? 2 : origin === "user" ? 1 : 0;
}

class Naming {
  readonly clashes: Clash[] = [];
  private readonly mustYield = new Set<Variable>();
  private readonly reserved = new Set(HOSTS_NAMES);
  private readonly written = new Set<string>();

  constructor(
    private readonly module: Module,
    scopes: Scopes,
  ) {
    const ofSource = [...module.variables, ...module.globals.values()];
    for (const variable of [...ofSource, ...scopes.declarers.keys(), ...scopes.top.through.keys()]) {
      if (variable.name.includes("$")) this.written.add(variable.name);
      // A function in a sloppy block is hoisted unless a `let` of its name is in the way.
      if (variable.kind === "function" && variable.isPinned && !variable.isTopLevel) this.reserved.add(variable.name);
    }
    for (const name of module.hasDecorators ? METADATA_NAMES : []) this.reserved.add(name);
    // A compiler option may make any import the factory of JSX.
    for (const { name } of module.hasJsx ? module.imports.keys() : []) this.reserved.add(name);
  }

  /** An outer variable steps aside for an inner one of a higher rank. */
  findYielding(scope: NameScope): void {
    const ranks = new Map<string, number>();
    for (const variable of scope.own)
      ranks.set(variable.name, Math.max(rankOf(variable), ranks.get(variable.name) ?? 0));
    for (const variable of ranks.size > 0 ? scope.rivals() : []) {
      if ((ranks.get(variable.name) ?? 0) > rankOf(variable)) this.mustYield.add(variable);
    }
    for (const child of scope.children) this.findYielding(child);
  }

  private isUnfit(variable: Variable, scope: NameScope): boolean {
    if (this.mustYield.has(variable)) return true;
    if (variable.origin === "user") return false;
    const { hasEval, hasDecorators, typeNames, globals } = this.module;
    return (
      hasEval ||
      this.reserved.has(variable.name) ||
      // Decorator metadata turns the names in types into values.
      ((!scope.parent || hasDecorators) && typeNames.has(variable.name)) ||
      (!scope.parent && globals.has(variable.name))
    );
  }

  nameAll(scope: NameScope): void {
    if (scope.own.size > 0) this.nameOwn(scope);
    for (const child of scope.children) this.nameAll(child);
  }

  private nameOwn(scope: NameScope): void {
    const taken = new Set(scope.rivals().map(({ name }) => name));
    const counts = new Map<string, number>();
    for (const variable of [...scope.own].sort((a, b) => rankOf(b) - rankOf(a))) {
      if (variable.isPinned) {
        if (taken.has(variable.name)) this.clashes.push({ scope, variable });
      } else {
        if (variable.origin !== "user") variable.name = validName(variable.name);
        // Svelte keeps the names that start with `$` for itself.
        if (variable.origin !== "user" && /\.svelte(?:\.[jt]s)?$/.test(fileBehind(this.module.source.file)))
          variable.name = variable.name.replace(/^\$/, "_$$");
        // Other scripts, which we may have compiled too, see the top level.
        if (!scope.parent && this.module.sharesTopLevel) variable.name += `$${this.module.source.id}`;
        const base = variable.name;
        if (taken.has(base) || this.isUnfit(variable, scope)) {
          let count = counts.get(base) ?? 0;
          do variable.name = `${base}$${++count}`;
          while (taken.has(variable.name) || this.written.has(variable.name));
          counts.set(base, count);
        }
      }
      taken.add(variable.name);
    }
  }
}

/** Gives the clashes that no renaming fixes. */
export function nameVariables(module: Module, scopes: Scopes, bailouts: Bailouts): Clash[] {
  for (const [variable, inlinedAt] of scopes.top.through) {
    if (variable.kind === "global" || bailouts.bailOut(inlinedAt, reasons.outOfScope(variable.name))) continue;
    // A `declare const enum` leaves nothing behind.
    if (!constEnumOf(variable.original)) throw new Error(`\`${variable.name}\` has lost its declaration`);
  }
  const naming = new Naming(module, scopes);
  naming.findYielding(scopes.top);
  naming.nameAll(scopes.top);
  return naming.clashes;
}
