/** `coalc build --bundle`: esbuild joins the compiled modules, which it gets from memory. */
import path from "node:path";
import { pathToFileURL } from "node:url";
import type { BuildOptions as EsbuildOptions, BuildResult, Metafile, Plugin } from "esbuild";
import type { BuildOptions } from "../../api.ts";
import { typesFileInTheWay } from "../../diagnostics/catalogue/hosts.ts";
import { definesValue, type Start, startOfProgram } from "../../engine/launcher.ts";
import { modulePath, resolveSpecifier, RUNTIME } from "../../engine/layout.ts";
import { BANNER, MAP_MARKER, SHEBANG } from "../../engine/output/marker.ts";
import { codeOf, sourceMapOf } from "../../engine/output/module-files.ts";
import type { ModuleId } from "../../resolve/symbols.ts";
import { aboutPath, valueOrFail } from "../failure.ts";
import { isExecutableFile, isFolder, readIfPresent, shownPath } from "../files.ts";
import { exportsOfScript, withEsbuild } from "../foreign/esbuild.ts";
import { installedLibrary } from "../installation.ts";
import { rememberOutput } from "../output/clean.ts";
import { declarationsFileOf, removeIfGenerated } from "../output/companions.ts";
import { importTargets, withInlineMap } from "../output/in-memory.ts";
import { checkReplaceable, isReplaceable } from "../output/publish.ts";
import { stampOf } from "../output/stamps.ts";
import { withWorkspace, type Write } from "../output/workspace.ts";
import type { Program, Session } from "../session.ts";
import { entryModule } from "../sources/entry-module.ts";
import type { Project } from "../sources/project.ts";
import { declarationsOf } from "./declarations.ts";
import type { Built } from "./modules.ts";

const ENTRY = "_coal/main.mjs";

interface Contents {
  readonly program: Program;
  /** The text of the module that esbuild starts from. */
  readonly entry: string;
  /** The module whose exports are the bundle's. Null if the bundle runs `main`. */
  readonly exported: ModuleId | null;
}

export async function writeBundle(session: Session): Promise<Built> {
  const { options } = session;
  const project = session.loadProject();
  const { target, format } = chooseTarget(options, project.outDir);
  const stampBefore = stampOf(target);
  const contents = compileEntry(session, project);

  const { platform = "node", minify = false } = options;
  const settings = { format, platform, minify, outfile: target, absWorkingDir: project.root };
  const files = [...(await join(contents, settings)), ...(await declare(session, contents, target))];
  const changed = files.filter((file) => !isInPlace(file));
  for (const [file] of changed) checkReplaceable(file);
  if (changed.length > 0) {
    const isWritten = await withWorkspace(path.dirname(target), (staging) => {
      // Another build that has written since may have seen newer sources.
      if (stampOf(target) !== stampBefore) return false;
      staging.replace(files);
      const declarations = declarationsFileOf(target);
      if (declarations && contents.exported === null) removeIfGenerated(declarations);
      return true;
    });
    if (!isWritten) return writeBundle(session);
    rememberOutput(project.root, target);
  }
  const { modules, compiled } = contents.program.compilation;
  const paths = files.map(([file]) => file);
  return { target, files: paths, moduleCount: modules.size, compiled, wroteAnything: changed.length > 0 };
}

function isInPlace([file, content, isExecutable]: Write): boolean {
  const lacksMode = isExecutable && process.platform !== "win32" && !isExecutableFile(file);
  return readIfPresent(file)?.toString() === content && !lacksMode;
}

async function declare(session: Session, { program, exported }: Contents, bundle: string): Promise<Write[]> {
  const file = declarationsFileOf(bundle);
  if (file === null || exported === null) return [];
  if (isReplaceable(file)) return [[file, await declarationsOf(program.compilation, exported)]];
  session.warn([aboutPath(file, typesFileInTheWay(shownPath(file)))]);
  return [];
}

function chooseTarget(
  { directory = ".", output, format }: BuildOptions,
  outDir: string,
): { target: string; format: "esm" | "cjs" } {
  const chosen = output === undefined ? outDir : path.resolve(directory, output);
  if (output !== undefined && !/[/\\]$/.test(output) && !isFolder(chosen)) {
    return { target: chosen, format: format ?? (chosen.endsWith(".cjs") ? "cjs" : "esm") };
  }
  return {
    target: path.join(chosen, format === "cjs" ? "bundle.cjs" : "bundle.mjs"),
    format: format ?? "esm",
  };
}

function compileEntry(session: Session, project: Project): Contents {
  const roots = entryModule(project);
  const id = roots[0].name;
  const name = project.entryPoint?.name;
  const program = session.compile(project, roots, "program");
  if (name || definesValue(program.compilation, id, "main")) {
    const start = valueOrFail(startOfProgram(program.compilation, id, name ?? "main"));
    return { program, entry: programEntry(start), exported: null };
  }
  const library = session.compile(project, roots, "library");
  // The exports that are for other Coal modules are left out, so that their code can be dropped.
  const { names: all, diagnostics } = exportsOfScript({
    path: roots[0].path,
    text: codeOf(library.compilation, id),
  });
  const names = valueOrFail({ value: all, diagnostics }).filter((name) => !name.includes("$"));
  const entry = `export { ${names.join(", ")} } from "../${modulePath(id)}";`;
  return { program: library, entry, exported: id };
}

function programEntry({ module, exportName }: Start): string {
  return `import { runMain } from "../${RUNTIME}";
import { ${exportName} as main } from "../${modulePath(module)}";
runMain(main());`;
}

type Settings = Required<
  Pick<EsbuildOptions, "format" | "platform" | "minify" | "outfile" | "absWorkingDir">
>;

async function join({ program, entry, exported }: Contents, settings: Settings): Promise<Write[]> {
  const isNode = settings.platform === "node";
  const isCommand = isNode && exported === null;
  const banner = isCommand ? SHEBANG + BANNER : BANNER;
  const run = (
    prelude: string,
    define: Record<string, string> = {},
  ): Promise<BuildResult<{ write: false; metafile: true }>> =>
    withEsbuild(settings.absWorkingDir, settings.outfile, ({ build }) =>
      build({
        ...settings,
        entryPoints: [ENTRY],
        bundle: true,
        write: false,
        metafile: true,
        sourcemap: "linked",
        logLevel: "silent",
        banner: { js: (banner + prelude).trimEnd() },
        define,
        plugins: [compiledModules(program, entry)],
      }),
    );

  // Foreign code may be written for the other kind of module than the bundle is.
  let result = await run("");
  if (isNode && settings.format === "esm" && hasCommonJs(result.metafile)) {
    result = await run(COMMONJS_NAMES, {
      __dirname: "import.meta.dirname",
      __filename: "import.meta.filename",
    });
  } else if (isNode && result.warnings.some(({ id }) => id === "empty-import-meta")) {
    result = await run(IMPORT_META, { "import.meta": "$importMeta" });
  }
  return result.outputFiles.map(({ path: file, text }) => {
    const isMap = file !== settings.outfile && file.endsWith(".map");
    if (isMap) return [file, JSON.stringify({ ...MAP_MARKER, ...(JSON.parse(text) as object) })];
    return [file, text, isCommand && file === settings.outfile];
  });
}

const COMMONJS_NAMES = 'const require = process.getBuiltinModule("module").createRequire(import.meta.url);';

const IMPORT_META = `"use strict";
const $importMeta = { url: require("url").pathToFileURL(__filename).href, dirname: __dirname, filename: __filename };`;

const hasCommonJs = ({ inputs }: Metafile): boolean =>
  Object.values(inputs).some(({ format }) => format === "cjs");

function compiledModules(program: Program, entry: string): Plugin {
  const targets = importTargets(program.compilation);
  const namespace = "coal";
  return {
    name: "coalc",
    setup(build) {
      build.onResolve({ filter: /^_coal\/main\.mjs$/ }, () => ({ path: ENTRY, namespace }));
      build.onResolve({ filter: /./, namespace }, ({ path: specifier, importer }) => {
        const file = resolveSpecifier(importer, specifier);
        const target = targets.get(file);
        return target?.kind === "foreign" ? { path: target.file } : { path: file, namespace };
      });
      build.onLoad({ filter: /./, namespace }, ({ path: file }) => {
        if (file === ENTRY) return { contents: entry };
        const target = targets.get(file);
        if (target?.kind !== "module") return { contents: installedLibrary.read(file) };
        const map = sourceMapOf(program.compilation, target.id, (source) => pathToFileURL(source).href);
        return { contents: withInlineMap(codeOf(program.compilation, target.id), map) };
      });
    },
  };
}
