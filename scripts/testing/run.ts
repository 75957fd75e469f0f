/** Runs a compiled program's `Main.main`, in the Core interpreter or as JavaScript. */
import fs from "node:fs";
import path from "node:path";
import vm from "node:vm";
import { Interpreter } from "../../compiler/core/interpret.ts";
import type { CoreModule } from "../../compiler/core/ir.ts";
import { modulePath } from "../../compiler/engine/layout.ts";
import { pathOfModule } from "../../compiler/engine/sources.ts";
import { installedLibrary } from "../../compiler/project/installation.ts";
import * as symbols from "../../compiler/resolve/symbols.ts";
import * as runtime from "../../runtime/index.ts";
import { lowerValid, type Program, standardLibraries } from "./compile.ts";
import { Sandbox } from "./sandbox.ts";

export interface RunOptions {
  readonly stdin?: string;
  /** In milliseconds. */
  readonly timeout?: number;
}

export interface Run {
  readonly stdout: string;
  /** What the program threw, as text. */
  readonly error: string | null;
}

/** Long enough for any test program on a busy machine. */
export const HANG_MS = 600_000;

export const TIMED_OUT = "timed out";

/** Sends nearly all recursion down the path that keeps its stack on the heap. */
export const TINY_STACK = 2;

const standardCores = new Map<symbols.ModuleId, CoreModule>();

function standardCore(id: symbols.ModuleId): CoreModule {
  if (!standardCores.has(id)) {
    const file = path.join(import.meta.dirname, "../../stdlib-coal", pathOfModule(symbols.moduleName(id)));
    const libraries = { ...standardLibraries, resolveImport: symbols.standardModule };
    standardCores.set(id, lowerValid(id, { path: file, text: fs.readFileSync(file, "utf8") }, libraries));
  }
  return standardCores.get(id)!;
}

/** Saves the first runs from spending their time limit on it. */
export function lowerStandardLibrary(): void {
  for (const id of Object.keys(installedLibrary.index.imports)) standardCore(id);
}

const guard = { script: new vm.Script("task()"), context: vm.createContext({ task: null }) };

/** Stops `task` if it is still running after `timeout` milliseconds. */
export function within<Result>(timeout: number | undefined, task: () => Result): Result | typeof TIMED_OUT {
  guard.context.task = task;
  try {
    return guard.script.runInContext(guard.context, { timeout }) as Result;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ERR_SCRIPT_EXECUTION_TIMEOUT") return TIMED_OUT;
    throw error;
  }
}

async function finish(sandbox: Sandbox, start: () => unknown, { timeout }: RunOptions): Promise<Run> {
  try {
    const running = within(timeout, () => sandbox.runtime.runAction(start() as runtime.Action));
    await Promise.race([running, sandbox.stopped]);
    return { stdout: sandbox.stdout, error: running === TIMED_OUT ? running : null };
  } catch (error) {
    return { stdout: sandbox.stdout, error: String(error) };
  }
}

type Main = (unit: undefined) => unknown;

export function interpret(program: Program, options: RunOptions = {}): Promise<Run> {
  for (const id of program.artifacts.keys()) program.coreOf(id);
  const sandbox = new Sandbox(new Map(), options.stdin ?? "");
  // The interpreter builds its lists with the runtime's source, so only the actions come from the sandbox.
  const actions = Object.entries(sandbox.runtime).filter(([name]) => /^io(?!Arguments)/.test(name));
  const interpreter = new Interpreter({
    primitives: { ...runtime, ...Object.fromEntries(actions) },
    moduleOf: (id) => (symbols.isStandard(id) ? standardCore : program.coreOf)(symbols.moduleOf(id)),
  });
  return finish(sandbox, () => (interpreter.valueOf("Main/main") as Main)(undefined), options);
}

export interface JavaScriptOptions extends RunOptions {
  readonly stackLimit?: number;
  /** Loads every module, and runs nothing more. */
  readonly loadOnly?: boolean;
}

export function runJavaScript({ artifacts }: Program, options: JavaScriptOptions = {}): Promise<Run> {
  const modules = new Map([...artifacts].map(([id, { output }]) => [modulePath(id), output!.code]));
  const sandbox = new Sandbox(modules, options.stdin ?? "");
  if (options.stackLimit !== undefined) sandbox.runtime.stack.limit = options.stackLimit;
  const start = (): unknown => {
    for (const file of modules.keys()) sandbox.load(file);
    if (options.loadOnly) return sandbox.runtime.ioPure(undefined);
    return (sandbox.load(modulePath("Main")).$main as Main)(undefined);
  };
  return finish(sandbox, start, options);
}
