/** esbuild, with its failures turned into diagnostics. It is loaded on first use, and may not be installed whole. */
import { createRequire } from "node:module";
import path from "node:path";
import type * as Esbuild from "esbuild";
import { esbuildUnavailable } from "../../diagnostics/catalogue/disk.ts";
import { brokenJavaScript } from "../../diagnostics/catalogue/project.ts";
import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import type { SourceFile } from "../../diagnostics/source.ts";
import type { ScriptExports } from "../../engine/compile-texts.ts";
import { aboutPath, ProjectError } from "../failure.ts";
import { isFile } from "../files.ts";
import { readSource } from "../sources/read-source.ts";

const loadEsbuild = (): typeof Esbuild => createRequire(import.meta.filename)("esbuild") as typeof Esbuild;

/** Errors with no place of their own are about `subject`. */
export async function withEsbuild<T>(
  workingFolder: string,
  subject: string,
  work: (esbuild: typeof Esbuild) => Promise<T>,
): Promise<T> {
  const sourceAt = (written: string): SourceFile | null => {
    const file = path.resolve(workingFolder, written);
    return isFile(file) ? readSource(file).source : null;
  };
  try {
    return await work(loadEsbuild());
  } catch (error) {
    throw new ProjectError(describeFailure(error, sourceAt, subject));
  }
}

/** Gives plain JavaScript for TypeScript, JSX, and syntax that is newer than acorn. */
export function translate(source: SourceFile, loader: Esbuild.Loader): string {
  try {
    const options = { loader, supported: { decorators: false }, logLevel: "silent" } as const;
    return loadEsbuild().transformSync(source.text, options).code;
  } catch (error) {
    throw new ProjectError(describeFailure(error, () => source, source.path));
  }
}

/** An empty loader keeps esbuild from going further than the file that it finds. */
const LEFT_UNREAD = [".js", ".mjs", ".cjs", ".jsx", ".ts", ".mts", ".cts", ".tsx", ".json", ".css", ".txt"];

/** Null if esbuild finds no file, or cannot run. */
export function fileForBundler(folder: string, specifier: string, isRequire: boolean): string | null {
  const contents = `${isRequire ? "require" : "import"}(${JSON.stringify(specifier)})`;
  try {
    const { metafile } = loadEsbuild().buildSync({
      stdin: { contents, resolveDir: folder, loader: "js" },
      absWorkingDir: folder,
      loader: Object.fromEntries(LEFT_UNREAD.map((extension) => [extension, "empty"])),
      bundle: true,
      write: false,
      metafile: true,
      platform: "node",
      logLevel: "silent",
      outdir: "unused",
    });
    const [found] = metafile.inputs["<stdin>"].imports;
    return found.external ? null : path.resolve(folder, found.path.replace(/\?.*/, ""));
  } catch {
    return null;
  }
}

export function exportsOfScript(source: SourceFile): ScriptExports {
  try {
    const { metafile, outputFiles } = loadEsbuild().buildSync({
      stdin: { contents: source.text },
      write: false,
      metafile: true,
      format: "esm",
      platform: "node",
      logLevel: "silent",
      outdir: "unused",
    });
    const isOpen = /^(export \* from |__reExport\()/m.test(outputFiles[0].text);
    return { names: isOpen ? null : Object.values(metafile.outputs)[0].exports, diagnostics: [] };
  } catch (error) {
    return { names: null, diagnostics: describeFailure(error, () => source, source.path) };
  }
}

function describeFailure(
  error: unknown,
  sourceAt: (file: string) => SourceFile | null,
  subject: string,
): Diagnostic[] {
  const { errors, message } = error as Error & Partial<Esbuild.BuildFailure>;
  // Whatever is wrong with the input or the options comes as a list, so here esbuild itself did not run.
  if (!errors?.length) return [aboutPath(subject, esbuildUnavailable(message.trim().split("\n")[0]))];
  return errors.map(({ text, location }) => {
    const source = location && sourceAt(location.file);
    if (!source) return aboutPath(subject, brokenJavaScript(text));
    const lineStart = source.text
      .split("\n", location.line - 1)
      .reduce((sum, line) => sum + line.length + 1, 0);
    const offset = (bytes: number): number =>
      lineStart + Buffer.from(location.lineText).toString("utf8", 0, bytes).length;
    const span = { start: offset(location.column), end: offset(location.column + location.length) };
    return { ...brokenJavaScript(text), source, span };
  });
}
