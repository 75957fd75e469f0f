import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";

const PUBLIC_FILES = [
  "api",
  "index",
  "plugins/register",
  "plugins/vite",
  "plugins/esbuild",
  "plugins/rollup",
  "plugins/webpack",
  "plugins/rspack",
  "plugins/jest",
];

/** Writes the types of the package's exports. */
export function buildDeclarations(): void {
  // Importing it would make Node scan all nine megabytes for export names first.
  const typescript = createRequire(import.meta.url)("typescript") as typeof import("typescript");
  for (const name of PUBLIC_FILES) {
    const fileName = `compiler/${name}.ts`;
    const { outputText } = typescript.transpileDeclaration(fs.readFileSync(fileName, "utf8"), { fileName });
    const target = `lib/types/${name}.d.ts`;
    fs.mkdirSync(path.dirname(target), { recursive: true });
    fs.writeFileSync(target, outputText.replaceAll('.ts";', '.js";'));
  }
}
