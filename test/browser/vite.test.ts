import type { Browser, Page } from "playwright-core";
import { edited, shop } from "../bundlers/support/apps.cjs";
import { configOf } from "../bundlers/support/driver";
import { start } from "../bundlers/support/start";
import { editAndSee, until } from "../bundlers/support/until";
import { binOf, createProject, type Project } from "../support/packed";
import { launchChromium } from "./chromium";

let browser: Browser;
beforeAll(async () => {
  browser = await launchChromium();
});
afterEach(() => Promise.all(browser.contexts().map((context) => context.close())));
afterAll(() => browser?.close());

async function open(project: Project, command: string) {
  const output = start(project, [binOf("vite"), command, "--host", "127.0.0.1", "--port", "0"]);
  const address = () => /http:\/\/127\.0\.0\.1:\d+\//.exec(output())?.[0];
  await until(() => address() !== undefined, true);
  const page = await browser.newPage();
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
