/** The API for browsers: one file, with the compiler and the compiled standard library in it. */
import fs from "node:fs";
import path from "node:path";
import { build, type Plugin } from "esbuild";
import { SOURCE_FOLDER } from "../compiler/engine/standard-library.ts";
import { toPosix } from "../compiler/project/files.ts";
import { installedLibrary, standardFolder, standardPath } from "../compiler/project/installation.ts";

function filesBelow(folder: string): string[] {
  const entries = fs.readdirSync(folder, { recursive: true, encoding: "utf8" });
  return entries.filter((entry) => fs.statSync(path.join(folder, entry)).isFile()).map(toPosix);
}

/** Supplies compiler/browser/embedded-library.ts. Compiling needs no sources, but an editor does. */
export function embedStandardLibrary({ withSources }: { readonly withSources: boolean }): Plugin {
  const namespace = "standard-library";
  return {
    name: "embed-standard-library",
    setup(plugin) {
      plugin.onResolve({ filter: /^coalc:standard-library$/ }, () => ({ path: "files", namespace }));
      plugin.onLoad({ filter: /./, namespace }, () => {
        const sources = withSources ? filesBelow(standardPath(`${SOURCE_FOLDER}/`)) : [];
        const files = [...filesBelow(standardFolder), ...sources.map((file) => `${SOURCE_FOLDER}/${file}`)];
        const texts = Object.fromEntries(files.sort().map((file) => [file, installedLibrary.read(file)]));
        return { contents: `export default ${JSON.stringify(texts)};` };
      });
    },
  };
}

/** Gives the paths of the files that went in. The standard library must have been built. */
export async function buildBrowserApi(): Promise<string[]> {
  const { metafile } = await build({
    entryPoints: ["compiler/browser/index.ts"],
    outfile: "lib/browser/index.js",
    bundle: true,
    platform: "browser",
    format: "esm",
    target: "es2023",
    // Here too, since the bundler of an application may not, and size is what a page waits for.
    minify: true,
    legalComments: "none",
    preserveSymlinks: true,
    logLevel: "warning",
    metafile: true,
    plugins: [embedStandardLibrary({ withSources: false })],
  });
  return Object.keys(metafile.inputs);
}
