/**
 * Puts foreign files in an output folder. A specifier that would mean something else from the copy is rewritten,
 * and whatever may still behave otherwise than under `coalc run` gets a warning.
 */
import path from "node:path";
import * as messages from "../../diagnostics/catalogue/foreign.ts";
import type { Diagnostic, Message } from "../../diagnostics/diagnostic.ts";
import { forwardingModule } from "../../engine/foreign.ts";
import { foreignPath, modulePath, specifierBetween } from "../../engine/layout.ts";
import { isGenerated } from "../../engine/output/marker.ts";
import { normalizePath } from "../../engine/paths.ts";
import { EXTENSION } from "../../engine/sources.ts";
import { isExecutableFile, isFolder, isInside, pathAsUrl, realPath, shownPath } from "../files.ts";
import { type DiskFile, fixedFile } from "../output/fixed-file.ts";
import { aboutPart, type Edge, type ForeignFile, type ForeignGraph } from "./graph.ts";
import { type Mirror, placeIn, planMirrors } from "./mirror.ts";
import { findPackage, unreachablePackages } from "./npm-packages.ts";
import type { FileTarget } from "./resolve.ts";

export interface Copies {
  readonly files: readonly DiskFile[];
  readonly warnings: readonly Diagnostic[];
}

/** One mirror among all. */
interface Site {
  readonly graph: ForeignGraph;
  readonly mirror: Mirror;
  /** Where the copy of each file is, in any mirror. */
  readonly places: ReadonlyMap<string, string>;
}

export function foreignCopies(graph: ForeignGraph, outDir: string): Copies {
  const mirrors = planMirrors(graph);
  const places = new Map(
    mirrors.flatMap((mirror) => mirror.files.map((file) => [file.path, placeIn(mirror, file.path)] as const)),
  );
  const forwards = [...graph.roots].map(([module, root]) => {
    const from = foreignPath(module.id);
    return fixedFile(
      from,
      forwardingModule(module, pathAsUrl(specifierBetween(from, places.get(root.path)!))),
    );
  });
  const sites = mirrors.map((mirror) => ({ graph, mirror, places }));
  // Of two files with one path, the later is kept.
  const files = sites.flatMap((site) => [
    ...unreachablePackages(graph.disk, site.mirror, realPath(outDir)),
    ...manifests(site),
    ...site.mirror.files.filter((file) => whyUnread(file).length === 0).map((file) => copyOf(site, file)),
  ]);
  return {
    files: [...new Map([...forwards, ...files].map((file) => [file.path, file])).values()],
    warnings: sites.flatMap((site) => site.mirror.files.flatMap((file) => warningsFor(site, file))),
  };
}

/** Only the fields that give imports their meaning. A package's own manifest is kept whole. */
function manifests({ graph, mirror }: Site): DiskFile[] {
  const edges = mirror.files.flatMap((file) => file.edges);
  return [...mirror.scopes].map((scope) => {
    const place = placeIn(mirror, path.join(scope ?? mirror.base, "package.json"));
    const fields = scope === null ? {} : graph.disk.manifestIn(scope);
    const { type, imports, name, exports } = fields;
    const namesItself = edges.some(({ mappedBy, parts }) => mappedBy === scope && !parts[0].startsWith("#"));
    const kept = namesItself && scope !== null ? { type, imports, name, exports } : { type, imports };
    return fixedFile(place, `${JSON.stringify(place.includes("/node_modules/") ? fields : kept, null, 2)}\n`);
  });
}

function copyOf(site: Site, file: ForeignFile): DiskFile {
  const place = site.places.get(file.path)!;
  let text: string | null = null;
  for (const edge of file.edges.toSorted((a, b) => b.span.start - a.span.start)) {
    const specifier = newSpecifier(site, place, edge);
    if (specifier === null) continue;
    text ??= file.script!.translation ?? file.content.toString();
    text = text.slice(0, edge.span.start) + JSON.stringify(specifier) + text.slice(edge.span.end);
  }
  return fixedFile(place, text ?? file.content, isExecutableFile(file.path));
}

function placeOf({ graph, places }: Site, target: FileTarget, edge: Edge): string | undefined {
  const module = graph.moduleAt(target, edge);
  return module ? modulePath(module.id) : places.get(target.real);
}

/** Whether the output has the file where the reference spells it. */
const isInPlace = (site: Site, target: FileTarget, edge: Edge): boolean =>
  placeOf(site, target, edge) === placeIn(site.mirror, target.spelt);

/** Null if the one that is written will do. */
function newSpecifier(site: Site, from: string, edge: Edge): string | null {
  const { target, kind, parts, mappedBy } = edge;
  if (!target || !("real" in target)) return null;
  const place = placeOf(site, target, edge);
  if (place === undefined || (mappedBy !== null && isInPlace(site, target, edge))) return null;
  const relative = specifierBetween(from, place);
  // A `#` at the start is part of a name.
  const query = mappedBy === null ? (/(?!^)[?#].*/.exec(parts[0])?.[0] ?? "") : "";
  const specifier = kind === "require" ? relative : pathAsUrl(relative) + query;
  return mappedBy === null && normalizePath(specifier) === normalizePath(parts[0]) ? null : specifier;
}

function warningsFor(site: Site, file: ForeignFile): Diagnostic[] {
  const warnings = file.edges.flatMap((edge) => {
    const message = differenceAt(site, file, edge);
    return message ? [aboutPart(file, edge.span, message)] : [];
  });
  const [unfollowed] = file.script?.unfollowed ?? [];
  if (unfollowed) warnings.push(aboutPart(file, unfollowed, messages.pathNotFollowed()));
  return [
    ...warnings,
    ...whyUnread(file).map((diagnostic): Diagnostic => ({ ...diagnostic, code: "foreign" })),
  ];
}

/** A file with a syntax error is copied, and fails in the same way. One that could not be read is left out. */
const whyUnread = ({ failure }: ForeignFile): Diagnostic[] =>
  failure.filter(({ code }) => code !== "foreign");

function differenceAt(site: Site, file: ForeignFile, edge: Edge): Message | null {
  const { target } = edge;
  if (target === null) return isPatternKept(site, file, edge) ? null : messages.pathNotFollowed();
  if ("real" in target) return differenceOfFile(site, target, edge);
  if (target.kind !== "package") return null;
  const folder = findPackage(site.graph.disk, target.name, target.from)?.real;
  const copied = folder && [...site.places.keys()].find((other) => isInside(folder, other));
  return copied ? messages.loadedTwice(shownPath(copied)) : null;
}

/** A computed path cannot be rewritten, so it must lead to each copy as it stands. */
function isPatternKept(site: Site, file: ForeignFile, edge: Edge): boolean {
  const ascent = /^(\.\.?\/)*/.exec(edge.parts[0])![0];
  const staysInside = isInside(site.mirror.base, path.resolve(path.dirname(file.path), ascent));
  return staysInside && edge.alternatives.every((one) => "real" in one && isInPlace(site, one, edge));
}

function differenceOfFile(site: Site, target: FileTarget, edge: Edge): Message | null {
  const shown = shownPath(target.real);
  const content = site.graph.fileAt(target)?.content;
  if (target.real.endsWith(EXTENSION) && edge.kind !== "url") return messages.importsCoal(shown);
  if (site.graph.moduleAt(target, edge) || (content && isGenerated(content)))
    return messages.importsOutput(shown);
  if (target.isGuessed) return messages.onlyBundlersFind(edge.parts[0], shown);
  if (edge.kind !== "url" || target.kind === "file") return null;
  if (target.kind === "folder") return messages.folderNotCopied(shown);
  // The script may be about to write the file, which takes the folder.
  const folder = path.dirname(target.real);
  const hasCopy = site.mirror.files.some((other) => isInside(path.dirname(target.spelt), other.path));
  const isMirrored = hasCopy && isInside(site.mirror.base, folder);
  return isFolder(folder) && !isMirrored ? messages.folderNotCopied(shownPath(folder)) : null;
}
