import { execSync } from "node:child_process";
import { chromium } from "playwright-core";

/** Starts the machine's Chromium, or the one that `CHROMIUM_PATH` names. */
export function launchChromium() {
  const executablePath = process.env.CHROMIUM_PATH || execSync("command -v chromium", { encoding: "utf8" }).trim();
  return chromium.launch({ executablePath });
}
