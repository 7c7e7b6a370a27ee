import path from "node:path";
import type { ProjectConfig } from "./jest-types";

/** Loads a package that Jest's runner depends on, in the version of the Jest that is running. */
export function requireFromJest<Exports>(name: "jest-resolve" | "@jest/transform", config: ProjectConfig): Exports {
  const paths = [path.dirname(config.runner), config.rootDir, ...(require.main?.paths ?? [])];
  return require(require.resolve(name, { paths }));
}
