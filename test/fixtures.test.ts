import fs from "node:fs";
import path from "node:path";
import { parseArgs } from "node:util";
import { judge } from "./support/fixtures/judge.js";
import { readFixtures } from "./support/fixtures/read.js";

const fixtures = readFixtures(path.join(__dirname, "fixtures"));
const builds = fixtures
  .filter((fixture) => !fixture.fault)
  .flatMap((fixture) =>
    fixture.hosts.flatMap((host) =>
      fixture.formats.map((format) => ({ name: `${fixture.id} ${host} ${format}`, fixture, host, format })),
    ),
  );

/** All fixtures are built before the first test, so `-t` has to be known by then. Only Jest's main process has it. */
function selectedFixtures() {
  const options = { testNamePattern: { type: "string", short: "t" } } as const;
  const { testNamePattern = "" } = parseArgs({ args: process.argv.slice(2), options, strict: false }).values;
  const pattern = new RegExp(String(testNamePattern), "i");
  return [...new Set(builds.filter(({ name }) => pattern.test(name)).map(({ fixture }) => fixture))];
}

let judged;
let unfinished = 0;

beforeAll(async () => {
  judged = await judge(selectedFixtures());
}, 900_000);

afterAll(() => {
  // A failure names the folder of its output, so that stays.
  if (judged && unfinished === 0 && !process.env.KEEP_PROJECTS) fs.rmSync(judged.root, { recursive: true });
});

test("every fixture is well formed", () => {
  expect(fixtures.flatMap((fixture) => fixture.fault ?? [])).toEqual([]);
});

for (const { name, fixture, host, format } of builds) {
  test(name, () => {
    unfinished++;
    const { actual, expected } = judged.verdictOf(fixture, host, format);
    expect(actual).toEqual(expected);
    unfinished--;
  });
}
