/**
 * Compiles a set of modules, again and again as they change. It touches nothing but what it is given, so the
 * command, the plugins, an editor and a browser all use this one.
 */
import type { SourceFile } from "../diagnostics/source.ts";
import { scanHeader } from "../syntax/header.ts";
import type { Mode } from "./cache.ts";
import { Compilation } from "./compilation.ts";
import { Digests } from "./digests.ts";
import { loadGraph } from "./graph.ts";
import type { Host } from "./host.ts";
import { memoize } from "./memoize.ts";
import { withoutNeedlessPrefixes } from "./module-names.ts";
import { OverlaidSources } from "./overlay.ts";
import type { ModuleFile, Sources } from "./sources.ts";

export type OnProgress = (done: number, total: number, module: string) => void;

export class Engine {
  readonly host: Host;
  private readonly overlaid: OverlaidSources;
  private readonly digests: Digests;
  private readonly headerOf = memoize(({ text }: SourceFile) => scanHeader(text));

  constructor({ sources, ...host }: Host & { readonly sources: Sources }) {
    this.host = host;
    this.overlaid = new OverlaidSources(sources);
    this.digests = new Digests(host.hash);
  }

  /** The sources as the engine sees them, unsaved text included. */
  get sources(): Sources {
    return this.overlaid;
  }

  /** For when files have come or gone. Unsaved text stays. */
  setSources(sources: Sources): void {
    this.overlaid.replaceBelow(sources);
  }

  /** A file is read once, and then only after this. */
  fileChanged(path: string): void {
    this.overlaid.forgetSaved(path);
  }

  /** Uses the text in place of the file's, whether or not there is such a file. */
  overlay(file: ModuleFile, text: string): void {
    this.overlaid.lay(file, text);
  }

  dropOverlay(path: string): void {
    this.overlaid.lift(path);
  }

  /** Finds every error in the roots and in what they reach, and neither optimises nor emits. */
  check(roots: readonly ModuleFile[]): Compilation {
    return this.compile(roots, "check");
  }

  compile(roots: readonly ModuleFile[], mode: Mode, onProgress?: OnProgress): Compilation {
    const loaded = loadGraph(roots, this.sources, this.host.library.index.names, this.headerOf);
    // Only a library's paths are seen. An editor needs a module to keep its name, whatever the roots are.
    const graph = mode === "library" ? withoutNeedlessPrefixes(loaded, roots) : loaded;
    const compilation = new Compilation(graph, mode, this.host, this.digests);
    for (const [index, module] of graph.modules.entries()) {
      onProgress?.(index, graph.modules.length, module.file.name);
      compilation.add(module);
    }
    return compilation;
  }
}
