/** `coalc run` and `coalc test`: the program is written to the cache folder and runs in this process. */
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { noTests } from "../../diagnostics/catalogue/project.ts";
import type { Compilation, CompiledModule } from "../../engine/compilation.ts";
import { forwardingModule } from "../../engine/foreign.ts";
import { type Start, startOfProgram, startOfTests } from "../../engine/launcher.ts";
import { foreignPath, modulePath, RUNTIME } from "../../engine/layout.ts";
import type { Outcome } from "../../engine/outcome.ts";
import { moduleFiles, type OutputFile } from "../../engine/output/module-files.ts";
import { foreignFileOf } from "../../engine/sources.ts";
import { failAt, valueOrFail } from "../failure.ts";
import { isSystemError } from "../files.ts";
import { hashOf } from "../hash.ts";
import { importModule } from "../import-module.ts";
import { fixedFile } from "../output/fixed-file.ts";
import { readLedgerText } from "../output/ledger.ts";
import type { Stamps } from "../output/stamps.ts";
import type { Program, Session } from "../session.ts";
import { entryModule } from "../sources/entry-module.ts";
import type { Project } from "../sources/project.ts";
import { findTestModules } from "../sources/test-modules.ts";
import { publish } from "../output/publish.ts";

export interface Runnable extends Start {
  readonly folder: string;
  readonly isTemporary: boolean;
  /** Stands in `process.argv` where a script's path would. */
  readonly script: string;
}

interface Runtime {
  runMain(action: unknown): Promise<void>;
}

export function prepareProgram(session: Session): Promise<Outcome<Runnable>> {
  return session.perform(async () => {
    const project = session.loadProject();
    const roots = entryModule(project);
    const program = session.compile(project, roots, "program");
    const name = project.entryPoint?.name ?? "main";
    const start = valueOrFail(startOfProgram(program.compilation, roots[0].name, name));
    return install(session, project, program, start, roots[0].path);
  });
}

export function prepareTests(session: Session, filter: string): Promise<Outcome<Runnable>> {
  return session.perform(async () => {
    const { project, roots } = findTestModules(session);
    const program = session.compile(project, roots, "program");
    const names = roots.map(({ name }) => name);
    const start = startOfTests(program.compilation, names, filter) ?? failAt(project.root, noTests());
    return install(session, project, program, start, project.root);
  });
}

/** Any error from here is the program's own. */
export async function runProgram(runnable: Runnable, args: readonly string[]): Promise<void> {
  const { folder, module, exportName, script } = runnable;
  process.argv = [process.execPath, script, ...args];
  process.setSourceMapsEnabled(true);
  const load = (file: string): Promise<unknown> => importModule(pathToFileURL(path.join(folder, file)).href);
  const remove = (): void => fs.rmSync(folder, { recursive: true, force: true });
  if (runnable.isTemporary) process.once("exit", remove);
  process.once("beforeExit", reportStuckImport);
  const loading = Promise.all([load(RUNTIME), load(modulePath(module))]);
  const [runtime, exports] = await loading.finally(() => process.off("beforeExit", reportStuckImport));
  if (runnable.isTemporary) remove();
  await (runtime as Runtime).runMain((exports as Record<string, () => unknown>)[exportName]());
}

/** Exits as Node does when the entry is an ES module, which the command is not. */
function reportStuckImport(): void {
  console.error("The program did not start: a foreign file awaits a promise that never settles.");
  process.exitCode = 13;
}

async function install(
  session: Session,
  project: Project,
  program: Program,
  start: Start,
  script: string,
): Promise<Runnable> {
  const files = programFiles(program.compilation);
  const cache = session.cacheOf(project);
  const stamps: Stamps = cache.table("run.stamps");
  if (cache.folder) {
    const folder = path.join(cache.folder, `run-${hashOf(`${script} ${project.entryPoint?.name}`)}`);
    if (await tryToPublish(folder, files, stamps)) return { ...start, folder, script, isTemporary: false };
  }
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "coalc-"));
  await publish(folder, files, undefined, stamps);
  return { ...start, folder, script, isTemporary: true };
}

/** A cache folder that is unwritable, damaged or busy is no reason not to run. */
async function tryToPublish(folder: string, files: readonly OutputFile[], stamps: Stamps): Promise<boolean> {
  try {
    return (await publish(folder, files, readLedgerText(folder), stamps)) !== "overtaken";
  } catch (error) {
    if (!isSystemError(error)) fs.rmSync(folder, { recursive: true, force: true });
    return false;
  }
}

/** Foreign files run from where they are. */
export function programFiles(
  compilation: Compilation,
  modules: readonly CompiledModule[] = [...compilation.modules.values()],
): OutputFile[] {
  const callers = modules.filter(({ foreignUses }) => foreignUses.length > 0);
  const forwards = callers.map((module) => {
    const text = forwardingModule(module, pathToFileURL(foreignFileOf(module.file)).href);
    return fixedFile(foreignPath(module.id), text);
  });
  return [...moduleFiles(compilation, (_, source) => pathToFileURL(source).href, modules), ...forwards];
}
