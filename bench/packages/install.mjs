// The real packages that the benchmark and the test of `packages` use, installed from npm at the first need.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";

export const versions = {
  "es-toolkit": "1.54.0",
  "fp-ts": "2.16.11",
  effect: "3.22.6",
  neverthrow: "8.2.0",
  "lodash-es": "4.18.1",
  ramda: "0.32.0",
};

/** Gives a project that has them. It is not below a `node_modules`, whose files the plugin would leave alone. */
export function installPackages() {
  const folder = path.join(fs.realpathSync(os.tmpdir()), `inline-ts-packages-${os.userInfo().username}`);
  const manifest = JSON.stringify({ private: true, type: "module", dependencies: versions });
  const stamp = path.join(folder, "installed.json");
  if (fs.existsSync(stamp) && fs.readFileSync(stamp, "utf8") === manifest) return folder;
  fs.mkdirSync(folder, { recursive: true });
  fs.writeFileSync(path.join(folder, "package.json"), manifest);
  const flags = ["--ignore-scripts", "--no-audit", "--no-fund", "--prefer-offline"];
  const { status } = spawnSync("npm", ["install", ...flags], { cwd: folder, stdio: ["ignore", 2, 2] });
  if (status !== 0) throw new Error(`npm could not install the packages into ${folder}.`);
  fs.writeFileSync(stamp, manifest);
  return folder;
}
