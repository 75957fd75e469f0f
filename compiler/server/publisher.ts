/**
 * Keeps the editor's diagnostics up to date: first the document that was edited, then the other open ones, and
 * after a pause the rest of each project. It stops between steps, so that requests are answered meanwhile, and
 * starts over at the next change. The engine remembers what was done.
 */
import type { Diagnostic, PublishDiagnosticsParams } from "vscode-languageserver";
import { findUnused } from "../analysis/unused.ts";
import type { Compilation } from "../engine/compilation.ts";
import { checkStart } from "../engine/launcher.ts";
import type { ModuleFile } from "../engine/sources.ts";
import { toDiagnostic, toFadedHint } from "./diagnostics.ts";
import type { PlacedDiagnostic, ProjectLayout } from "./host.ts";
import type { ServedProject } from "./project.ts";
import type { OpenDocument, Workspace } from "./workspace.ts";

/** Long enough for the changes and requests that one keystroke sends to arrive first. */
const AFTER_KEYSTROKE_MS = 5;
const BEFORE_WHOLE_PROJECT_MS = 200;
const MODULES_IN_A_STEP = 4;

interface Published {
  readonly project: ServedProject;
  readonly params: PublishDiagnosticsParams;
}

export interface Outlet {
  publish(params: PublishDiagnosticsParams): void;
  reportBug(bug: unknown): void;
}

export class Publisher {
  private readonly workspace: Workspace;
  private readonly outlet: Outlet;
  /** By path. */
  private readonly published = new Map<string, Published>();
  private round = 0;

  constructor(workspace: Workspace, outlet: Outlet) {
    this.workspace = workspace;
    this.outlet = outlet;
  }

  restart(): void {
    this.run(++this.round).catch((bug: unknown) => this.outlet.reportBug(bug));
  }

  stop(): void {
    this.round++;
  }

  private async run(round: number): Promise<void> {
    const isOvertakenAfter = async (milliseconds: number): Promise<boolean> => {
      await new Promise((resolve) => setTimeout(resolve, milliseconds));
      return round !== this.round;
    };
    if (await isOvertakenAfter(AFTER_KEYSTROKE_MS)) return;
    const { documents, projects } = this.workspace;
    const roots = new Map(
      [...projects.values()].map((project): [ServedProject, ModuleFile[]] => [project, []]),
    );
    this.clear(({ project }) => !roots.has(project));

    for (const document of documents) {
      const project = projects.get(document.project);
      const files = project && roots.get(project);
      if (!files || document.standard) continue;
      files.push(...rootsFor(project, document));
      await this.report(project, files, round);
      if (await isOvertakenAfter(0)) return;
    }

    if (await isOvertakenAfter(BEFORE_WHOLE_PROJECT_MS)) return;
    for (const [project, open] of roots) {
      const rest = project.layout.isWhole ? project.analysis.ownFiles() : [];
      for (let index = 0; index < rest.length; index += MODULES_IN_A_STEP) {
        project.analysis.check([...open, ...rest.slice(index, index + MODULES_IN_A_STEP)]);
        if (await isOvertakenAfter(0)) return;
      }
      const paths = await this.report(project, [...open, ...rest], round);
      if (round !== this.round) return;
      this.clear((published, path) => published.project === project && !paths.has(path));
    }
  }

  /** Publishes for the roots and all that they reach, and gives the paths of those. */
  private async report(
    project: ServedProject,
    roots: readonly ModuleFile[],
    round: number,
  ): Promise<Set<string>> {
    const { host, documents, projects } = this.workspace;
    const compilation = project.analysis.check(roots);
    for (const bug of compilation.bugs) this.outlet.reportBug(bug);
    const found: PlacedDiagnostic[] = [
      ...project.layout.problems,
      ...compilation.diagnostics().map((diagnostic) => ({ ...diagnostic, path: diagnostic.file.path })),
      ...((await host.checkForeign?.(compilation)) ?? []),
      ...entryPointWarnings(compilation, project.layout),
    ];
    const paths = new Set([...compilation.graph.files, ...found.map(({ path }) => path)]);
    if (round !== this.round) return paths;
    for (const path of paths) {
      const document = documents.find((candidate) => candidate.path === path);
      if (document !== undefined && projects.get(document.project) !== project) continue;
      const own = found.filter((diagnostic) => diagnostic.path === path);
      const page = this.workspace.pageAt(path, own.at(0)?.source.text ?? "");
      const diagnostics = own.map((diagnostic) => toDiagnostic(page, diagnostic));
      // Text with a syntax error has no hints, so most keystrokes need no analysis.
      if (document !== undefined && !own.some(({ code }) => code === "syntax"))
        diagnostics.push(...this.hintsFor(project, document));
      this.send(path, {
        project,
        params: { uri: page.uri, version: document?.content.version, diagnostics },
      });
    }
    return paths;
  }

  private hintsFor({ analysis, layout }: ServedProject, { path, page }: OpenDocument): Diagnostic[] {
    const id = layout.fileAt(path)?.name;
    try {
      const module = id !== undefined && analysis.fileOf(id)?.path === path ? analysis.analysisOf(id) : null;
      return module === null
        ? []
        : findUnused(module, layout.entryPoint).map((unused) => toFadedHint(page, unused));
    } catch (bug) {
      this.outlet.reportBug(bug);
      return [];
    }
  }

  private send(path: string, next: Published): void {
    const earlier = this.published.get(path)?.params;
    const { uri, version, diagnostics } = next.params;
    if (earlier !== undefined && earlier.uri !== uri)
      this.outlet.publish({ uri: earlier.uri, diagnostics: [] });
    const isNews =
      earlier === undefined
        ? version !== undefined || diagnostics.length > 0
        : JSON.stringify(earlier) !== JSON.stringify(next.params);
    if (!isNews) return;
    this.published.set(path, next);
    this.outlet.publish(next.params);
  }

  private clear(isGone: (published: Published, path: string) => boolean): void {
    for (const [path, published] of this.published) {
      if (!isGone(published, path)) continue;
      this.published.delete(path);
      this.outlet.publish({ uri: published.params.uri, diagnostics: [] });
    }
  }
}

/** As in a build, they wait until the module has no errors. */
function entryPointWarnings(compilation: Compilation, layout: ProjectLayout): PlacedDiagnostic[] {
  const { entryModule, entryPoint, isWhole } = layout;
  const module = isWhole && entryModule !== undefined ? compilation.modules.get(entryModule) : undefined;
  if (module === undefined || module.failed) return [];
  const { diagnostics } = checkStart(compilation, module.id, entryPoint);
  return diagnostics.map((diagnostic) => ({ ...diagnostic, isWarning: true, path: module.file.path }));
}

/** A cycle is reported at the last of its imports to be read. Starting just after the document puts it there. */
function rootsFor({ analysis, layout }: ServedProject, { path }: OpenDocument): ModuleFile[] {
  const file = layout.fileAt(path);
  if (file === null) return [];
  const { modules } = analysis.check([file]);
  const closer = [...modules.values()].find(({ imports }) => imports.get(file.name) === null);
  return closer === undefined ? [file] : [closer.file, file];
}
