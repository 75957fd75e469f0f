import type { Edit } from "../analysis/edits.ts";
import type { ModuleAnalysis } from "../analysis/module-analysis.ts";
import type { ProjectAnalysis } from "../analysis/project-analysis.ts";

/** Edits of one module, which do not overlap. */
export interface Fix {
  readonly title: string;
  readonly edits: readonly Edit[];
}

/** The module to mend. */
export interface Subject {
  readonly project: ProjectAnalysis;
  readonly analysis: ModuleAnalysis;
}
