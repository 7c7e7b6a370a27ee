import { gzipSync } from "node:zlib";
import { transformSync } from "@babel/core";
import { minify_sync as minify } from "terser";
import { binOf, createProject, type Project } from "../support/packed";
import { shop, sum } from "./support";

const names = ["helpers", "invoice", "main", "model", "search"];

const BUILD_WITH_BABEL = `
import { transformFileSync } from "@babel/core";
const options = { plugins: [["module:inline-ts/babel", JSON.parse(process.argv[2])]], presets: ["@babel/preset-typescript"] };
for (const name of ${JSON.stringify(names)}) transformFileSync(\`src/\${name}.ts\`, options);`;

let project: Project;
const reportIn = (file: string) => JSON.parse(project.read(file));

beforeAll(() => {
  project = createProject({ ...shop, "babel.mjs": BUILD_WITH_BABEL });
  project.stdoutOf([binOf("typescript", "tsc"), "--outDir", "plain", "--noCheck"]);
  project.stdoutOf([binOf("ts-patch", "tspc"), "--outDir", "inlined"], { env: { INLINE_TS_REPORT: "tsc.json" } });
});

describe.each([
  ["without the plugin", "plain", "bytesBefore", "gzipBefore"],
  ["with the plugin", "inlined", "bytesAfter", "gzipAfter"],
])("the files that tsc builds %s", (_, folder, bytes, gzip) => {
  const built = () => names.map((name) => project.read(`${folder}/${name}.js`));

  test("have exactly the report's sizes once they are printed compactly", () => {
    const { totals, files } = reportIn("tsc.json");
    const codes = built().map(
      (code) => transformSync(code, { configFile: false, compact: true, comments: false })!.code!,
    );
    const reported = names.map((name) => files.find(({ file }: { file: string }) => file === `src/${name}.ts`)[bytes]);
    expect(reported).toEqual(codes.map((code) => Buffer.byteLength(code)));
    expect(totals[bytes]).toBe(sum(reported));
    expect(totals[gzip]).toBe(sum(codes.map((code) => gzipSync(code).length)));
  });

  test("come within 3% of them by an unrelated printer", () => {
    const sizes = built().map((code) => Buffer.byteLength(minify(code, { compress: false, mangle: false }).code!));
    expect(Math.abs(sum(sizes) / reportIn("tsc.json").totals[bytes] - 1)).toBeLessThan(0.03);
  });
});

test("Babel reports the same as tsc, and a budget fails its process", () => {
  const run = project.node(["babel.mjs", '{ "report": "babel.json", "budget": "1%" }']);
  expect(reportIn("babel.json")).toEqual(reportIn("tsc.json"));
  expect(run.stderr).toContain("src/invoice.ts:5:3 error budget-exceeded");
  expect(run.status).toBe(1);
});

test("`inline-ts report` reports the same as tsc, and emits nothing", () => {
  expect(JSON.parse(project.stdoutOf([binOf("inline-ts"), "report", "--json"]))).toEqual(reportIn("tsc.json"));
  expect(project.exists("out")).toBe(false);
});

test("`inline-ts build` reports the same as tsc, and writes the same files", () => {
  project.stdoutOf([binOf("inline-ts"), "build", "--report=build.json"]);
  expect(reportIn("build.json")).toEqual(reportIn("tsc.json"));
  for (const name of names) expect(project.read(`out/${name}.js`)).toBe(project.read(`inlined/${name}.js`));
  expect(project.stdoutOf(["out/main.js"])).toContain("{ name: 'tea', price: 2, count: 1 } undefined");
});
