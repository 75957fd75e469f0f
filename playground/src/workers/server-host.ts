/** A project of one unsaved module, for the language server. */
import { embeddedLibrary } from "../../../compiler/browser/embedded-library.ts";
import { noHash } from "../../../compiler/engine/host.ts";
import { memorySources, moduleOfPath, pathOfModule } from "../../../compiler/engine/sources.ts";
import { sourceFile } from "../../../compiler/engine/standard-library.ts";
import type { ProjectLayout, ServerHost } from "../../../compiler/server/host.ts";
import { scanHeader } from "../../../compiler/syntax/header.ts";

/** There is no file, so the module may have any name. */
export const pathOf = (source: string): string => pathOfModule(scanHeader(source).name?.text ?? "Main");

const layout: ProjectLayout = {
  sources: memorySources({}),
  stamp: "",
  isWhole: false,
  entryPoint: "main",
  problems: [],
  fileAt: (path) => ({ name: moduleOfPath(path), path, package: null }),
};

export const serverHost: ServerHost = {
  version: "playground",
  library: embeddedLibrary,
  hash: noHash,
  identify: (uri) => uri,
  uriOf: (path) => `file:///${path}`,
  place: (_, text) => ({ path: pathOf(text ?? ""), project: "playground" }),
  projectOfFolder: () => null,
  layoutOf: () => layout,
  standardPath: sourceFile,
};
