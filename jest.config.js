module.exports = {
  roots: ["<rootDir>/test"],
  testMatch: ["**/*.test.ts"],
  // Tests run the built package, as users do.
  transformIgnorePatterns: ["/node_modules/", "/dist/"],
  testTimeout: 120_000,
};
