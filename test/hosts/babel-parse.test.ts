// In a transform the plugin has Babel parse only the expanded text. Any other parse gets the text as it is written.
import * as babel from "@babel/core";
import inlineTs from "../../dist/babel-plugin/src";

const TWICE = "/** @inline */\nfunction twice(f) { f(); f(); }\ntwice(() => console.log(1));\nexport {};\n";
const optionsWith = (plugins: object[], more = {}) => ({ filename: "a.js", configFile: false, plugins, ...more });
const callsIn = (tree) => tree.program.body.flatMap(({ expression }) => (expression ? expression.callee.type : []));

/** The calls of the tree that Babel has parsed, as a plugin before ours finds them, and the output. */
async function transform(run, more = {}, others: object[] = []) {
  let calls;
  const before = { visitor: {}, pre: (file) => void (calls = callsIn(file.ast)) };
  const { code, map } = await run(TWICE, optionsWith([before, ...others, inlineTs], { sourceMaps: true, ...more }));
  return { calls, output: { code, map } };
}

test.each(["transformSync", "transformAsync"])("%s parses the expanded text", async (name) => {
  const early = await transform(babel[name]);
  expect(early.calls).toEqual(["MemberExpression", "MemberExpression"]);

  const otherParser = { visitor: {}, parserOverride: (code, options, parse) => parse(code, options) };
  const late = { calls: ["Identifier"], output: early.output };
  expect(await transform(babel[name], {}, [otherParser])).toEqual(late);
  expect(await transform(babel[name], { sourceType: "unambiguous" })).toEqual(late);
});

test.each(["parseSync", "parseAsync"])("%s gives the tree of the text as it is written", async (name) => {
  expect(callsIn(await babel[name](TWICE, optionsWith([inlineTs])))).toEqual(["Identifier"]);
});

test("so does a parse by a plugin within a transform", () => {
  let calls;
  const parses = {
    visitor: {},
    parserOverride: () => void (calls = callsIn(babel.parseSync(TWICE, optionsWith([inlineTs])))),
  };
  babel.transformSync("", optionsWith([parses]));
  expect(calls).toEqual(["Identifier"]);
});

test("syntax that only Babel refuses is reported where it is written", () => {
  expect(() => babel.transformSync(`${TWICE}<a />;`, optionsWith([inlineTs]))).toThrow("(5:1)");
});
