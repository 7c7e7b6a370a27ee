import { createProject, type Project } from "../support/packed";
import { app, copiesIn, inlineTs, MAIN, TWICE } from "./support";

describe("check", () => {
  let project: Project;
  beforeAll(() => {
    const caller = 'import { big } from "./big.js";\nbig(() => {});\nbig(() => {});\nbig(() => {});';
    project = createProject({
      "tsconfig.json": app["tsconfig.json"],
      "src/add.ts": "/** @inline */\nexport const add = (a: number, b: number) => a + b;",
      "src/big.ts": `/** @inline */\nexport function big(f: () => void) { f(); ${"Math.max(1, 2, 3);".repeat(25)} }`,
      "src/one.ts": caller,
      "src/two.ts": caller,
    });
  });

  test("shows notes, counts a large function over all files, and emits nothing", () => {
    const { status, stdout } = inlineTs(project, "check");
    expect(stdout).toContain("src/add.ts:2:14 info nothing-to-inline");
    expect(stdout).toMatch(/src\/big.ts:2:17 info large-inline-function: .* expanded 6 times/);
    expect(stdout).toContain("Checked 4 files: 2 notes.");
    expect(status).toBe(0);
    expect(project.exists("out")).toBe(false);
  });

  test("--json prints the diagnostics alone, TypeScript's too, at the levels that flags set", () => {
    project.write({ "src/wrong.ts": "export const n: string = 1;" });
    const levels = "--diagnostic nothing-to-inline=warn --diagnostic large-inline-function=off";
    const { status, stdout } = inlineTs(project, `check --json ${levels} --report`);
    expect(JSON.parse(stdout)).toMatchObject([
      { code: "nothing-to-inline", severity: "warn", file: project.path("src/add.ts"), line: 2, column: 14 },
      { code: "TS2322", severity: "error", file: project.path("src/wrong.ts"), line: 1, column: 14 },
    ]);
    expect(status).toBe(1);
  });
});

describe("expand", () => {
  let project: Project;
  beforeAll(
    () => void (project = createProject({ ...app, "src/main.ts": `${MAIN}twice(() => console.log("more"));` })),
  );

  test("prints what a file becomes, with its types", () => {
    const { status, stdout } = inlineTs(project, "expand src/main.ts");
    expect(stdout).toContain("declare const console");
    expect([status, copiesIn(stdout)]).toEqual([0, 2]);
  });

  test("with a line prints only the call that reaches over it", () => {
    const [heading, ...code] = inlineTs(project, "expand src/main.ts:4").stdout.trimEnd().split("\n");
    expect(heading).toMatch(/^\/\/ twice at src\/main.ts:3:1, \+\d+ B$/);
    expect(code).toEqual(Array(2).fill('console.log("a line that is printed by every copy");'));
  });

  test("needs no tsconfig, and says why a call stays", () => {
    const alone = createProject({ "a.js": "/** @inline */ async function later(f) { await f(); }\nlater(() => 1);" });
    expect(inlineTs(alone, "expand a.js:2").stdout).toMatch(/^\/\/ later at a.js:2:1 is not expanded: .*await/);
  });
});

test("report compares with the baseline that it then replaces, and fails over the budget", () => {
  const project = createProject(app);
  const first = inlineTs(project, "report --report=size.json");
  expect(first).toMatchObject({ status: 0, stderr: "Wrote size.json.\n" });
  const was = JSON.parse(project.read("size.json")).functions[0].bytesAdded;

  project.write({ "src/twice.ts": TWICE.replace("f();", "f(); f();") });
  const { status, stdout, stderr } = inlineTs(
    project,
    "report --baseline size.json --report=size.json --markdown --budget 1b",
  );
  const copy = 'console.log("a line that is printed by every copy");'.length;
  expect(stdout).toContain(`| +${copy} | +${was} | +${was + copy} | \`twice\` src/twice.ts |`);
  expect(stderr).toContain("error budget-exceeded");
  expect(status).toBe(1);
});
