import { spawn } from "node:child_process";
import { once } from "node:events";
import type { Browser, Page } from "playwright-core";
import { launchChromium } from "../support/chromium";
import { binOf, createProject, userEnvironment, type Project } from "../support/packed";
import { edited, shop } from "./support/apps.cjs";
import { configOf } from "./support/driver";
import { editAndSee, until } from "./support/until";

const stops: (() => Promise<unknown>)[] = [];
afterEach(async () => {
  for (const stop of stops.splice(0)) await stop();
});

/** Starts a command that runs until the test ends. Gives what it has printed so far. */
function start(project: Project, args: string[]) {
  const child = spawn(process.execPath, args, { cwd: project.root, env: userEnvironment() });
  const exit = once(child, "exit");
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => (output += chunk));
  stops.push(() => (child.kill(), exit));
  return () => output;
}

describe("in Chromium", () => {
  let browser: Browser;
  beforeAll(async () => {
    browser = await launchChromium();
  });
  afterAll(() => browser?.close());

  async function open(project: Project, command: string) {
    const output = start(project, [binOf("vite"), command, "--host", "127.0.0.1", "--port", "0"]);
    const address = () => /http:\/\/127\.0\.0\.1:\d+\//.exec(output())?.[0];
    await until(() => address() !== undefined, true);
    const page = await browser.newPage();
    stops.unshift(() => page.close());
    await page.goto(address()!);
    return page;
  }

  const textOf = (page: Page) => async () => (await page.textContent("output")) ?? "";
  const html = '<!doctype html><output></output><input><script type="module" src="/src/page.ts"></script>';

  test("a built page runs", async () => {
    const project = createProject({
      ...shop.files,
      ...configOf("vite"),
      "index.html": html,
      "src/page.ts": 'import { summary } from "./shop.js";\ndocument.querySelector("output").textContent = summary();',
    });
    project.stdoutOf([binOf("vite"), "build"]);
    await until(textOf(await open(project, "preview")), shop.summary);
  });

  test("the page takes each kind of edit as a hot update", async () => {
    const project = createProject({
      ...edited.files,
      ...configOf("vite"),
      "index.html": html,
      "src/widget.ts": `export const name = "widget";
        document.title = "first";
        import.meta.hot.accept();`,
      "src/page.ts": `import { repeat } from "inline-ts/std";
        import { state } from "./state.js";
        import { name } from "./widget.js";
        function show(text: string) { document.querySelector("output").textContent = text; }
        repeat(1, () => { document.body.id = name; });
        show(state());
        import.meta.hot.accept("./state.js", (next) => show(next.state()));`,
    });
    const page = await open(project, "dev");
    await until(textOf(page), edited.first);
    expect(await page.getAttribute("body", "id")).toBe("widget");
    // A reload would lose this.
    await page.evaluate("window.isSamePage = true");

    for (const edit of edited.edits) await editAndSee(project, edit, textOf(page));
    // page.ts cannot take an update, and this edit changes nothing in it.
    await editAndSee(project, { file: "src/widget.ts", from: "first", to: "second", gives: "second" }, () =>
      page.title(),
    );
    expect(await page.evaluate("window.isSamePage")).toBe(true);

    project.edit("src/body.ts", "@inline", "@inline @noinline nobody");
    await until(() => page.locator("vite-error-overlay").getByText("bad-annotation").count(), 1);
  });
});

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
