// After a change of the output that is meant, run `npm run fixtures:update` and read the diff.
import { isDeepStrictEqual } from "node:util";
import { ruleNames } from "../dist/core/src/passes/simplify/index.js";
import { isPinned, openExpander } from "./support/fixtures/expand.js";
import { readFixtures } from "./support/fixtures/read.js";

const pinned = readFixtures().filter(isPinned);
let expander;

beforeAll(() => void (expander = openExpander(pinned)));
afterAll(() => expander.close());

for (const fixture of pinned) {
  test(fixture.id, () => expect(expander.expand(fixture)).toEqual(fixture.outputs));
}

describe("a pinned output changes without the rule", () => {
  // The search ends at the first change, which the simplifier's own fixtures are likeliest to show.
  const isOfSimplifier = ({ id }) => Number(id.startsWith("simplifier/"));
  const likeliestFirst = pinned.toSorted((a, b) => isOfSimplifier(b) - isOfSimplifier(a));

  afterEach(() => void delete process.env.INLINE_TS_SKIP);

  test.each(ruleNames)("%s", (rule) => {
    process.env.INLINE_TS_SKIP = rule;
    const changes = (fixture) => !isDeepStrictEqual(expander.expand(fixture), fixture.outputs);
    expect(likeliestFirst.some(changes)).toBe(true);
  });
});
