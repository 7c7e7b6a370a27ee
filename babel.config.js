// Compiles the tests for Jest. The package itself is built by tsc.
module.exports = {
  presets: [["@babel/preset-env", { targets: { node: "current" } }], "@babel/preset-typescript"],
};
