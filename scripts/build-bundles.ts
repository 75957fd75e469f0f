/** Start-up decides short builds, so each entry is one file, and the compiler proper is loaded apart. */
import fs from "node:fs";
import path from "node:path";
import { build, type BuildOptions } from "esbuild";
import { RUNTIME } from "../compiler/project/compile/layout.ts";
import { compilerBundle, standardFolder } from "../compiler/project/installation.ts";

const COMMAND = "lib/cli/coalc.cjs";

const forNode: BuildOptions = { platform: "node", external: ["chokidar", "esbuild", "unplugin", "yargs"] };

const bundles: BuildOptions[] = [
  // CommonJS starts faster than an ES module does.
  {
    ...forNode,
    entryPoints: ["compiler/cli/main.ts"],
    outfile: COMMAND,
    format: "cjs",
    define: { "import.meta.dirname": "__dirname", "import.meta.filename": "__filename" },
  },
  {
    ...forNode,
    entryPoints: [
      "index",
      ...["register", "hooks", "vite", "esbuild", "rollup"].map((name) => `plugins/${name}`),
    ].map((name) => `compiler/${name}.ts`),
    outdir: "lib/api",
    entryNames: "[name]",
    format: "esm",
    splitting: true,
  },
  { entryPoints: ["compiler/pipeline/compile-module.ts"], outfile: compilerBundle, format: "cjs" },
  {
    entryPoints: ["runtime/index.ts"],
    outfile: path.join(standardFolder, RUNTIME),
    format: "esm",
    target: "es2022",
  },
];

/** Gives the paths of the files that went in, and of those that came out. */
export async function buildBundles(): Promise<{ inputs: string[]; outputs: string[] }> {
  const shared = {
    bundle: true,
    target: "node20",
    preserveSymlinks: true,
    logLevel: "warning",
  } as const;
  const results = await Promise.all(
    bundles.map((options) => build({ ...shared, ...options, metafile: true })),
  );
  fs.chmodSync(COMMAND, 0o755);
  return {
    inputs: results.flatMap(({ metafile }) => Object.keys(metafile.inputs)),
    outputs: results.flatMap(({ metafile }) => Object.keys(metafile.outputs)).sort(),
  };
}
