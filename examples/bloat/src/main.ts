import * as bloated from "./bloated/receipt.js";
import * as cured from "./cured/receipt.js";

console.log(`bloated: ${bloated.receipt([60, 20])}`);
console.log(`cured:   ${cured.receipt([60, 20])}`);
