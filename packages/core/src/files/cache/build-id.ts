import fs from "node:fs";
import path from "node:path";
import { fingerprint } from "../../base/fingerprint";
import { fieldsOf } from "../../base/json";
import { bundleId } from "../bundle/loader";
import { scriptsIn } from "../bundle/text";

const ENGINE = path.resolve(__dirname, "../..");
const MANIFEST = path.resolve(ENGINE, "../../../package.json");

let known: string | undefined;

/** Tells this build of the engine from every other: by its code, and by the versions of Node and of its dependencies. */
export function buildId(): string {
  if (known !== undefined) return known;
  const { version, dependencies } = fieldsOf(fs.readFileSync(MANIFEST, "utf8"));
  const versions = Object.keys(dependencies ?? {}).map(installedVersionOf);
  const code = bundleId ?? fingerprint(Buffer.concat(scriptsIn(ENGINE).map((file) => fs.readFileSync(file))));
  return (known = fingerprint(JSON.stringify([version, process.version, versions, code])));
}

/** Not through `require`, since a package's `exports` may hide its package.json. */
function installedVersionOf(name: string): unknown {
  const manifest = module.paths.map((folder) => path.join(folder, name, "package.json")).find(fs.existsSync);
  return manifest && fieldsOf(fs.readFileSync(manifest, "utf8")).version;
}
