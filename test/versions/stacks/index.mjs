// The stacks that are tried with edits. Each build is a function of a `Stack`.
import * as builders from "./builders.mjs";
import * as bun from "./bun.mjs";
import * as components from "./components.mjs";
import * as jest from "./jest.mjs";
import * as metro from "./metro.mjs";
import * as next from "./next.mjs";
import * as node from "./node.mjs";

const all = [next, node, bun, components, metro, jest, builders];

export const builds = Object.assign({}, ...all.map((stack) => stack.builds));
export const installations = Object.assign({}, ...all.map((stack) => stack.installations));
