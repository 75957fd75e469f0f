/** Builds a project into a folder of ES modules, or only checks it. */
import path from "node:path";
import type { Mode } from "../../engine/cache.ts";
import type { Compilation } from "../../engine/compilation.ts";
import { checkStart } from "../../engine/launcher.ts";
import type { Outcome } from "../../engine/outcome.ts";
import { moduleFiles } from "../../engine/output/module-files.ts";
import { ProjectError, valueOrFail } from "../failure.ts";
import { realPath, urlFrom } from "../files.ts";
import { foreignCopies } from "../foreign/copies.ts";
import { rememberOutput } from "../output/clean.ts";
import { readLedgerText } from "../output/ledger.ts";
import { linksInOutput } from "../output/links.ts";
import type { Program, Session } from "../session.ts";
import { entryModule } from "../sources/entry-module.ts";
import { type Project, rootModules } from "../sources/project.ts";
import { writeBundle } from "./bundle.ts";
import { publish } from "../output/publish.ts";

export interface Built {
  /** The output folder, or the bundle. */
  readonly target: string;
  /** Every file of the output, rewritten or not. */
  readonly files: readonly string[];
  readonly moduleCount: number;
  /** The modules that were not taken from the cache. */
  readonly compiled: readonly string[];
  readonly wroteAnything: boolean;
}

export function buildProject(session: Session): Promise<Outcome<Built>> {
  return session.perform(() => (session.options.bundle ? writeBundle(session) : writeModules(session)));
}

export function checkProject(session: Session): Promise<Outcome<Program>> {
  return session.perform(() => compileRoots(session, session.loadProject(), "check"));
}

async function writeModules(session: Session): Promise<Built> {
  for (;;) {
    const project = session.loadProject();
    const { outDir } = project;
    const ledgerText = readLedgerText(outDir);
    const { compilation, foreign } = compileRoots(session, project, "library");
    // Node finds a map's sources from where the module really is, which differs if the output folder is a link.
    const mapHome = path.resolve(project.root, path.relative(realPath(project.root), realPath(outDir)));
    const sourceFrom = (folder: string, source: string): string =>
      urlFrom(path.join(mapHome, folder), source);
    const copies = foreignCopies(foreign, outDir);
    const files = [...moduleFiles(compilation, sourceFrom), ...copies.files];
    session.warn([...copies.warnings, ...linksInOutput(outDir, files)]);
    const result = await publish(outDir, files, ledgerText, session.cacheOf(project).table("output.stamps"));
    if (result === "overtaken") continue;
    if (result === "written" && session.options.outDir !== undefined) rememberOutput(project.root, outDir);
    return {
      target: outDir,
      files: files.map((file) => path.join(outDir, file.path)),
      moduleCount: compilation.modules.size,
      compiled: compilation.compiled.filter((id) => compilation.modules.has(id)),
      wroteAnything: result === "written",
    };
  }
}

/** A library needs no `main`. One that the command names has to be sound, and one that coal.json names should be. */
function compileRoots(session: Session, project: Project, mode: Mode): Program {
  const isRequired = session.options.entryPoint !== undefined;
  const entry = isRequired ? entryModule(project) : [];
  const program = session.compile(project, [...rootModules(project), ...entry], mode);
  try {
    checkEntryPoint(project, program.compilation);
  } catch (error) {
    if (isRequired || !(error instanceof ProjectError)) throw error;
    session.warn(error.diagnostics);
  }
  return program;
}

function checkEntryPoint(project: Project, compilation: Compilation): void {
  const name = project.entryPoint?.name;
  if (!name) return;
  const [{ name: module }] = entryModule(project);
  if (compilation.modules.has(module)) valueOrFail(checkStart(compilation, module, name));
}
