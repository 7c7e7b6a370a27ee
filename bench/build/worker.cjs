// One build of the project in the current folder: `node worker.cjs HOST plain|ours`. What it used goes to descriptor 3.
const fs = require("node:fs");
const path = require("node:path");

const [host, variant] = process.argv.slice(2);
const outDir = variant === "plain" ? "out-plain" : "out";

function eachSource(compile) {
  for (const name of fs.readdirSync("src", { recursive: true }).filter((name) => name.endsWith(".ts"))) {
    const file = path.resolve("src", name);
    compile(fs.readFileSync(file, "utf8"), file, path.resolve(outDir, name.replace(/ts$/, "js")));
  }
}

const builds = {
  babel() {
    const babel = require("@babel/core");
    const options = {
      configFile: false,
      babelrc: false,
      presets: [require.resolve("@babel/preset-typescript")],
      plugins: variant === "ours" ? ["module:inline-ts/babel"] : [],
    };
    eachSource((text, filename, output) => {
      fs.mkdirSync(path.dirname(output), { recursive: true });
      fs.writeFileSync(output, babel.transformSync(text, { ...options, filename }).code);
    });
  },

  tspc() {
    const tspc = path.join(path.dirname(require.resolve("ts-patch")), "bin/tspc.js");
    process.argv = [process.execPath, tspc, "-p", variant === "ours" ? "tsconfig.json" : "tsconfig.plain.json"];
    require("node:module").runMain(tspc);
  },

  engine() {
    const inliner = require("../../dist/core/src").createInliner();
    eachSource((text, file) => {
      const error = inliner.transform(text, file).diagnostics.find(({ severity }) => severity !== "info");
      if (error) throw new Error(`${file}: ${error.message}`);
    });
  },
};

process.on("exit", () => {
  const { userCPUTime, systemCPUTime, maxRSS } = process.resourceUsage();
  const used = { cpu: (userCPUTime + systemCPUTime) / 1000, megabytes: maxRSS / 1024 };
  fs.writeSync(3, JSON.stringify(used));
});
builds[host]();
