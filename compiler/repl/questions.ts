/** `:doc` and completion, which ask what an editor would ask of a module that holds the input. */
import { describeAt } from "../analysis/describe.ts";
import { ProjectAnalysis } from "../analysis/project-analysis.ts";
import { parseDoc } from "../analysis/signatures.ts";
import { suggestAt } from "../analysis/suggestions.ts";
import { isCapitalised } from "../resolve/scope.ts";
import { readFragment } from "../syntax/fragment.ts";
import { draftOf } from "./expressions.ts";
import { type Draft, type InputModule, type Workbench } from "./workbench.ts";

export interface Completions {
  /** The end of the text, which a completion replaces. */
  readonly typed: string;
  readonly choices: readonly string[];
}

function ask<Answer>(
  workbench: Workbench,
  draft: Draft,
  question: (project: ProjectAnalysis, module: InputModule) => Answer,
): Answer {
  const { engine, kept } = workbench;
  const module = workbench.write(draft, null);
  const modules = [...kept, module];
  for (const { file, source } of modules) engine.overlay(file, source.text);
  try {
    const project = new ProjectAnalysis(engine);
    project.check([module.file]);
    return question(project, module);
  } finally {
    for (const { file } of modules) engine.dropOverlay(file.path);
  }
}

/** The places in which a name could stand, the likeliest first. */
function draftsNaming(name: string): Draft[] {
  if (!/\w/.test(name)) return [{ input: name.replaceAll("`", ""), before: "fun it(a, b) = a", after: "b" }];
  const qualifier = /^(.+)\.\w+$/.exec(name)?.[1];
  const start = qualifier === undefined ? "" : `import namespace ${qualifier} `;
  const asValue = { input: name, before: start + draftOf(name).before };
  if (!isCapitalised(name.slice(name.lastIndexOf(".") + 1))) return [asValue];
  return [
    asValue,
    { input: name, before: `${start}type alias It_ =` },
    { input: name, before: `${start}instance`, after: "<unit> {}" },
    { input: name, before: "import namespace" },
  ];
}

export function documentationOf(workbench: Workbench, name: string): string | null {
  for (const draft of draftsNaming(name)) {
    const found = ask(workbench, draft, (project, { file, offset, input }) => {
      const analysis = project.analysisOf(file.name);
      return analysis && describeAt(analysis, offset + input.length - 1);
    });
    if (found === null) continue;
    const { prose, examples } = parseDoc(found.doc ?? "");
    const samples = examples.flatMap(({ source, output }) => [`> ${source}`, ...output]).join("\n");
    return [found.general ?? found.signature, prose, samples].filter((part) => part !== "").join("\n\n");
  }
  return null;
}

/** `input` is the text before the cursor. A name that would need an import is not offered. */
export function completionsOf(workbench: Workbench, input: string): Completions {
  const draft = readFragment(input).kind === "definitions" ? { input } : draftOf(input);
  return ask(workbench, draft, (project, { file, offset }) => {
    const found = suggestAt(project, file.name, offset + input.length);
    if (found === null) return { typed: "", choices: [] };
    const typed = input.slice(found.span.start - offset);
    const texts = found.items.filter((item) => !item.import).map(({ text }) => text);
    const inputs = new Set(workbench.kept.map((module) => module.file.name));
    const fits = (text: string): boolean => text.startsWith(typed) && !inputs.has(text);
    return { typed, choices: [...new Set(texts.filter(fits))].sort() };
  });
}
