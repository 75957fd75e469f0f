export default {
  roots: ["<rootDir>/tests"],
  testMatch: ["**/*.test.js"],
  extensionsToTreatAsEsm: [".ts"],
  transform: { "\\.ts$": "<rootDir>/tests/support/strip-types.js" },
  testTimeout: 120_000,
};
