// After a change of the output that is meant, run `npm run fixtures:update` and read the diff.
import { isPinned, openExpander } from "./support/fixtures/expand.js";
import { readFixtures } from "./support/fixtures/read.js";

const pinned = readFixtures().filter(isPinned);
let expander;

beforeAll(() => void (expander = openExpander(pinned)));
afterAll(() => expander.close());

for (const fixture of pinned) {
  test(fixture.id, () => expect(expander.expand(fixture)).toEqual(fixture.outputs));
}
