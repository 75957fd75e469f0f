import { spawnSync } from "node:child_process";
import { once } from "node:events";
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

/** A child that is still dying when its test file ends would keep Jest's worker from exiting. */
export async function stopAll(children) {
  const running = [...children].filter(
    ({ exitCode, signalCode }) => exitCode === null && signalCode === null,
  );
  for (const child of running) child.kill("SIGKILL");
  await Promise.all(running.map((child) => once(child, "exit")));
  // A child's own children may hold its pipes open for longer.
  for (const child of children) for (const stream of child.stdio) stream?.destroy();
}
