import { spawnSync } from "node:child_process";
import { scratchFolder } from "./scratch.js";

/** Keeps coalc out of the user's cache, and out of the way of other tests. */
export const env = { ...process.env, XDG_CACHE_HOME: scratchFolder() };

export function runNode(args, options = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, args, {
    encoding: "utf8",
    maxBuffer: Infinity,
    env,
    ...options,
  });
  return { status, stdout, stderr };
}

/** Gives what Node prints, and throws if it fails. */
export function outputOfNode(args, options) {
  const { status, stdout, stderr } = runNode(args, options);
  if (status !== 0) throw new Error(stdout + stderr);
  return stdout;
}
