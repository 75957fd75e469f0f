import path from "node:path";
import type { BuildOptions } from "../../api.ts";
import { noSources } from "../../diagnostics/catalogue/project.ts";
import { failAt } from "../failure.ts";
import { isFile, isFolder, shownPath } from "../files.ts";
import { listCoalFiles, listedFolderOf } from "../sources/disk-sources.ts";
import { checkedPaths, locateProject, ownSourceFolders } from "../sources/project.ts";
import { TEST_FOLDERS } from "../sources/test-modules.ts";

/**
 * The files that are named, and all below the folders that are, other projects' too. With no argument, the
 * project's own sources and tests. Its dependencies need not be installed.
 */
export function filesToFormat(options: BuildOptions): string[] {
  const { inputs, paths } = checkedPaths(options);
  const places = inputs.length > 0 ? inputs : [...projectFolders(options), ...paths];
  const files = places.flatMap((place) =>
    isFile(place) ? [place] : listCoalFiles(place, { entersProjects: inputs.length > 0 }),
  );
  if (files.length === 0) failAt(places[0], noSources(places.map(shownPath)));
  return [...new Set(files)];
}

function projectFolders(options: BuildOptions): string[] {
  const location = locateProject(options);
  const listed = location.manifest?.modules?.length ? [listedFolderOf(location.manifest)] : [];
  return [
    ...ownSourceFolders(location),
    ...listed,
    ...TEST_FOLDERS.map((name) => path.join(location.root, name)).filter(isFolder),
  ];
}
