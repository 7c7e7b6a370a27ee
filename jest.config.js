// Only the tests of the disk cache use it, and they say so.
process.env.INLINE_TS_CACHE = "0";

module.exports = {
  roots: ["<rootDir>/test"],
  testMatch: ["**/*.test.ts"],
  // These need Chromium, and are run by `npm run test:browser`.
  testPathIgnorePatterns: ["/node_modules/", "<rootDir>/test/browser/"],
  // Tests run the built package, as users do.
  transformIgnorePatterns: ["/node_modules/", "/dist/"],
  // Jest would leave one of two cores idle.
  maxWorkers: "100%",
  testTimeout: 120_000,
};
