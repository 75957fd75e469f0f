/** Node's module hook. `registerHooks` runs it in the application's thread, and `register` in one of its own. */
import fs from "node:fs";
import type { LoadFnOutput, LoadHookContext } from "node:module";
import { fileURLToPath, pathToFileURL } from "node:url";
import { EXTENSION } from "../engine/sources.ts";
import { Loader, renderAll } from "./loader.ts";

const STDERR = 2;

const loader = new Loader({}, (_, file) => pathToFileURL(file).href);

export function sourceOf(file: string): string {
  const { text, warnings } = loader.loadText(file);
  if (warnings.length > 0) fs.writeSync(STDERR, `${renderAll(warnings)}\n`);
  return text;
}

export function load<Other>(
  url: string,
  context: LoadHookContext,
  nextLoad: (url: string, context: LoadHookContext) => Other,
): LoadFnOutput | Other {
  if (!url.startsWith("file:") || !new URL(url).pathname.endsWith(EXTENSION)) return nextLoad(url, context);
  return { format: "module", source: sourceOf(fileURLToPath(url)), shortCircuit: true };
}
