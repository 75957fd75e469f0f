/** Runs a compiled program's `Main.main`, under the oracle or as JavaScript. */
import vm from "node:vm";
import { foreignPath, modulePath } from "../../compiler/engine/layout.ts";
import type { ModuleId } from "../../compiler/resolve/symbols.ts";
import type * as runtime from "../../runtime/index.ts";
import { checkStandardLibrary, type Program } from "./compile.ts";
import { Meter } from "./meter.ts";
import { type Checked, Oracle } from "./oracle/oracle.ts";
import { Sandbox } from "./sandbox.ts";

export interface RunOptions {
  readonly stdin?: string;
  /** In milliseconds. */
  readonly timeout?: number;
  readonly meter?: Meter;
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

const foreignModules = ({ foreignFiles }: Program): [string, string][] =>
  [...foreignFiles].map(([id, text]) => [foreignPath(id), text]);

let standardModules: ReadonlyMap<ModuleId, Checked> | undefined;

export interface OracleRun extends Run {
  /** What computing all the project's constants threw, when done after `main`. The output may do so first. */
  readonly loadError: string | null;
}

export async function runOracle(program: Program, options: RunOptions = {}): Promise<OracleRun> {
  const { stdin = "", meter = new Meter() } = options;
  standardModules ??= checkStandardLibrary();
  const sandbox = new Sandbox(new Map(foreignModules(program)), stdin, meter);
  const oracle = new Oracle(new Map([...standardModules, ...program.checked]), {
    runtime: sandbox.runtime,
    meter,
    foreignExports: (module) => sandbox.load(foreignPath(module)),
  });
  const run = await finish(sandbox, () => (oracle.global("Main/main")([]) as Main)(undefined), options);
  try {
    oracle.load();
    return { ...run, loadError: null };
  } catch (error) {
    return { ...run, loadError: String(error) };
  }
}

export interface JavaScriptOptions extends RunOptions {
  readonly stackLimit?: number;
  /** Loads every module, and runs nothing more. */
  readonly loadOnly?: boolean;
}

export function runJavaScript(program: Program, options: JavaScriptOptions = {}): Promise<Run> {
  const modules = new Map([...program.artifacts].map(([id, { output }]) => [modulePath(id), output!.code]));
  const sandbox = new Sandbox(
    new Map([...modules, ...foreignModules(program)]),
    options.stdin ?? "",
    options.meter ?? null,
  );
  if (options.stackLimit !== undefined) sandbox.runtime.stack.limit = options.stackLimit;
  const start = (): unknown => {
    for (const file of modules.keys()) sandbox.load(file);
    if (options.loadOnly) return sandbox.runtime.ioPure(undefined);
    return (sandbox.load(modulePath("Main")).$main as Main)(undefined);
  };
  return finish(sandbox, start, options);
}
