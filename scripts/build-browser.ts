/** The API for browsers: one file, with the compiler and the standard library in it. */
import { build, type BuildOptions, type Plugin } from "esbuild";
import { RUNTIME } from "../compiler/engine/layout.ts";
import { compiledPaths, EXPORTS_FILE, INDEX_FILE, sourceFile } from "../compiler/engine/standard-library.ts";
import { installedLibrary } from "../compiler/project/installation.ts";
import { prelude } from "../compiler/resolve/prelude.ts";
import { BUILTIN, type ModuleId } from "../compiler/resolve/symbols.ts";

/** What a program can reach with no import. These are embedded compiled, so that a first compilation is quick. */
function preludeModules(): Set<ModuleId> {
  const reached = new Set([BUILTIN, ...Array.from(prelude.values(), ({ module }) => module)]);
  for (const id of reached) for (const other of installedLibrary.interfaceOf(id).imports) reached.add(other);
  return reached;
}

export function embeddedFiles(withAllSources: boolean): Record<string, string> {
  const compiled = preludeModules();
  const sources = Object.keys(installedLibrary.index.imports).filter(
    (id) => withAllSources || !compiled.has(id),
  );
  // Files of one kind are kept together, where gzip can see what they share.
  const files = [...[...compiled].flatMap(compiledPaths), ...sources.map(sourceFile)].sort();
  return Object.fromEntries(
    [INDEX_FILE, EXPORTS_FILE, RUNTIME, ...files].map((file) => [file, installedLibrary.read(file)]),
  );
}

/** Supplies compiler/browser/embedded-library.ts. An editor needs every module's source, and `compile` does not. */
export function embedStandardLibrary({ withSources }: { readonly withSources: boolean }): Plugin {
  const namespace = "standard-library";
  return {
    name: "embed-standard-library",
    setup(plugin) {
      plugin.onResolve({ filter: /^coalc:standard-library$/ }, () => ({ path: "files", namespace }));
      plugin.onLoad({ filter: /./, namespace }, () => ({
        contents: `export default ${JSON.stringify(embeddedFiles(withSources))};`,
      }));
    },
  };
}

export const forBrowsers = {
  bundle: true,
  platform: "browser",
  format: "esm",
  target: "es2023",
  // The API too, since the bundler of an application may not, and size is what a page waits for.
  minify: true,
  legalComments: "none",
  logLevel: "warning",
} satisfies BuildOptions;

/** Gives the paths of the files that went in. The standard library must have been built. */
export async function buildBrowserApi(): Promise<string[]> {
  const { metafile } = await build({
    entryPoints: ["compiler/browser/index.ts"],
    outfile: "lib/browser/index.js",
    ...forBrowsers,
    preserveSymlinks: true,
    metafile: true,
    plugins: [embedStandardLibrary({ withSources: false })],
  });
  return Object.keys(metafile.inputs);
}
