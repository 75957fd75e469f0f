/** What compiling one module takes and gives. Nothing here touches a file. */
import type { CheckedModule } from "../check/check-module.ts";
import type { InterfaceLookup, ModuleInterface } from "../check/interface.ts";
import type { Problem } from "../diagnostics/diagnostic.ts";
import type { SourceFile, Span } from "../diagnostics/source.ts";
import type { PassObserver } from "../optimize/library.ts";
import type { GlobalSummary } from "../optimize/summary.ts";
import type { GlobalId, ModuleId } from "../resolve/symbols.ts";
import type { Mentions } from "./mentions.ts";

/** The modules compiled so far. A module's result depends on its source and on what it asks of these. */
export interface Libraries {
  /** The module that an import names, or null if it could not be had, which the caller has reported. */
  resolveImport(name: string): ModuleId | null;
  readonly interfaceOf: InterfaceLookup;
  summaryOf(id: GlobalId): GlobalSummary;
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

/** All that checking a module takes. */
export interface ModuleInput {
  readonly id: ModuleId;
  readonly source: SourceFile;
  readonly libraries: Libraries;
}

export interface ModuleRequest extends ModuleInput {
  /** Null only checks. */
  readonly layout: Layout | null;
  /** Whether JavaScript is to import the module, and so needs checked exports and declarations. */
  readonly boundary: boolean;
  /** Is shown the typed tree, before it is lowered. */
  readonly onChecked?: (checked: CheckedModule) => void;
  /** Is shown each definition after each pass of the optimiser that changes it. */
  readonly observer?: PassObserver;
}

export interface NameAt {
  readonly name: string;
  readonly span: Span;
}

/** Plain JSON. */
export interface Artifact {
  readonly problems: readonly Problem[];
  /** There even after errors, so that importers can be checked. */
  readonly interface: ModuleInterface;
  /** Where each top-level value is named. Interfaces have no spans, so that moving code changes none. */
  readonly definitions: readonly NameAt[];
  readonly mentions: Mentions;
  /** The foreign exports that the module calls. */
  readonly foreignUses: readonly NameAt[];
  /** Null after an error, or with no layout. */
  readonly output: Output | null;
}

export interface Output {
  /** Every exported function with no constraints, `name`, and every entry point is exported unchecked as `$name`. */
  readonly code: string;
  readonly sourceMap: string;
  readonly declarations: string | null;
  /** The Coal modules that the code imports. Inlining makes them differ from the source's imports. */
  readonly imports: readonly ModuleId[];
  readonly summaries: readonly (readonly [GlobalId, GlobalSummary])[];
}

/** The artifact of a module that could not be read at all. */
export function unreadableArtifact(id: ModuleId, problems: readonly Problem[]): Artifact {
  const declarations = { values: [], types: [], traits: [], instances: [], exports: [], imports: [] };
  const faults = { isComplete: false, invalidExports: [], invalidInstances: [] };
  return {
    problems,
    interface: { id, doc: null, ...declarations, ...faults, orphanModules: [] },
    definitions: [],
    mentions: [],
    foreignUses: [],
    output: null,
  };
}
