import { binOf, createProject, type Project } from "../support/packed";
import { edited, shop } from "./support/apps.cjs";
import { configOf } from "./support/driver";
import { start } from "./support/start";
import { editAndSee, until } from "./support/until";

describe("Vitest", () => {
  const VITEST = [binOf("vitest"), "--pool=threads"];
  const seen = (project: Project) =>
    project.exists("node_modules/seen.txt") ? project.read("node_modules/seen.txt") : "";
  const testThatWrites = (imports: string, text: string) => `import fs from "node:fs";
    import { test } from "vitest";
    ${imports}
    test("writes", () => fs.writeFileSync("node_modules/seen.txt", ${text}));`;
  const stateFiles = {
    ...edited.files,
    ...configOf("vite"),
    "state.test.ts": testThatWrites('import { state } from "./src/state.js";', "state()"),
  };

  test('runs a project, maps its failures, and mocks in mode "required"', () => {
    const project = createProject({
      ...shop.files,
      ...configOf("vite", { mode: "required" }),
      "src/body.ts": edited.files["src/body.ts"],
      "src/jump.ts": `import { outer } from "inline-ts";
        import { each } from "./helpers.js";
        export function jump(): void { each(["poison"], () => outer.return()); }`,
      "shop.test.ts": `import { expect, test, vi } from "vitest";
        import { word } from "./src/body.js";
        import { jump } from "./src/jump.js";
        import { summary } from "./src/shop.js";
        vi.mock("./src/body.js", () => ({ word: () => "mocked" }));
        test("runs", () => expect([summary(), word()]).toEqual([${JSON.stringify(shop.summary)}, "mocked"]));
        test("throws", jump);`,
    });
    const { output } = project.node([...VITEST, "run"]);
    expect(output).toContain("1 failed | 1 passed");
    expect(output).toMatch(new RegExp(`jump ${shop.bodyLine.source}`));
  });

  test("runs the test again after each kind of edit", async () => {
    const project = createProject(stateFiles);
    start(project, [...VITEST, "--watch"]);
    await until(() => seen(project), edited.first);
    for (const edit of edited.edits) await editAndSee(project, edit, () => seen(project));
  });

  test("is not stale from its cache on disk", () => {
    const state = 'import { word } from "./body.js";\nexport const state = () => word();';
    const project = createProject({ ...stateFiles, "src/state.ts": state });
    const [{ file, from, to }] = edited.edits;
    project.stdoutOf([...VITEST, "run", "--experimental.fsModuleCache"]);
    project.edit(file, from, to);
    project.stdoutOf([...VITEST, "run", "--experimental.fsModuleCache"]);
    expect(seen(project)).toBe(to);
  });
});
