import type * as Unplugin from "unplugin" with { "resolution-mode": "import" };

/** An ES module, which every supported Node can `require`. It is slow to load, so the quickest bundlers do without. */
export const unplugin = require("unplugin") as typeof Unplugin;
