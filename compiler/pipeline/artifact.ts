/** What compiling one module takes and gives. Nothing here touches a file. */
import type { InterfaceLookup, ModuleInterface } from "../check/interface.ts";
import type { Problem } from "../diagnostics/diagnostic.ts";
import type { SourceFile, Span } from "../diagnostics/source.ts";
import type { PassObserver } from "../optimize/library.ts";
import type { Summary } from "../optimize/summary.ts";
import type { GlobalId, ModuleId } from "../resolve/symbols.ts";

/** The modules compiled so far. A module's result depends on its source and on what it asks of these. */
export interface Libraries {
  /** The module that an import names, or null if it could not be had, which the caller has reported. */
  resolveImport(name: string): ModuleId | null;
  readonly interfaceOf: InterfaceLookup;
  summaryOf(id: GlobalId): Summary;
  /** The exported names of every standard module, for suggesting an import. */
  standardExports(): ReadonlyMap<string, readonly string[]>;
}

/** How the output refers to other files. */
export interface Layout {
  readonly runtime: string;
  readonly foreignFile: string;
  moduleSpecifier(module: ModuleId): string;
  /** The path that the source map gives for a module's source. */
  sourcePath(module: ModuleId): string;
}

export interface ModuleRequest {
  readonly id: ModuleId;
  readonly source: SourceFile;
  readonly libraries: Libraries;
  /** Null only checks. */
  readonly layout: Layout | null;
  /** Whether JavaScript is to import the module, and so needs checked exports and declarations. */
  readonly boundary: boolean;
  /** Is shown each definition after each pass of the optimiser that changes it. */
  readonly observer?: PassObserver;
}

/** Plain JSON. */
export interface Artifact {
  readonly problems: readonly Problem[];
  /** There even after errors, so that importers can be checked. */
  readonly interface: ModuleInterface;
  /** The foreign exports that the module calls. */
  readonly foreignUses: readonly { readonly name: string; readonly span: Span }[];
  /** Null after an error, or with no layout. */
  readonly output: Output | null;
}

export interface Output {
  /** Every exported value with no constraints, `name`, is also exported unchecked as `$name`. */
  readonly code: string;
  readonly sourceMap: string;
  readonly declarations: string | null;
  /** The Coal modules that the code imports. Inlining makes them differ from the source's imports. */
  readonly imports: readonly ModuleId[];
  readonly summaries: readonly (readonly [GlobalId, Summary])[];
}
