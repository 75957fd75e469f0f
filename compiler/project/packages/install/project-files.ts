/** A project's manifest and lock as they were read, and the one step that changes them. */
import fs from "node:fs";
import path from "node:path";
import { decodeLoosely, encode, encodingOf } from "../../../../runtime/encodings.ts";
import * as messages from "../../../diagnostics/catalogue/packages.ts";
import type { Diagnostic } from "../../../diagnostics/diagnostic.ts";
import { isObject, readIfPresent, statOf } from "../../files.ts";
import { withWorkspace } from "../../output/workspace.ts";
import { type JsonFile, readJsonObject, warningAtString } from "../../sources/json.ts";
import { dependenciesIn, MANIFEST } from "../../sources/manifest.ts";
import { LOCK, type Lock, readLock } from "../lock.ts";
import type { Dependent } from "./needs.ts";

/** A `tag`, a `branch` or a misspelt `version` would otherwise give the highest version in silence. */
function ignoredSettingsIn({ source, fields: { dependencies } }: JsonFile): Diagnostic[] {
  return Object.entries(isObject(dependencies) ? dependencies : {}).flatMap(([key, settings]) => {
    if (!isObject(settings) || !settings.git || settings.version) return [];
    const ignored = Object.keys(settings).filter((name) => name !== "git" && name !== "version");
    return ignored.map((name) => warningAtString(source, name, messages.ignoredSetting(key, name)));
  });
}

export class ProjectFiles {
  readonly manifest: Dependent;
  /** With its byte-order mark and its line ends. */
  readonly manifestText: string;
  readonly lock: Lock;
  readonly warnings: readonly Diagnostic[];
  private readonly root: string;
  private readonly seen: ReadonlyMap<string, Buffer | null>;

  /** Only the dependencies are checked: a project that does not build yet can install. */
  constructor(root: string) {
    this.root = root;
    this.seen = new Map([MANIFEST, LOCK].map((name) => [name, readIfPresent(path.join(root, name))]));
    const json = readJsonObject(path.join(root, MANIFEST));
    this.manifest = { root, source: json.source, dependencies: dependenciesIn(json) };
    this.warnings = ignoredSettingsIn(json);
    const bytes = this.seen.get(MANIFEST)!;
    this.manifestText = decodeLoosely(bytes, encodingOf(bytes));
    this.lock = readLock(root);
  }

  /** Null leaves the lock alone. Gives false, and writes nothing, if another has changed either file meanwhile. */
  async replace(manifestText: string, lockText: string | null): Promise<boolean> {
    const contents = new Map<string, Buffer>();
    if (lockText !== null) contents.set(LOCK, Buffer.from(lockText));
    if (manifestText !== this.manifestText)
      contents.set(MANIFEST, encode(manifestText, encodingOf(this.seen.get(MANIFEST)!)));
    if (contents.size === 0) return this.isUnchanged();

    return withWorkspace(this.root, (staging) => {
      if (!this.isUnchanged()) return false;
      const writes = Array.from(contents, ([name, content]) => [this.writablePath(name), content] as const);
      const modes = new Map(writes.map(([file]) => [file, statOf(file)?.mode]));
      staging.replace(writes);
      for (const [file, mode] of modes) if (mode !== undefined) fs.chmodSync(file, mode);
      return true;
    });
  }

  private isUnchanged(): boolean {
    return [...this.seen].every(([name, before]) => {
      const now = readIfPresent(path.join(this.root, name));
      return now && before ? now.equals(before) : now === before;
    });
  }

  /** A link stays a link. */
  private writablePath(name: string): string {
    const file = path.join(this.root, name);
    if (!fs.existsSync(file)) return file;
    fs.accessSync(file, fs.constants.W_OK);
    return fs.realpathSync(file);
  }
}
