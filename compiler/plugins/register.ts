/** `node --import coalc/register app.mjs` lets the application import and require `.coal` files. */
import fs from "node:fs";
import modules, { type LoadFnOutput } from "node:module";
import { requireNeedsNewerNode } from "../diagnostics/catalogue/hosts.ts";
import { EXTENSION } from "../engine/sources.ts";
import { load, sourceOf } from "./hooks.ts";

type RegisterHooks = (hooks: { load: typeof load<LoadFnOutput> }) => { deregister(): void };

/**
 * Before these releases, any hook given to `registerHooks` breaks the application's CommonJS: it gets no
 * `require.cache`, and does not load at all if another tool has called `register`.
 */
const FIRST_SOUND: Readonly<Record<string, string>> = {
  22: "22.22.3",
  23: "24",
  24: "24.11.1",
  25: "25.1.0",
};

const { registerHooks } = modules as { registerHooks?: RegisterHooks };

if (registerHooks && hasSoundHooks(process.versions.node)) {
  registerHooks({ load });
} else {
  modules.register("./hooks.js", import.meta.url);
  modules.createRequire(import.meta.url).extensions[EXTENSION] = requireCoal;
}

function hasSoundHooks(version: string): boolean {
  const first = FIRST_SOUND[parseInt(version)];
  return first === undefined || version.localeCompare(first, "en", { numeric: true }) >= 0;
}

/** `register` does not reach `require`, so the unsound hook serves for just as long as one takes. */
function requireCoal(module: object, file: string): void {
  if (!registerHooks) throw new Error(requireNeedsNewerNode(file));
  const hook = registerHooks({ load: loadWithCommonJs });
  try {
    const loadable = module as { _compile(source: string, file: string, format: string): void };
    loadable._compile(sourceOf(file), file, "module");
  } finally {
    hook.deregister();
  }
}

/** The thread that `register` starts gives no source for CommonJS, which those releases then refuse. */
const loadWithCommonJs: typeof load<LoadFnOutput> = (url, context, nextLoad) => {
  try {
    return load(url, context, nextLoad);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "ERR_INVALID_RETURN_PROPERTY_VALUE") throw error;
    if (url.startsWith("node:")) return { format: "builtin", source: "", shortCircuit: true };
    return { format: "commonjs", source: fs.readFileSync(new URL(url)), shortCircuit: true };
  }
};
