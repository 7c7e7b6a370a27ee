import { execFileSync } from "node:child_process";
import { transformSync } from "esbuild";
import { createInliner } from "../../dist/core/src";
import { createSidecar } from "../../dist/core/src/graph/library/write";
import { graphOf } from "../modules/project";

const BAG = `export class Bag {
  #items = [1, 2];
  #walks = 0;
  /** @inline */ each(visit) { this.#walks++; for (const item of this.#items) visit(item, this.#walks); }
}`;

const TYPES = `export declare class Bag {
  #private;
  /** @inline */ each(visit: (item: number, walks: number) => void): void;
}`;

const MAIN = `import { outer } from "inline-ts";
import { Bag } from "kit";
/** @param {Bag} bag */
function first(bag) { bag.each((item, walks) => outer.return([item, walks])); }
const bag = new Bag();
console.log(JSON.stringify([first(bag), first(bag), Reflect.ownKeys(bag)]));`;

const mangled = (code) => transformSync(code, { mangleProps: /^_|\$/ }).code;

test("a member of a library reaches its private names from the user's code, though properties are renamed", () => {
  const manifest = { name: "kit", type: "module", main: "bag.js", types: "bag.d.ts" };
  const project = graphOf({
    "kit/bag.js": BAG,
    "kit/package.json": manifest,
    "node_modules/kit/package.json": manifest,
    "node_modules/kit/bag.d.ts": TYPES,
    "app.js": MAIN,
  });
  const source = { file: project.at("kit/bag.js"), text: BAG };
  const built = createInliner({ library: true }, { cwd: project.at("kit") }).transform(BAG, source.file).code;
  const text = mangled(built);
  const sidecar = createSidecar(source, { file: "node_modules/kit/bag.js", text }, {}, project.at("kit"));
  project.write({ "node_modules/kit/bag.js": text, [sidecar.file]: sidecar.text });

  const { code, diagnostics } = createInliner({}, { cwd: project.root }).transform(MAIN, project.at("app.js"));
  expect(diagnostics).toEqual([]);
  project.write({ "out.js": mangled(code) });
  expect(String(execFileSync(process.execPath, [project.at("out.js")])).trim()).toBe("[[1,1],[1,2],[]]");
});
