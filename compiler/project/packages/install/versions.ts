import semver from "semver";

export interface Release {
  readonly version: string;
  readonly commit: string;
}

export const isCommit = (text: string): boolean => /^([0-9a-f]{40}|[0-9a-f]{64})$/i.test(text);

export const isRange = (text: string): boolean => semver.validRange(text) !== null;

/** Reads what `git ls-remote --tags` prints, and gives the highest version first. */
export function releasesIn(listing: string): Release[] {
  const commits = new Map<string, string>();
  // An annotated tag has a second line, which ends in `^{}` and has the commit.
  for (const [, commit, tag, peeled] of listing.matchAll(/^(\w+)\trefs\/tags\/([^\s^]+)(\^\{\})?$/gm)) {
    if (semver.valid(tag) && isCommit(commit) && (peeled || !commits.has(tag))) commits.set(tag, commit);
  }
  const releases = Array.from(commits, ([tag, commit]) => ({ version: tag.replace(/^v/, ""), commit }));
  return releases.sort((a, b) => semver.compareBuild(b.version, a.version));
}

/** A pre-release has to be asked for by one of the ranges, and need only lie within the others. */
export function meetsAll(version: string, ranges: readonly string[]): boolean {
  return (
    ranges.some((range) => semver.satisfies(version, range)) &&
    ranges.every((range) => semver.satisfies(version, range, { includePrerelease: true }))
  );
}
