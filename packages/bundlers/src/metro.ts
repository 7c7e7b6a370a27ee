import type { InlineOptions } from "@inline-ts/core";
import { wrapConfig, type MetroConfig } from "./metro/config";
import { readUnmeasuredOptions } from "./shared/plugin";

/** For metro.config.js: `module.exports = withInline(config)`. It takes a configuration, or a promise of one. */
function withInline<Config extends object>(config: Config, options?: InlineOptions): Config {
  const checked = readUnmeasuredOptions(options, "inline-ts/metro");
  const wrap = (given: object): MetroConfig => wrapConfig(given, checked);
  return (config instanceof Promise ? config.then(wrap) : wrap(config)) as Config;
}

export = withInline;
