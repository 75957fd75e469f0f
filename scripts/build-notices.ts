import fs from "node:fs";

export function buildNotices(bundledFiles: readonly string[]): void {
  fs.writeFileSync("lib/THIRD-PARTY-NOTICES.txt", noticesFor(bundledFiles));
}

/** Gathers the licences of the packages whose code is in the bundles. */
export function noticesFor(bundledFiles: readonly string[]): string {
  const folders = new Set(
    bundledFiles.flatMap((file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? []),
  );
  const notices = [...folders].sort().map((folder) => {
    const { name, version } = JSON.parse(fs.readFileSync(`${folder}/package.json`, "utf8")) as Record<
      string,
      string
    >;
    const licence = fs.readdirSync(folder).find((file) => /^licen[cs]e/i.test(file));
    if (!licence) throw new Error(`${name} is bundled, but has no licence file`);
    return `${name} ${version}\n\n${fs.readFileSync(`${folder}/${licence}`, "utf8").trim()}\n`;
  });
  return notices.join(`\n${"-".repeat(80)}\n\n`);
}
