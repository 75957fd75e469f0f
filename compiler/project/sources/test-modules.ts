import path from "node:path";
import type { ModuleFile } from "../../engine/sources.ts";
import { scanHeader } from "../../syntax/header.ts";
import { isFolder, isInside } from "../files.ts";
import type { Session } from "../session.ts";
import { allModules, type Project } from "./project.ts";

export const TEST_FOLDERS = ["test", "tests"];

/**
 * Tests may be in any of the project's modules, or in a test folder, which builds leave out. Such a folder
 * may hold other things too, so only the modules there that import `Test` count.
 */
export function findTestModules(session: Session): { project: Project; roots: ModuleFile[] } {
  const { root, sourceFolders } = session.loadProject();
  const testFolders = TEST_FOLDERS.map((name) => path.join(root, name)).filter(
    (folder) =>
      isFolder(folder) && !sourceFolders.some((known) => isInside(known, folder) || isInside(folder, known)),
  );
  const project = session.loadProject({ paths: [...(session.options.paths ?? []), ...testFolders] });
  const counts = (file: ModuleFile): boolean =>
    !testFolders.some((folder) => isInside(folder, file.path)) ||
    scanHeader(project.sources.read(file).source.text).imports.some(({ text }) => text === "Test");
  return { project, roots: allModules(project).filter(counts) };
}
