/** `coalc add`, `install`, `update` and `remove`. They are bundled apart, so that a build never loads them. */
import path from "node:path";
import * as messages from "../../../diagnostics/catalogue/packages.ts";
import type { Message } from "../../../diagnostics/diagnostic.ts";
import { closestName } from "../../../diagnostics/spelling.ts";
import type { Outcome } from "../../../engine/outcome.ts";
import { failAt } from "../../failure.ts";
import { relativePath } from "../../files.ts";
import { MANIFEST } from "../../sources/manifest.ts";
import { hasManifest, isKey, readCheckout } from "../checkout.ts";
import { inPackage } from "./drafts.ts";
import { withDependency, withoutDependency } from "./edit-manifest.ts";
import { faultOf, faultOfOrigin } from "./needs.ts";
import type { ProjectFiles } from "./project-files.ts";
import { type Change, type InstallContext, reconcile } from "./reconcile.ts";
import { explain, THE_PROJECT } from "./resolve.ts";
import type { Store } from "./store.ts";
import { isFolderSource, isSameRepository, repositoryName } from "../urls.ts";
import { meetsAll } from "./versions.ts";

export type Changes = Promise<Outcome<Change[]>>;

export function install(context: InstallContext, isFrozen: boolean): Changes {
  return reconcile(context, ({ manifest, lock }) => ({ manifest, kept: lock.entries, isFrozen }));
}

/** No keys means all. */
export function update(context: InstallContext, keys: readonly string[]): Changes {
  return reconcile(context, (files) => {
    const { manifest, lock } = files;
    const known = [...lock.entries.keys(), ...manifest.dependencies.map(({ key }) => key)];
    for (const key of keys)
      if (!known.includes(key)) fail(files, messages.notADependency(key, closestName(key, known)));
    const kept = keys.length === 0 ? [] : [...lock.entries].filter(([key]) => !keys.includes(key));
    return { manifest, kept: new Map(kept) };
  });
}

export function remove(context: InstallContext, key: string): Changes {
  return reconcile(context, (files) => {
    const { manifest, lock } = files;
    const known = manifest.dependencies.map((dependency) => dependency.key);
    if (!known.includes(key))
      fail(
        files,
        lock.entries.has(key)
          ? messages.onlyIndirect(key)
          : messages.notADependency(key, closestName(key, known)),
      );
    return {
      manifest: { ...manifest, dependencies: manifest.dependencies.filter((other) => other.key !== key) },
      manifestText: withoutDependency(files.manifestText, key),
      kept: lock.entries,
      removedKey: key,
    };
  });
}

export function add(
  context: InstallContext,
  url: string,
  { name, version }: { readonly name?: string; readonly version?: string },
): Changes {
  return reconcile(context, async (files, store) => {
    const { manifest, lock } = files;
    const range = version ?? "*";
    const fault = name === undefined ? faultOfOrigin(url, range) : faultOf({ key: name, git: url, version });
    if (fault) fail(files, fault);
    const git = sourceFrom(manifest.root, context.directory, url);
    const key = name ?? (await declaredName(files, store, git, range));

    const earlier = manifest.dependencies.find((dependency) => dependency.key === key);
    const isSame = typeof earlier?.git === "string" && isSameRepository(earlier.git, git, manifest.root);
    if (earlier && !isSame && name === undefined) fail(files, messages.keyIsTaken(key));
    const fields: Record<string, string> = version === undefined ? { git } : { git, version };
    const added = {
      key,
      git,
      version: version ?? (earlier?.git === undefined ? undefined : earlier.version),
    };
    const dependencies = earlier
      ? manifest.dependencies.with(manifest.dependencies.indexOf(earlier), added)
      : [...manifest.dependencies, added];
    return {
      manifest: { ...manifest, dependencies },
      manifestText: withDependency(files.manifestText, key, fields),
      kept: lock.entries,
    };
  });
}

/** The manifest's paths start at the project, and the command line's at the working folder. */
function sourceFrom(root: string, directory: string, url: string): string {
  if (!isFolderSource(url) || path.isAbsolute(url) || root === directory) return url;
  const relative = relativePath(root, path.resolve(directory, url));
  return relative.startsWith("../") ? relative : `./${relative}`;
}

/** The name in the manifest of the highest version in the range, or else the repository's. */
async function declaredName(
  files: ProjectFiles,
  store: Store,
  source: string,
  range: string,
): Promise<string> {
  const key = repositoryName(source, store.root);
  const release = (await store.releasesAt(source)).find(({ version }) => meetsAll(version, [range]));
  if (!release)
    fail(files, await explain({ key, requirements: [{ key, source, range, askedBy: THE_PROJECT }] }, store));
  const folder = await store.draftOf(key, { ...release, source });
  if (!hasManifest(folder)) fail(files, messages.releaseHasNoManifest(source, release.version));
  const name = inPackage(`${key} ${release.version}`, folder, () => readCheckout(key, folder)).name ?? key;
  return isKey(name) ? name : fail(files, messages.badOwnName(name));
}

function fail({ manifest }: ProjectFiles, message: Message): never {
  failAt(path.join(manifest.root, MANIFEST), message);
}
