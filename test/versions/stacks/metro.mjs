import assert from "node:assert/strict";
import vm from "node:vm";
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { snippets } from "../../bundlers/support/snippets.cjs";
import app from "./app.cjs";

const [snippet] = Object.values(snippets("metro.config.js"));

/** The packages are installed above the project, and the program needs none of React Native's start-up code. */
const configWith = (more = "") =>
  snippet.replace(
    "withInline(getDefaultConfig(__dirname))",
    `withInline(adapt(getDefaultConfig(__dirname)));
    function adapt(config) {
      config.watchFolders = [require("path").join(__dirname, "../node_modules")];
      config.resolver.useWatchman = false;
      config.serializer.getModulesRunBeforeMainModule = config.serializer.getPolyfills = () => [];
      config.maxWorkers = 2;
      ${more}
      return config;
    }`,
  );

const padOf = (word) => `/** @inline */\nexport function pad(f: (word: string) => void): void { f("${word}"); }`;

const files = {
  ...app.files(),
  "package.json": "{}",
  "metro.config.js": configWith(),
  "babel.config.js": 'module.exports = { presets: ["module:@react-native/babel-preset"] };',
  "src/pad.ts": padOf("anywhere"),
  "src/pad.ios.ts": padOf("iOS"),
  "main.ts": `import { outer } from "inline-ts";
    import { pad } from "./src/pad";
    import { state } from "./src/state";
    function platform() { pad((word) => outer.return(word)); }
    console.log(state(), platform());`,
};

function outputOf(bundle) {
  let printed = "";
  vm.runInNewContext(bundle, { console: { log: (...parts) => (printed += parts.join(" ")) } });
  return printed;
}

const buildFor = (stack, platform) => [
  ...[stack.binOf("metro"), "build", "main.ts", "--platform", platform],
  ...["--out", "out.js", "--source-map", "--minify", "false"],
];

export const builds = {
  async "metro build"(stack) {
    stack.write(files);
    const build = (platform) => (stack.run(buildFor(stack, platform)), outputOf(stack.read("out.js")));
    await stack.rebuilds(() => build("ios"));
    assert.match(outputOf(stack.read("out.js")), /iOS/);
    assert.match(build("android"), /anywhere/);

    const lines = stack.read("out.js").split("\n");
    const index = lines.findIndex((line) => line.includes('"misfit"'));
    const position = { line: index + 1, column: lines[index].indexOf('"misfit"') };
    const { source, line } = originalPositionFor(new TraceMap(stack.read("out.map")), position);
    assert.match(`${source}:${line}`, /state\.ts:9$/);
  },
  async "metro serve"(stack) {
    stack.write(files);
    const address = await stack.serve((port) => [stack.binOf("metro"), "serve", "--host", "127.0.0.1", "--port", port]);
    await stack.follows(async () => {
      const response = await fetch(`${address}/main.bundle?platform=ios`);
      return response.ok ? outputOf(await response.text()) : response.text();
    });
  },
  "metro with a resolver that replaces a body"(stack) {
    const redirect = `config.resolver.resolveRequest = (context, name, platform) =>
      context.resolveRequest(context, name.replace(/pad$/, "other"), platform);`;
    stack.write({ ...files, "src/other.ts": padOf("other"), "metro.config.js": configWith(redirect) });
    assert.match(stack.fail(buildFor(stack, "android")), /name src.pad\.ts in "exclude"/);
  },
  "metro with the Babel plugin"(stack) {
    stack.write({
      ...files,
      "main.ts": 'import "./src/state";',
      "metro.config.js": configWith().replace("withInline(adapt", "(adapt"),
      "babel.config.js": files["babel.config.js"].replace("presets", 'plugins: ["module:inline-ts/babel"], $&'),
    });
    assert.match(stack.run(buildFor(stack, "ios")), /host-cache-stale: Metro/);
  },
};

const EXPO_FLAGS = "--entry-file main.ts --platform ios --dev false --bundle-output out.js";
const METRO = Object.keys(builds);

builds["expo export"] = async (stack) => {
  stack.write({
    ...files,
    "package.json": '{ "main": "main.ts", "dependencies": { "expo": "*" } }',
    "app.json": '{ "expo": { "name": "app", "platforms": ["ios"] } }',
    "babel.config.js": 'module.exports = { presets: ["babel-preset-expo"] };',
    "metro.config.js": configWith().replace("@react-native/metro-config", "expo/metro-config"),
  });
  await stack.rebuilds(() => {
    stack.run([stack.binOf("expo"), "export:embed", ...EXPO_FLAGS.split(" ")]);
    return outputOf(stack.read("out.js"));
  });
};

export const installations = {
  expo: { packages: ["expo@57", "react-native@0.86", "react@19"], builds: ["expo export"] },
  metro: {
    packages: ["metro@0.84", "@react-native/metro-config@0.86", "@babel/core@7", "@babel/runtime@7"],
    builds: METRO,
  },
};
