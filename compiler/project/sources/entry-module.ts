import path from "node:path";
import { missingEntryModule } from "../../diagnostics/catalogue/project.ts";
import { closestName } from "../../diagnostics/spelling.ts";
import { definedTwice } from "../../engine/graph.ts";
import { filesMeant } from "../../engine/module-names.ts";
import { type ModuleFile, pathOfModule } from "../../engine/sources.ts";
import { failAt } from "../failure.ts";
import { shownPath } from "../files.ts";
import { type Project, rootModules } from "./project.ts";

/** The files of the module that a program or bundle starts from: more than one is an error to report. */
export function entryModule(project: Project): readonly ModuleFile[] {
  const { entryPoint, selected, sources } = project;
  const name = entryPoint?.module ?? "Main";
  const named = selected?.filter((file) => file.name === name) ?? [];
  const own = sources.find(name).filter((file) => !file.package);
  const anywhere = entryPoint ? filesMeant(name, null, sources.find(name), false) : [];
  const files = [named, own, anywhere].find((found) => found.length > 0);
  const rival = files?.find((file) => file.package !== files[0].package);
  if (files && rival) failAt(project.root, definedTwice(sources, files[0], rival));
  if (files) return files;
  const roots = rootModules(project);
  if (!entryPoint && roots.length === 1) return roots;
  const expected = path.join(
    project.preferred[0] ?? project.sourceFolders[0] ?? project.root,
    pathOfModule(name),
  );
  const suggestion = closestName(name, sources.names());
  return failAt(expected, missingEntryModule(name, shownPath(expected), suggestion));
}
