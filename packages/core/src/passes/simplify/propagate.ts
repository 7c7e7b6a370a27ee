// `const a = x; const n = 2; f(a, n)`  →  `f(x, 2)`
import { isValidIdentifier } from "@babel/types";
import type * as t from "@babel/types";
import { temporaryOf, type DefUseInfo, type Usage } from "../../ir/def-use";
import { inlinedAtOf, setInlinedAt } from "../../ir/inlined-at";
import { statement } from "../../ir/build";
import { copyLiteral, isLiteral, LONGEST_REPEATED_STRING } from "../../syntax/constant";
import { isImmutable, isQuietRead } from "../../ir/effects";
import type { Variable } from "../../syntax/variable";
import { morph } from "../../syntax/walk";

const GENERIC_NAMES = /^(?:self|value|item|argument|result|_+)$/;

/** Whether any of the sorted positions is in a range. */
function hasBetween(positions: number[], start: number, end: number): boolean {
  let [low, high] = [0, positions.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (positions[middle] < start) low = middle + 1;
    else high = middle;
  }
  return positions[low] <= end;
}

/** Sloppy code may call a variable `yield` or `arguments`, which an inner function reads in its own way. */
function isSameEverywhere(name: string): boolean {
  return isValidIdentifier(name) && name !== "eval" && name !== "arguments";
}

function holdsUntilLastRead(defUse: DefUseInfo, init: t.Expression, usage: Usage): boolean {
  if (init.type === "StringLiteral") return init.value.length <= LONGEST_REPEATED_STRING || usage.reads.length === 1;
  if (isLiteral(init)) return true;
  if (init.type === "ThisExpression") return !init.mayBeInTdz && !usage.isCaptured;
  if (init.type !== "Identifier" || !isQuietRead(init) || !isSameEverywhere(init.name)) return false;
  const source = init.variable!;
  if (isImmutable(source)) return true;
  if (usage.isCaptured || !defUse.isPrivateTo(usage.home, source)) return false;
  return !hasBetween(defUse.of(source).writes, usage.declaredAt, usage.lastRead.end);
}

/** Replaces temporaries that only repeat a value, and drops those that nothing reads. Gives whether it did. */
export function propagate(defUse: DefUseInfo): boolean {
  let hasChanged = false;
  for (const declaration of defUse.temporaries) {
    const variable = temporaryOf(declaration)!;
    const usage = defUse.of(variable);
    const init = declaration.declarations[0].init!;
    if (usage.writes.length > 0 || usage.hasUseInTdz) continue;
    if (usage.reads.length === 0) morph(declaration, setInlinedAt(statement(init), inlinedAtOf(declaration)));
    else if (holdsUntilLastRead(defUse, init, usage)) {
      for (const read of usage.reads)
        morph(read, setInlinedAt({ ...copyLiteral(init), loc: read.loc }, inlinedAtOf(read)));
      if (init.type === "Identifier") transferReads(defUse, variable, init);
      declaration.declarations = [];
    } else continue;
    hasChanged = true;
  }
  return hasChanged;
}

/** Updates `defUse` now that the reads of `variable` read `gone`, its former initialiser. */
function transferReads(defUse: DefUseInfo, variable: Variable, gone: t.Identifier): void {
  const [source, copy] = [defUse.of(gone.variable!), defUse.of(variable)];
  // Of two temporaries, the later has the more telling name, such as that of a lambda's parameter.
  const isRenamed = gone.variable!.origin === "temporary" && !gone.variable!.needsName && !gone.variable!.isPinned;
  if (isRenamed && !GENERIC_NAMES.test(variable.name)) gone.variable!.name = variable.name;
  const index = source.reads.lastIndexOf(gone);
  if (index >= 0) source.reads.splice(index, 1);
  for (const read of copy.reads) source.reads.push(read);
  for (const user of copy.users) source.users.add(user);
}
