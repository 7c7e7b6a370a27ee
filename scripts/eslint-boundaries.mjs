// The lint rule that keeps the source in shape: the layers of the engine, no cycles between folders, and workspaces
// that meet only at their entry points. Imports of types and lazy `require`s count like any other.
import fs from "node:fs";
import { isBuiltin } from "node:module";
import path from "node:path";
import ts from "typescript";
import { entries, manifests, packagesFolder } from "./workspaces.mjs";

/** The parts of `packages/core/src`. Each may import only those before it. */
const LAYERS = [
  ["api"],
  ["base"],
  ["diagnostics", "options"],
  ["files"],
  ["syntax"],
  ["policy"],
  ["ir"],
  ["graph"],
  ["types"],
  ["analyze"],
  ["passes"],
  ["measure"],
  ["report"],
  ["driver"],
  ["host"],
  ["index", "internal"],
];

/** A file as its folders and its name, from `packages/`: `["core", "src", "ir", "build.ts"]`. */
const partsOf = (file) => path.relative(packagesFolder, file).split(path.sep);
const layerOf = (name) => LAYERS.findIndex((layer) => layer.includes(path.basename(name, ".ts")));
const importsIn = (text) => ts.preProcessFile(text, true, true).importedFiles;

/** The source file that an import names, if it is one of ours. */
function targetOf(specifier, importer) {
  if (!specifier.startsWith(".")) return entries.get(specifier);
  const stem = path.resolve(path.dirname(importer), specifier).replace(/\.js$/, "");
  return [`${stem}.ts`, path.join(stem, "index.ts")].find((file) => fs.existsSync(file));
}

/** An import as an edge between two entries of one folder: `a/b/c.ts` to `a/d.ts` is one from `a/b` to `a/d.ts`. */
function edgeOf(from, to) {
  const fork = from.findIndex((part, index) => part !== to[index]);
  return [from, to].map((parts) => parts.slice(0, fork + 1).join("/"));
}

function readEdges() {
  const edges = new Map();
  for (const workspace of manifests.keys()) {
    const folder = path.join(packagesFolder, workspace, "src");
    for (const name of fs.readdirSync(folder, { recursive: true }).filter((name) => name.endsWith(".ts"))) {
      const file = path.join(folder, name);
      for (const { fileName } of importsIn(fs.readFileSync(file, "utf8"))) {
        const target = targetOf(fileName, file);
        if (!target) continue;
        const [from, to] = edgeOf(partsOf(file), partsOf(target));
        edges.set(from, (edges.get(from) ?? new Set()).add(to));
      }
    }
  }
  return edges;
}

let edges;

/** The shortest way from `start` to `end`, if there is one. */
function routeBetween(start, end) {
  edges ??= readEdges();
  const routes = new Map([[start, [start]]]);
  for (const [node, route] of routes) {
    for (const next of edges.get(node) ?? []) if (!routes.has(next)) routes.set(next, [...route, next]);
  }
  return routes.get(end);
}

function entryFault(specifier, from, to) {
  if (specifier.startsWith(".")) {
    return to && to[0] !== from[0] && `This goes past the entry points of ${to[0]}. Import the workspace by its name.`;
  }
  if (isBuiltin(specifier)) return undefined;
  if (specifier.startsWith("@inline-ts/") && !to) return `${specifier} is not one of the entry points of a workspace.`;
  const [name] = /^(?:@[^/]+\/)?[^/]+/.exec(specifier);
  const { dependencies, devDependencies } = manifests.get(from[0]);
  return !{ ...dependencies, ...devDependencies }[name] && `List ${name} in packages/${from[0]}/package.json.`;
}

function layerFault([workspace, , layer, pass], [otherWorkspace, , otherLayer, otherPass]) {
  if (workspace !== "core" || otherWorkspace !== "core") return undefined;
  const unknown = [layer, otherLayer].find((name) => layerOf(name) < 0);
  if (unknown) return `${unknown} is in no layer. Give it one in scripts/eslint-boundaries.mjs.`;
  if (layerOf(otherLayer) > layerOf(layer)) return `${layer} may not import ${otherLayer}, which is a later layer.`;
  const isOtherPass = layer === "passes" && otherLayer === "passes" && pass !== otherPass;
  return isOtherPass && `The pass ${pass} may not import the pass ${otherPass}.`;
}

function cycleFault(from, to) {
  const [start, end] = edgeOf(from, to);
  // The files of one folder may import one another.
  if (start.endsWith(".ts") && end.endsWith(".ts")) return undefined;
  // A cycle between layers is reported at the one import that goes against them.
  if (from[0] === "core" && to[0] === "core" && layerOf(from[2]) !== layerOf(to[2])) return undefined;
  const back = routeBetween(end, start);
  return back && `This closes a cycle between folders: ${[start, ...back].join(" → ")}.`;
}

export const boundaries = {
  meta: { type: "problem" },
  create: ({ filename, sourceCode, report }) => ({
    Program() {
      const from = partsOf(filename);
      for (const { fileName: specifier, pos } of importsIn(sourceCode.text)) {
        const target = targetOf(specifier, filename);
        const to = target && partsOf(target);
        const message = entryFault(specifier, from, to) || (to && (layerFault(from, to) || cycleFault(from, to)));
        if (message) report({ message, loc: sourceCode.getLocFromIndex(pos) });
      }
    },
  }),
};
