/** A project's `.coal` folder. A package is downloaded into a draft, and moved to its place by one rename. */
import { randomUUID } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { attempt, removeEmptyFolders } from "../../files.ts";
import { isRunning } from "../../output/workspace.ts";
import { makeWritableFolder, renameFile } from "../../output/writing.ts";
import { hasManifest, OWN_FOLDER, packageFolder, refuseLeavingLinks } from "../checkout.ts";
import { inPackage } from "./drafts.ts";
import { Git } from "./git.ts";
import type { Choice } from "./solve.ts";
import { isCommit, type Release } from "./versions.ts";

export type OnStatus = (text: string) => void;

type Origin = Pick<Choice, "source" | "commit">;

export class Store {
  readonly root: string;
  private readonly ownFolder: string;
  private readonly draftFolder: string;
  private readonly git: Git;
  private readonly onStatus: OnStatus;
  private readonly releases = new Map<string, readonly Release[]>();
  private readonly drafted = new Set<string>();

  constructor(root: string, onStatus: OnStatus) {
    this.root = root;
    this.ownFolder = path.join(root, OWN_FOLDER);
    this.draftFolder = path.join(this.ownFolder, `draft-${process.pid}-${randomUUID().slice(0, 8)}`);
    this.git = new Git(root);
    this.onStatus = onStatus;
  }

  async releasesAt(source: string): Promise<readonly Release[]> {
    if (!this.releases.has(source)) {
      this.onStatus(`Listing the versions at ${source}`);
      this.releases.set(source, await this.git.releasesAt(source));
    }
    return this.releases.get(source)!;
  }

  has(key: string, commit: string): boolean {
    return hasManifest(this.placeOf(key, commit));
  }

  /** A folder with the commit's files: the installed one if there is one, and otherwise a draft. */
  async filesOf(key: string, origin: Origin): Promise<string> {
    return this.has(key, origin.commit) ? this.placeOf(key, origin.commit) : this.draftOf(key, origin);
  }

  async draftOf(key: string, { source, commit }: Origin): Promise<string> {
    const draft = path.join(this.draftFolder, commit);
    if (!this.drafted.has(commit)) {
      this.onStatus(`Fetching ${key} from ${source}`);
      await this.git.download(key, source, commit, draft);
      inPackage(key, draft, () => refuseLeavingLinks(key, draft, draft));
      this.drafted.add(commit);
    }
    return draft;
  }

  /** Gives whether it was missing. */
  async install(key: string, origin: Origin): Promise<boolean> {
    if (this.has(key, origin.commit)) return false;
    const draft = await this.draftOf(key, origin);
    const place = this.placeOf(key, origin.commit);
    makeWritableFolder(path.dirname(place));
    const isMoved = attempt(() => renameFile(draft, place)) !== null;
    // Another install may have been quicker. Anything else in the way is a part of a package.
    if (!isMoved && !hasManifest(place)) {
      fs.rmSync(place, { recursive: true, force: true });
      renameFile(draft, place);
    }
    fs.rmSync(draft, { recursive: true, force: true });
    this.drafted.delete(origin.commit);
    return true;
  }

  /** Deletes only what an install could have written. */
  uninstall(key: string): void {
    const folder = packageFolder(this.root, key);
    const commits = (attempt(() => fs.readdirSync(folder)) ?? []).filter(isCommit);
    for (const commit of commits) {
      // It is moved first, so that a kill leaves no half package.
      makeWritableFolder(this.draftFolder);
      attempt(() => renameFile(path.join(folder, commit), path.join(this.draftFolder, randomUUID())));
    }
    removeEmptyFolders(folder, folder);
  }

  /** Removes its drafts, and those of installs that were killed. */
  close(): void {
    for (const name of attempt(() => fs.readdirSync(this.ownFolder)) ?? []) {
      const folder = path.join(this.ownFolder, name);
      const owner = /^draft-(\d{1,9})-\w{8}$/.exec(name)?.[1];
      const isOver = folder === this.draftFolder || (owner !== undefined && !isRunning(Number(owner)));
      if (isOver) attempt(() => fs.rmSync(folder, { recursive: true, force: true }));
    }
    removeEmptyFolders(this.ownFolder, this.ownFolder);
  }

  private placeOf(key: string, commit: string): string {
    return path.join(packageFolder(this.root, key), commit);
  }
}
