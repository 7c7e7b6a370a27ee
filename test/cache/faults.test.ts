import fs from "node:fs";
import path from "node:path";
import { HostSession } from "../../dist/core/src/index";
import { EACH, graphOf } from "../modules/project";
import { entriesOf } from "./entries";

const MAIN = 'import { each } from "./each";\nexport function run(xs) { each(xs, (x) => console.log(x)); }\n';

function start(cache: boolean | string | undefined = "cache") {
  const project = graphOf({ "each.ts": EACH, "main.ts": MAIN });
  const build = (options = { cache }) =>
    new HostSession(options, { cwd: project.root }).transform(MAIN, project.at("main.ts"));
  const cold = build({ cache: false });
  expect(cold.code).toContain("for (");
  return { ...project, build, cold, entries: () => entriesOf(project.at("cache")) };
}

afterEach(() => jest.restoreAllMocks());

const edit = (change) => (file) => fs.writeFileSync(file, change(fs.readFileSync(file, "utf8")));

test.each([
  ["empty", edit(() => "")],
  ["half written", edit((text) => text.slice(0, text.length / 2))],
  ["changed within its code", edit((text) => text.replaceAll("console.log", "console.dir").replace("each", "eech"))],
  ["not text", edit(() => Buffer.from([0xff, 0, 10, 0xfe]))],
  ["another tool's JSON", edit(() => '{"code":"wrong"}')],
])("an entry that is %s is a miss, and is replaced", (_, damage) => {
  const { build, cold, entries } = start();
  build();
  Object.keys(entries()).forEach(damage);
  const damaged = entries();
  expect(build()).toEqual(cold);
  const replaced = entries();
  expect(replaced).not.toEqual(damaged);
  expect(build()).toEqual(cold);
  expect(entries()).toEqual(replaced);
});

test("a sound entry that was written for another key is a miss", () => {
  const { build, cold, entries } = start();
  const resultEntries = () => Object.keys(entries()).filter((file) => fs.readFileSync(file).includes('"questions"'));
  build();
  const [own] = resultEntries();
  expect(build({ cache: "cache", mode: "required" }).code).toBe(MAIN);
  fs.copyFileSync(
    resultEntries().find((file) => file !== own),
    own,
  );
  expect(build()).toEqual(cold);
});

test("the entries of another build of inline-ts are misses", () => {
  const { build, cold, entries } = start();
  const id = jest.spyOn(require("../../dist/core/src/files/cache/build-id"), "buildId").mockReturnValue("older");
  build();
  const older = Object.keys(entries()).length;
  id.mockRestore();
  expect(build()).toEqual(cold);
  expect(Object.keys(entries())).toHaveLength(2 * older);
});

test("a folder in place of an entry, or a file in place of the cache, is no error", () => {
  const { build, cold, entries, write } = start();
  build();
  for (const file of Object.keys(entries())) {
    fs.rmSync(file);
    fs.mkdirSync(file);
  }
  expect(build()).toEqual(cold);
  expect(entries()).toEqual({});
  write({ taken: "a file" });
  expect(build({ cache: "taken" })).toEqual(cold);
});

// Permissions do not hold the superuser back, so the refusal is mocked.
test.each(["mkdirSync", "writeFileSync", "renameSync"])(
  "a read-only cache that refuses %s gives no old result",
  (call) => {
    const { build, entries, write } = start();
    build();
    const before = entries();
    write({ "each.ts": EACH.replace("f(x)", "f(x + 1)") });
    const refusal = jest.spyOn(fs, call).mockImplementation(() => {
      throw Object.assign(new Error("read-only file system"), { code: "EROFS" });
    });
    expect(build().code).toContain("x + 1");
    expect(refusal).toHaveBeenCalled();
    expect(entries()).toEqual(before);
  },
);

test("an edit that keeps a file's size and its time of change is seen", () => {
  const { build, at, write } = start();
  fs.utimesSync(at("each.ts"), 1, 1);
  build();
  write({ "each.ts": EACH.replace("f(x)", "f(7)") });
  fs.utimesSync(at("each.ts"), 1, 1);
  expect(build().code).toContain("console.log(7)");
});

describe("the place of the cache", () => {
  afterEach(() => void (process.env.INLINE_TS_CACHE = "0"));

  test.each([
    [undefined, "", true],
    [undefined, "0", false],
    [true, "0", true],
    [false, "", false],
  ])("with cache: %s and INLINE_TS_CACHE=%j, node_modules gets one: %s", (cache, variable, isWritten) => {
    const { build, at } = start();
    fs.mkdirSync(at("node_modules"));
    process.env.INLINE_TS_CACHE = variable;
    build({ cache });
    expect(fs.existsSync(path.join(at("node_modules"), ".cache/inline-ts"))).toBe(isWritten);
  });
});
