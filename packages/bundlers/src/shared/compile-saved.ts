import type { AsyncSession, FileHints, Resolver, SavedResult } from "@inline-ts/core";
import { readText } from "./module-id";

/** Expands a file as it is on the disk, which is read only if no earlier result holds. Gives nothing if it cannot be. */
export async function compileSaved(
  session: AsyncSession,
  file: string,
  resolver: Resolver,
  hints: FileHints,
): Promise<SavedResult | undefined> {
  const known = await session.recall(file, resolver, hints);
  const text = known ? undefined : readText(file);
  if (text === undefined) return known;
  const result = await session.compile(text, file, resolver, hints);
  return result.code === text ? { ...result, code: undefined } : result;
}
