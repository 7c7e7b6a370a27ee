import { walk } from "../fuzz/syntax.mjs";
import { changedBindings } from "./bindings.mjs";

/** What is wrong with the tree that the engine shows to `InlinerHost.inspect` after a pass. */
export function checkPass(pass, program) {
  const faults = [...sharedNodes(program), ...(pass === "name" ? changedBindings(program) : [])];
  return faults.map((fault) => `after ${pass}, ${fault}`);
}

function sharedNodes(program) {
  const seen = new Set();
  const faults = [];
  walk(program, (node, ancestors) => {
    if (seen.has(node)) faults.push(`a ${node.type} stands twice in the tree, once in a ${ancestors.at(-1).type}`);
    seen.add(node);
  });
  return faults;
}
