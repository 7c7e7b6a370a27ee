import { createRequire } from "node:module";
import { changedBindings } from "./bindings.mjs";

const { verify } = createRequire(import.meta.url)("../../dist/core/src/ir/verify.js");

/** What is wrong with the tree that the engine shows to `InlinerHost.inspect` after a pass. */
export function checkPass(pass, program) {
  const faults = [...verify(pass, program), ...(pass === "name" ? changedBindings(program) : [])];
  return faults.map((fault) => `after ${pass}, ${fault}`);
}
