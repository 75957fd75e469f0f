/** npm run playground -- [--out-dir FOLDER] [--port NUMBER], after a build. Serves the site, or writes it. */
import fs from "node:fs";
import path from "node:path";
import { parseArgs } from "node:util";
import { build, type BuildOptions, context } from "esbuild";
import { embedStandardLibrary, forBrowsers } from "./build-browser.ts";
import { noticesFor } from "./build-notices.ts";

function refuse(error: unknown): never {
  console.error(
    `${(error as Error).message}\nUsage: npm run playground -- [--out-dir FOLDER] [--port NUMBER]`,
  );
  process.exit(2);
}

function readFlags(): { "out-dir"?: string; port?: string } {
  try {
    return parseArgs({ options: { "out-dir": { type: "string" }, port: { type: "string" } } }).values;
  } catch (error) {
    refuse(error);
  }
}

const flags = readFlags();
// npm starts a script in the package's folder, but a path is meant from where the user is.
const outDir = flags["out-dir"] && path.resolve(process.env.INIT_CWD ?? ".", flags["out-dir"]);
process.chdir(path.join(import.meta.dirname, ".."));

const site = {
  entryPoints: {
    index: "playground/index.html",
    style: "playground/style.css",
    main: "playground/src/main.ts",
    "workers/compiler": "playground/src/workers/compiler.ts",
    "workers/program": "playground/src/workers/program.ts",
  },
  loader: { ".html": "copy", ".md": "text" },
  ...forBrowsers,
  plugins: [embedStandardLibrary({ withSources: true })],
} satisfies BuildOptions;

if (outDir) {
  const { metafile } = await build({ ...site, outdir: outDir, metafile: true });
  fs.writeFileSync(path.join(outDir, "licences.txt"), noticesFor(Object.keys(metafile.inputs)));
  console.log(`Wrote ${outDir}`);
} else {
  const server = await context({ ...site, outdir: "generated/playground", write: false });
  const address = { host: "127.0.0.1", ...(flags.port && { port: Number(flags.port) }) };
  const { port } = await server.serve(address).catch(refuse);
  console.log(`The playground is at http://127.0.0.1:${port}/`);
}
