import { createProgress } from "../../dist/cli/src/output/progress";
import { hasColour } from "../../dist/core/src/report/colour";

afterEach(() => jest.restoreAllMocks());

test.each([
  [{}, true, true],
  [{}, false, false],
  [{ NO_COLOR: "1" }, true, false],
  [{ NO_COLOR: "" }, true, true],
  [{ TERM: "dumb" }, true, false],
  [{ FORCE_COLOR: "1" }, false, true],
  [{ FORCE_COLOR: "0" }, true, false],
])("with %j, and a terminal %s, colour is %s", (env, isTTY, expected) => {
  jest.replaceProperty(process, "env", env);
  expect(hasColour({ isTTY })).toBe(expected);
});

describe("progress", () => {
  /** What is written for steps at these times. */
  function written(isTTY: boolean, times: number[]) {
    jest.replaceProperty(process, "env", {});
    const write = jest.fn();
    let step = 0;
    const progress = createProgress({ isTTY, columns: 80, write }, () => times[step]);
    for (; step < times.length; step++) progress.show("Expanding", step + 1, times.length);
    progress.stop();
    return write.mock.calls.map(([text]) => text.replace("\r\x1b[K", "<erase>"));
  }

  test("a long run redraws one line, not too often, and takes it away", () => {
    expect(written(true, [0, 800, 810, 900])).toEqual(["<erase>Expanding 2/4", "<erase>Expanding 4/4", "<erase>"]);
  });

  test("a short run and a pipe get none", () => {
    expect(written(true, [0, 300, 600])).toEqual([]);
    expect(written(false, [0, 5000])).toEqual([]);
  });
});
