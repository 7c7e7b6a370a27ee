import type * as t from "@babel/types";
import { block } from "./build";

/** What one top-level statement becomes. Only changed units are printed; the others keep their text. */
export interface Unit {
  /** Absent for code that we add. */
  source?: t.Statement;
  /** A container for the statements. It is not printed, so they are in the scope of the module. */
  holder: t.BlockStatement;
  isChanged: boolean;
  /** It holds the source statement itself, which no pass may touch. */
  isUncopied?: boolean;
}

export function addedUnit(statements: t.Statement[]): Unit {
  return { holder: block(statements), isChanged: true };
}

export function programOf(source: t.Program, units: Unit[]): t.Program {
  const body = units.flatMap(({ holder }) => holder.body);
  const { directives, sourceType, interpreter } = source;
  return { type: "Program", body, directives, sourceType, interpreter };
}

export function copiedUnits(units: Unit[]): Unit[] {
  return units.filter(({ isUncopied }) => !isUncopied);
}
