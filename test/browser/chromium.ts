import { spawnSync } from "node:child_process";
import { chromium } from "playwright-core";

/** Starts the machine's Chromium, or the one that `CHROMIUM_PATH` names. */
export function launchChromium() {
  const executablePath =
    process.env.CHROMIUM_PATH || spawnSync("command -v chromium", { shell: true, encoding: "utf8" }).stdout.trim();
  if (!executablePath) throw new Error("These tests need Chromium. Put `chromium` on the PATH, or set CHROMIUM_PATH.");
  return chromium.launch({ executablePath });
}
