/** `npm run vsix -- [FILE]` packs the VS Code extension, with no network. */
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { build } from "esbuild";
import { noticesFor } from "./build-notices.ts";

const root = path.join(import.meta.dirname, "..");
const output = path.resolve(process.argv[2] ?? path.join(root, "editors/vscode/dist/coal.vsix"));
process.chdir(root);

/** It is large and has install scripts, so it is kept out of what an install of coalc from Git fetches. */
const VSCE = path.resolve("editors/vscode/node_modules/@vscode/vsce/vsce");

const OWN_FILES = [
  "editors/vscode/package.json",
  "editors/vscode/language-configuration.json",
  "editors/vscode/README.md",
  "editors/coal.tmLanguage.json",
  "LICENSE",
];

/** What `coalc lsp` needs, for a project that has no coalc of its own. */
const SERVER_FILES = [
  "package.json",
  "lib/cli/coalc.cjs",
  "lib/cli/command.cjs",
  "lib/cli/language-server.cjs",
  "lib/standard",
  "lib/THIRD-PARTY-NOTICES.txt",
  "stdlib-coal",
  ...["package.json", "LICENSE", "dist/acorn.js"].map((file) => `node_modules/acorn/${file}`),
];

function runFirst(command: string): never {
  console.error(`Run \`${command}\` first.`);
  process.exit(2);
}

if (!SERVER_FILES.every((file) => fs.existsSync(file))) runFirst("npm run build");
if (!fs.existsSync(VSCE)) runFirst("npm ci --ignore-scripts --prefix editors/vscode");

const stage = fs.mkdtempSync(path.join(os.tmpdir(), "coal-vsix-"));
try {
  for (const file of OWN_FILES) fs.copyFileSync(file, path.join(stage, path.basename(file)));
  for (const file of SERVER_FILES) fs.cpSync(file, path.join(stage, "coalc", file), { recursive: true });
  const { metafile } = await build({
    entryPoints: ["editors/vscode/extension.ts"],
    outfile: path.join(stage, "extension.cjs"),
    bundle: true,
    platform: "node",
    target: "node20",
    external: ["vscode"],
    minify: true,
    metafile: true,
  });
  fs.writeFileSync(path.join(stage, "THIRD-PARTY-NOTICES.txt"), noticesFor(Object.keys(metafile.inputs)));
  // The stage holds only what is to be packed, but vsce warns unless this file says so.
  fs.writeFileSync(path.join(stage, ".vscodeignore"), "");
  fs.mkdirSync(path.dirname(output), { recursive: true });
  const options = ["--no-dependencies", "--allow-missing-repository", "--out", output];
  execFileSync(process.execPath, [VSCE, "package", ...options], { cwd: stage, stdio: "inherit" });
} finally {
  fs.rmSync(stage, { recursive: true, force: true });
}
