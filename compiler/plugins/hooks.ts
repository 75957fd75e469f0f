/** Node's module hooks, which run in a thread of their own. */
import fs from "node:fs";
import type { LoadHook } from "node:module";
import { fileURLToPath, pathToFileURL } from "node:url";
import { toJson } from "../diagnostics/render.ts";
import { EXTENSION } from "../engine/sources.ts";
import { withInlineMap } from "../project/output/in-memory.ts";
import { Loader, renderAll } from "./loader.ts";

const STDERR = 2;

const loader = new Loader({}, (_, file) => pathToFileURL(file).href);

export const load: LoadHook = async (url, context, nextLoad) => {
  if (!url.startsWith("file:") || !new URL(url).pathname.endsWith(EXTENSION)) return nextLoad(url, context);
  const { output, diagnostics } = await loader.load(fileURLToPath(url));
  if (!output) {
    const error = new SyntaxError(renderAll(diagnostics));
    // The frames of the loader would only hide the message.
    error.stack = error.message;
    throw Object.defineProperty(error, "diagnostics", { value: diagnostics.map(toJson) });
  }
  if (diagnostics.length > 0) fs.writeSync(STDERR, `${renderAll(diagnostics)}\n`);
  return { format: "module", source: withInlineMap(output.code, output.map), shortCircuit: true };
};
