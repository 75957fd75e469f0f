/** `coalc types`: a declaration file beside each source, for TypeScript that imports the source itself. */
import path from "node:path";
import { typesFileInTheWay } from "../../diagnostics/catalogue/hosts.ts";
import type { Outcome } from "../../engine/outcome.ts";
import { aboutPath, ProjectError } from "../failure.ts";
import { isFile, isInside, readIfPresent, relativeSpecifier, shownPath } from "../files.ts";
import { rememberOutput } from "../output/clean.ts";
import { removeIfGenerated, sourceOfTypesFile, typesFileOf, typesFilesIn } from "../output/companions.ts";
import { isReplaceable } from "../output/publish.ts";
import { withWorkspace } from "../output/workspace.ts";
import type { Session } from "../session.ts";
import { allModules, ownSourceFolders, type Project } from "../sources/project.ts";
import { declarationsOf } from "./declarations.ts";
import type { Built } from "./modules.ts";

export const writeTypes = (session: Session): Promise<Outcome<Built>> =>
  session.perform(() => updateTypesFiles(session));

async function updateTypesFiles(session: Session): Promise<Built> {
  const project = session.loadProject();
  const removed = typesFilesIn([...project.preferred, ...project.sourceFolders])
    .filter((file) => !isFile(sourceOfTypesFile(file)))
    .filter(removeIfGenerated);

  const { compilation } = session.compile(project, project.selected ?? allModules(project), "check");
  const own = [...compilation.modules.values()].filter(({ file }) => !file.package);
  const sources = new Map(own.map(({ id, file }) => [id, file.path]));
  const blocked: string[] = [];
  let wroteAnything = removed.length > 0;
  for (const [id, source] of sources) {
    const text = await declarationsOf(compilation, id, (other) =>
      sources.has(other) ? relativeSpecifier(source, sources.get(other)!) : null,
    );
    const target = typesFileOf(source);
    if (readIfPresent(target)?.toString() === text) continue;
    if (isReplaceable(target)) {
      await write(project, target, text);
      wroteAnything = true;
    } else blocked.push(target);
  }
  if (blocked.length > 0)
    throw new ProjectError(blocked.map((file) => aboutPath(file, typesFileInTheWay(shownPath(file)))));

  const files = [...sources.values()].map(typesFileOf);
  const { compiled } = compilation;
  return { target: project.root, files, moduleCount: sources.size, compiled, wroteAnything };
}

async function write(project: Project, target: string, text: string): Promise<void> {
  await withWorkspace(path.dirname(target), (staging) => staging.replace([[target, text]]));
  if (!ownSourceFolders(project).some((folder) => isInside(folder, target)))
    rememberOutput(project.root, target);
}
