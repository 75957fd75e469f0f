import { launch } from "../../scripts/testing/launch.ts";
import { checkout } from "./places.js";

/** Gives what a script of scripts/testing prints, and throws if it fails. */
export async function outputOfScript(script, args, options) {
  const { status, stdout, stderr } = await launch(checkout, script, args, options);
  if (status !== 0) throw new Error(stdout + stderr);
  return stdout;
}
