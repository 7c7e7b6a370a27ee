// The simplifier only tidies: without it every fixture must still give its result. One build of each shows that.
import fs from "node:fs";
import { judge } from "./support/fixtures/judge.js";
import { readFixtures } from "./support/fixtures/read.js";

const fixtures = readFixtures()
  .filter((fixture) => fixture.runs)
  .map((fixture) => ({
    ...fixture,
    hosts: fixture.hosts.slice(0, 1),
    formats: fixture.formats.slice(0, 1),
    // Whether a call can be expanded may depend on the simplifier, so no warning is required.
    marks: fixture.marks.map((mark) => ({ ...mark, kind: "allow" })),
    plain: fixture.stdout === undefined,
  }));

let judged;
let unfinished = 0;
const verdictOf = (fixture) => judged.verdictOf(fixture, fixture.hosts[0], fixture.formats[0]);

beforeAll(async () => {
  judged = await judge(fixtures, { INLINE_TS_SKIP: "simplify" });
}, 900_000);

afterAll(() => {
  // A failure names the folder of its output, so that stays.
  if (judged && unfinished === 0 && !process.env.KEEP_PROJECTS) fs.rmSync(judged.root, { recursive: true });
});

test("the simplifier is off in these builds", () => {
  const fixture = fixtures.find(({ id }) => id === "simplifier/a-literal-that-is-taken-apart-at-once-is-not-made");
  expect(verdictOf(fixture).actual.leftovers).toContainEqual("const height = 3; is gone");
});

for (const fixture of fixtures) {
  test(fixture.id, () => {
    unfinished++;
    const { actual, expected } = verdictOf(fixture);
    expect(actual).toEqual({ ...expected, leftovers: expect.any(Array) });
    unfinished--;
  });
}
