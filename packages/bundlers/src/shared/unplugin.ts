import type * as Unplugin from "unplugin" with { "resolution-mode": "import" };

/** The name of the plugin in every bundler. */
export const NAME = "inline-ts";

/** An ES module, which every supported Node can `require`. */
export const unplugin = require("unplugin") as typeof Unplugin;
