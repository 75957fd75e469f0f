/** Chooses the coalc that serves a window. */
import { execFile } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { promisify } from "node:util";

const PROBE_TIMEOUT_MS = 20_000;

export interface Search {
  /** Where the search for `node_modules` starts. Null for a window with no file and no folder. */
  readonly folder: string | null;
  /** A project's coalc is the project's code, so without trust it is not even asked for its commands. */
  readonly isTrusted: boolean;
  /** The package that comes with the extension. */
  readonly builtIn: string;
}

export interface Choice {
  readonly script: string;
  /** For the log. */
  readonly reason: string;
}

/** VS Code's own executable then acts as Node, so none need be installed. */
export const AS_NODE = { env: { ...process.env, ELECTRON_RUN_AS_NODE: "1" } };

export async function findCoalc({ folder, isTrusted, builtIn }: Search): Promise<Choice> {
  const fallBack = (why: string): Choice => ({
    script: scriptOf(builtIn),
    reason: `Using the extension's coalc, since ${why}.`,
  });
  if (!isTrusted) return fallBack("the workspace is not trusted");
  const installed = folder === null ? null : installedAbove(folder);
  if (installed === null) return fallBack("the project has none");
  try {
    const script = scriptOf(installed);
    if (!(await hasServer(script))) return fallBack(`${installed} is too old to have a language server`);
    return { script, reason: `Using ${installed}.` };
  } catch (error) {
    return fallBack(`${installed} does not start: ${String(error).trim()}`);
  }
}

function installedAbove(folder: string): string | null {
  const installed = path.join(folder, "node_modules", "coalc");
  if (fs.existsSync(installed)) return installed;
  return path.dirname(folder) === folder ? null : installedAbove(path.dirname(folder));
}

function scriptOf(installed: string): string {
  const manifest = fs.readFileSync(path.join(installed, "package.json"), "utf8");
  return path.join(installed, (JSON.parse(manifest) as { bin: { coalc: string } }).bin.coalc);
}

async function hasServer(script: string): Promise<boolean> {
  const options = { ...AS_NODE, timeout: PROBE_TIMEOUT_MS };
  const { stdout } = await promisify(execFile)(process.execPath, [script, "--help"], options);
  return /\blsp\b/.test(stdout);
}
