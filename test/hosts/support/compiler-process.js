// Runs tsc's command line on request, as ts-patch patches it. Loading the compiler takes longer than a small build.
const ts = require("ts-patch/compiler");

process.on("message", ({ cwd, args }) => {
  let output = "";
  let status;
  process.chdir(cwd);
  Object.assign(ts.sys, {
    getCurrentDirectory: () => cwd,
    write: (text) => (output += text),
    writeOutputIsTTY: () => false,
    exit: (code) => (status = code),
  });
  try {
    ts.executeCommandLine(ts.sys, () => {}, args);
  } catch (error) {
    output += error.stack;
  }
  process.send({ status, output });
});
