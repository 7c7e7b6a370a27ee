import { NAME } from "../shared/unplugin";

/** An error or warning for webpack, which would print its stack too. */
export function plainError(message: string): Error {
  return Object.assign(new Error(message), { name: NAME, stack: "" });
}
