import os from "node:os";

export default {
  roots: ["<rootDir>/tests"],
  testMatch: ["**/*.test.js"],
  extensionsToTreatAsEsm: [".ts"],
  transform: { "\\.ts$": "<rootDir>/tests/support/strip-types.js" },
  // Jest's default leaves a core idle, which on two cores is half the machine.
  maxWorkers: Math.min(os.availableParallelism(), 4),
  // Only to end a hang: no test may fail because the machine is slow.
  testTimeout: 900_000,
};
