import { cast } from "inline-ts";

export interface Page<T> {
  items: T[];
  next: string | null;
}

/** @inline @reified T */
export function parse<T>(json: string): T {
  return cast<T>(JSON.parse(json));
}

/** @inline @reified T */
export function parseItems<T>(json: string): T[] {
  return parse<Page<T>>(json).items;
}
