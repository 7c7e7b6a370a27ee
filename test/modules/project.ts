// A project on the disk with a module graph over it.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { createModuleGraph } from "../../dist/core/src/graph/index";
import { readOptions } from "../../dist/core/src/options/index";

export const EACH = "/** @inline */\nexport function each(xs, f) { for (const x of xs) f(x); }\n";

const roots: string[] = [];
afterAll(() => roots.forEach((root) => fs.rmSync(root, { recursive: true, force: true })));

/** `host` is a function of the project's `at`, which makes paths absolute. */
export function graphOf(files, { options = {}, host = (_at) => ({}) } = {}) {
  const root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "module graph-")));
  roots.push(root);
  const at = (file) => path.join(root, file);
  const short = (file) => path.relative(root, file).replaceAll(path.sep, "/");
  const write = (files) => {
    for (const [file, content] of Object.entries(files)) {
      fs.mkdirSync(path.dirname(at(file)), { recursive: true });
      const isText = typeof content === "string" || Buffer.isBuffer(content);
      fs.writeFileSync(at(file), isText ? content : JSON.stringify(content));
    }
  };
  const link = (target, file) => {
    fs.mkdirSync(path.dirname(at(file)), { recursive: true });
    fs.symlinkSync(at(target), at(file), "junction");
  };
  write({ "package.json": { name: "app", type: "module" }, "main.ts": "", ...files });

  const graph = createModuleGraph(readOptions(options), { cwd: root, ...host(at) });
  const view = (file = "main.ts", code = fs.readFileSync(at(file), "utf8")) => graph.view(code, at(file));
  return {
    root,
    at,
    short,
    write,
    link,
    graph,
    view,
    /** The origin as `file#name`, with ` (unforwarded)` if its hidden exports do not arrive. */
    follow(specifier, name, file = "main.ts") {
      const seen = view(file);
      const origin = seen.resolveImport(seen.source, specifier, name);
      if (!origin || "marker" in origin) return origin && `marker ${origin.marker}`;
      return `${short(origin.source.file)}#${origin.name}${origin.forwardsHiddenExports ? "" : " (unforwarded)"}`;
    },
    needsWork: (code, file = "main.ts") => view(file, code).mayNeedWork(),
    dependencies: (file = "main.ts") => view(file).dependencies().map(short).sort(),
  };
}
