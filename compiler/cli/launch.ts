#!/usr/bin/env node
/** Starts the command from its code cache. Parsing it would take longer than a build with nothing to do. */
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { loadBundle } from "../project/cache/code-cache.ts";
import { hashOf } from "../project/hash.ts";
import { importModule } from "../project/import-module.ts";

/** Each has bytecode of its own, for the functions that it calls. */
const FREQUENT_COMMANDS = ["build", "run", "check", "test"];

const commandBundle = path.join(import.meta.dirname, "command.cjs");
const args = process.argv.slice(2);
const usesCache = FREQUENT_COMMANDS.includes(args[0]) && !args.some((arg) => /^--(no-)?cache\b/.test(arg));
const code = fs.readFileSync(commandBundle, "utf8");
const command = loadBundle<typeof import("./main.ts")>({
  file: commandBundle,
  code,
  key: usesCache ? `${args[0]} ${hashOf(code)}` : null,
  scope: {
    require: createRequire(commandBundle),
    __filename: commandBundle,
    __dirname: import.meta.dirname,
    launcher: { importModule },
  },
});

void command.exports.main(args).then((exitCode) => {
  if (exitCode !== undefined) process.exitCode = exitCode;
  if (!exitCode) command.saveCode(1);
});
