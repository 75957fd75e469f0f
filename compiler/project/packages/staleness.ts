/** A build goes by the lock, so it says when a manifest has been changed and nothing installed since. */
import satisfies from "semver/functions/satisfies.js";
import validRange from "semver/ranges/valid.js";
import * as messages from "../../diagnostics/catalogue/packages.ts";
import type { Message } from "../../diagnostics/diagnostic.ts";
import type { Dependency } from "../sources/manifest.ts";
import type { Lock } from "./lock.ts";
import { isSameRepository } from "./urls.ts";

/** Null if the lock gives what is asked for, or says too little to tell. */
export function stalenessOf(
  { key, git, version: range }: Dependency,
  lock: Lock,
  projectRoot: string,
): Message | null {
  if (typeof git !== "string" || lock.source === null) return null;
  const entry = lock.entries.get(key);
  if (entry === undefined) return messages.notLocked(key);
  const { source = git, version } = entry;
  if (!isSameRepository(source, git, projectRoot)) return messages.lockedOtherwise(key, git, source);
  if (typeof range !== "string" || validRange(range) === null || version === undefined) return null;
  return satisfies(version, range, { includePrerelease: true })
    ? null
    : messages.lockedOtherwise(key, range, version);
}
