/** Start-up decides short builds, so each entry is one file, and the compiler proper is loaded apart. */
import fs from "node:fs";
import path from "node:path";
import { build, type BuildOptions, type Plugin } from "esbuild";
import { RUNTIME } from "../compiler/engine/layout.ts";
import {
  compilerBundle,
  evaluatorBundle,
  installerBundle,
  replBundle,
  formatterBundle,
  serverBundle,
  standardFolder,
} from "../compiler/project/installation.ts";

const LAUNCHER = "lib/cli/coalc.cjs";

const PLUGINS = ["register", "hooks", "vite", "esbuild", "rollup", "webpack", "rspack", "jest"];

const forNode: BuildOptions = {
  platform: "node",
  external: ["acorn", "chokidar", "esbuild", "unplugin", "yargs"],
};

/** Names stay, for stack traces and profiles. */
const compact: BuildOptions = { minifyWhitespace: true, lineLimit: 200, legalComments: "none" };

/** For each file's default import of one of Node's modules, esbuild would copy the whole module at start-up. */
const shareDefaultImports: Plugin = {
  name: "share-default-imports",
  setup(plugin) {
    const namespace = "builtin";
    plugin.onResolve({ filter: /^node:(fs|os|path|vm)$/, namespace: "file" }, ({ path }) => ({
      path,
      namespace,
    }));
    plugin.onLoad({ filter: /./, namespace }, ({ path }) => ({
      contents: `export default require("${path}");`,
    }));
  },
};

/** The command runs as a `vm.Script`, which cannot import. */
const importThroughLauncher: Plugin = {
  name: "import-through-launcher",
  setup(plugin) {
    plugin.onLoad({ filter: /[/\\]import-module\.ts$/ }, () => ({
      contents: "export const { importModule } = launcher;",
    }));
  },
};

/** CommonJS starts faster than an ES module does. */
const forCommand: BuildOptions = {
  ...forNode,
  ...compact,
  format: "cjs",
  define: { "import.meta.dirname": "__dirname", "import.meta.filename": "__filename" },
};

const bundles: BuildOptions[] = [
  {
    ...forCommand,
    entryPoints: ["compiler/cli/launch.ts"],
    outfile: LAUNCHER,
    plugins: [shareDefaultImports],
  },
  {
    ...forCommand,
    entryPoints: ["compiler/cli/main.ts"],
    outfile: "lib/cli/command.cjs",
    plugins: [shareDefaultImports, importThroughLauncher],
    // A plain `import()` would throw there, so it becomes a `require`.
    supported: { "dynamic-import": false },
  },
  { ...forCommand, entryPoints: ["compiler/project/editor/bundle.ts"], outfile: serverBundle },
  { ...forCommand, entryPoints: ["compiler/project/repl/terminal.ts"], outfile: replBundle },
  { ...forCommand, entryPoints: ["compiler/project/repl/evaluate.ts"], outfile: evaluatorBundle },
  {
    ...forCommand,
    entryPoints: ["compiler/project/packages/install/commands.ts"],
    outfile: installerBundle,
    // jsonc-parser's `main` is a UMD file, whose imports a bundler cannot follow.
    mainFields: ["module", "main"],
  },
  {
    ...forNode,
    entryPoints: ["index", ...PLUGINS.map((name) => `plugins/${name}`)].map((name) => `compiler/${name}.ts`),
    outdir: "lib/api",
    entryNames: "[name]",
    format: "esm",
    splitting: true,
  },
  {
    entryPoints: ["compiler/pipeline/compile-module.ts"],
    outfile: compilerBundle,
    format: "cjs",
    ...compact,
  },
  { entryPoints: ["compiler/format/api.ts"], outfile: formatterBundle, format: "cjs", ...compact },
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
  fs.chmodSync(LAUNCHER, 0o755);
  return {
    inputs: results.flatMap(({ metafile }) => Object.keys(metafile.inputs)),
    outputs: results.flatMap(({ metafile }) => Object.keys(metafile.outputs)).sort(),
  };
}
