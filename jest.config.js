import fs from "node:fs";
import os from "node:os";
import path from "node:path";

const tests = path.join(import.meta.dirname, "tests");

/** Whether a file imports `node:child_process`, by itself or through the helpers that it imports. */
function startsProcesses(file) {
  const reached = new Set([file]);
  for (const current of reached) {
    for (const [, specifier] of fs
      .readFileSync(current, "utf8")
      .matchAll(/^(?:import .*|\}) from "(.*)";$/gm)) {
      if (specifier === "node:child_process") return true;
      const imported = path.resolve(path.dirname(current), specifier);
      if (specifier.startsWith(".") && !/[/\\](compiler|runtime|lib)[/\\]/.test(specifier))
        reached.add(imported);
    }
  }
  return false;
}

/** A test file is slow if it starts processes, or if its name says that its inputs are large or many. */
const isSlow = (file) => /\b(size|scale|fuzz)\b/.test(path.basename(file)) || startsProcesses(file);

const files = fs
  .readdirSync(tests, { recursive: true })
  .filter((file) => file.endsWith(".test.js"))
  .map((file) => path.join(tests, file));

const project = (displayName, members) => ({
  displayName,
  roots: ["<rootDir>/tests"],
  testMatch: members.map((file) => `**/tests/${path.relative(tests, file).replaceAll(path.sep, "/")}`),
  extensionsToTreatAsEsm: [".ts"],
  transform: { "\\.ts$": "<rootDir>/tests/support/strip-types.js" },
});

export default {
  projects: [
    project(
      "quick",
      files.filter((file) => !isSlow(file)),
    ),
    project("slow", files.filter(isSlow)),
  ],
  // Jest's default leaves a core idle, which on two cores is half the machine.
  maxWorkers: Math.min(os.availableParallelism(), 4),
  // Node 20 never frees a test file's ES modules, so a worker's heap only grows, and takes long to tear down.
  workerIdleMemoryLimit: "200MB",
  // An open handle keeps a worker for ever, whereas a busy machine only makes it miss the default half second.
  workerGracefulExitTimeout: 10_000,
  // Only to end a hang: no test may fail because the machine is slow.
  testTimeout: 900_000,
};
