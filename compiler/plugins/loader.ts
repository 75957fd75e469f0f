/** Serves `.coal` files one at a time, as modules whose imports are the paths of real files. */
import path from "node:path";
import type { PluginOptions } from "../api.ts";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import { renderDiagnostic, toJson } from "../diagnostics/render.ts";
import type { Compilation } from "../engine/compilation.ts";
import { modulePath, resolveSpecifier } from "../engine/layout.ts";
import { codeOf, type SourceMap, sourceMapOf } from "../engine/output/module-files.ts";
import { isInside } from "../project/files.ts";
import { standardFolder } from "../project/installation.ts";
import { type ImportTarget, importTargets, withInlineMap } from "../project/output/in-memory.ts";
import { Session } from "../project/session.ts";
import { rootModules } from "../project/sources/project.ts";

export interface Loaded {
  /** Null after an error. */
  readonly output: { readonly code: string; readonly map: SourceMap } | null;
  /** Empty, like `watchedFiles`, if the module was compiled along with one that was loaded earlier. */
  readonly diagnostics: readonly Diagnostic[];
  readonly watchedFiles: readonly string[];
}

interface Served {
  readonly id: string;
  readonly compilation: Compilation;
  readonly targets: ReadonlyMap<string, ImportTarget>;
}

/** Gives the specifier by which one file is to import another, or name it in a source map. */
export type Refer = (from: string, to: string) => string;

const IMPORT = /^((?:import |(?:import|export) [^"\n]* from |\} from ))"(\.[^"\n]*)"/gm;

export const renderAll = (diagnostics: readonly Diagnostic[]): string =>
  diagnostics.map((diagnostic) => renderDiagnostic(diagnostic, { color: false })).join("\n\n");

export class Loader {
  private readonly session: Session;
  private readonly refer: Refer;
  private readonly served = new Map<string, Served>();
  /** A library's module is compiled as part of the project that first reached it. */
  private readonly reachedFrom = new Map<string, string>();
  /** Each library's name, by its folder. */
  private readonly libraries = new Map<string, string>();

  constructor(options: PluginOptions, refer: Refer) {
    this.session = new Session(options);
    this.refer = refer;
  }

  /** All that any module so far was made from. */
  get watchedFiles(): ReadonlySet<string> {
    return this.session.watchedFiles;
  }

  /** The library whose folder holds the file, among those that have been reached. */
  libraryAt(file: string): string | undefined {
    return [...this.libraries].find(([root]) => isInside(root, path.resolve(file)))?.[1];
  }

  dependsOn(file: string): boolean {
    return this.session.watchedFiles.has(path.resolve(file));
  }

  /** The next load looks at the sources again. */
  invalidate(): void {
    this.served.clear();
  }

  /** For a host that takes only text: the code with its source map inside, or else an exception. */
  loadText(file: string): { text: string; warnings: readonly Diagnostic[] } {
    const { output, diagnostics } = this.load(file);
    if (output) return { text: withInlineMap(output.code, output.map), warnings: diagnostics };
    const error = new SyntaxError(renderAll(diagnostics));
    // The frames of the loader would only hide the message.
    error.stack = error.message;
    throw Object.defineProperty(error, "diagnostics", { value: diagnostics.map(toJson) });
  }

  /** It is synchronous, because `require` and Jest are. */
  load(given: string): Loaded {
    const file = path.resolve(given);
    if (this.served.has(file)) return { output: this.outputOf(file), diagnostics: [], watchedFiles: [] };
    const root = this.reachedFrom.get(file);
    let diagnostics = root === undefined ? [] : this.compile(root);
    if (!this.served.has(file)) diagnostics = this.compile(file);
    const output = this.served.has(file) ? this.outputOf(file) : null;
    return { output, diagnostics, watchedFiles: [file, ...this.session.watchedFiles] };
  }

  private compile(root: string): readonly Diagnostic[] {
    const { session } = this;
    const { value, diagnostics } = session.performSync(() => {
      const project = session.loadProject({ inputs: [root] });
      return session.compile(project, rootModules(project), "library");
    });
    if (!value) return diagnostics;
    const { compilation } = value;
    const targets = importTargets(compilation);
    for (const { id, file } of compilation.modules.values()) {
      if (file.package) {
        this.reachedFrom.set(file.path, root);
        this.libraries.set(file.package.root, file.package.name);
      }
      this.served.set(file.path, { id, compilation, targets });
    }
    return diagnostics;
  }

  private outputOf(file: string): Loaded["output"] {
    const { id, compilation, targets } = this.served.get(file)!;
    const code = codeOf(compilation, id).replace(IMPORT, (_, start: string, specifier: string) => {
      const inLayout = resolveSpecifier(modulePath(id), specifier);
      const target = targets.get(inLayout)?.file ?? path.join(standardFolder, inLayout);
      return start + JSON.stringify(this.refer(file, target));
    });
    return { code, map: sourceMapOf(compilation, id, (source) => this.refer(file, source)) };
  }
}
