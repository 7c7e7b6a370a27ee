// Which edits leave the record of a build as it is, and which must not.
import fs from "node:fs";
import { AsyncSession } from "../../dist/core/src/index";
import { EACH, graphOf } from "../modules/project";

const FILES = {
  "each.ts": EACH,
  "barrel.ts": 'export * from "./each";\nexport * from "./beside";',
  "beside.ts": "export const first = 1, second = 2;",
  "log.ts": "export function log(x) { console.log(x); }",
  "main.ts": 'import { each } from "./barrel"; import { log } from "./log"; each([1], (x) => log(x));',
};
const resolver = async () => undefined;

function open() {
  const project = graphOf(FILES);
  const start = () => new AsyncSession({ cache: "cache" }, { cwd: project.root });
  /** Gives the files that the record lacked. */
  async function build(session, duringBuild = () => {}) {
    const missed = [];
    session.startBuild("app");
    for (const name of Object.keys(FILES)) {
      const file = project.at(name);
      if (!(await session.recall(file, resolver))) {
        missed.push(name);
        await session.compile(fs.readFileSync(file, "utf8"), file, resolver);
      }
      if (name === "each.ts") duringBuild();
    }
    session.endBuild();
    return missed;
  }
  return { project, start, build };
}

describe.each(["the same session", "a new session"])("in %s", (which) => {
  async function missedAfter(edits) {
    const { project, start, build } = open();
    const session = start();
    expect(await build(session)).toEqual(Object.keys(FILES));
    project.write(edits);
    return build(which === "a new session" ? start() : session);
  }

  test("an edit of an ordinary body costs only its file", async () => {
    expect(await missedAfter({ "log.ts": "export function log(y) { console.warn(y, 1); }" })).toEqual(["log.ts"]);
  });

  test.each([
    ["an import", { "log.ts": `import "./main";\n${FILES["log.ts"]}` }],
    ["a tag", { "log.ts": `/** @inline */ ${FILES["log.ts"]}` }],
    ["an inline body", { "each.ts": `${EACH}\n` }],
    ["a later name of a declaration", { "beside.ts": "export const first = 1, each = 2;" }],
    ["a new package.json", { "package.json": '{ "name": "other" }' }],
  ])("%s reaches the caller", async (_, edits) => {
    expect(await missedAfter(edits)).toContain("main.ts");
  });
});

test("an edit in the midst of a build is seen, then and in the next build", async () => {
  const { project, start, build } = open();
  const session = start();
  await build(session);
  expect(await build(session, () => project.write({ "log.ts": 'import "./main"; export const log = 1;' }))).toContain(
    "log.ts",
  );
  expect(await build(session)).toContain("main.ts");
  expect(await build(session)).toEqual([]);
});
