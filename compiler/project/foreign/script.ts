/** What a script's text alone says. This is all that is cached of foreign files, so no entry can go stale. */
import { createRequire } from "node:module";
import path from "node:path";
import type { Loader } from "esbuild";
import type { Node, Program } from "estree";
import type { Table } from "../cache/table.ts";
import { hashOf } from "../hash.ts";
import { readSource } from "../sources/read-source.ts";
import { translate } from "./esbuild.ts";
import { nameOf, namesBound } from "./nodes.ts";
import { findReferences, type Reference, type References } from "./references.ts";

export interface Script extends References {
  readonly hash: string;
  /** Without those of an `export *`. Null for CommonJS, whose exports are known only when it runs. */
  readonly exports: readonly string[] | null;
  /** For TypeScript and the like: the plain JavaScript that the spans refer to. */
  readonly translation: string | null;
}

const LOADERS: Readonly<Record<string, Loader>> = {
  ".ts": "ts",
  ".mts": "ts",
  ".cts": "ts",
  ".tsx": "tsx",
  ".jsx": "jsx",
};

export function isScript(file: string, content: Buffer): boolean {
  return /\.[cm]?[jt]sx?$/.test(file) || /^#!.*\bnode\b/.test(content.toString("latin1", 0, 80));
}

/** Whether Node takes the file for JavaScript when it is reached in this way, though its name does not say so. */
export function isRunBy(kind: Reference["kind"], file: string): boolean {
  const extension = path.extname(file);
  if (kind === "require") return extension !== ".json" && extension !== ".node";
  return kind === "import" && extension === "";
}

/** Throws a `ProjectError` for a syntax error. */
export function readScript(file: string, content: Buffer, known: Table<Script>): Script {
  const hash = hashOf(content);
  const earlier = known.get(file);
  if (earlier?.hash === hash) return earlier;

  const script = { ...analyse(file, content), hash };
  known.set(file, script);
  return script;
}

function analyse(file: string, content: Buffer): Omit<Script, "hash"> {
  const loader = LOADERS[path.extname(file)];
  // Even TypeScript that looks like JavaScript may import types, which the translation drops.
  let program = loader ? null : parse(content.toString());
  let translation: string | null = null;
  if (program === null && isScript(file, content)) {
    // If the text is broken, esbuild explains that better than acorn does.
    translation = translate(readSource(file).source, loader ?? "js");
    program = parse(translation);
  }
  if (program) return { ...findReferences(program), exports: exportsOf(program, file), translation };
  const unfollowed = translation === null ? [] : [{ start: 0, end: 0 }];
  return { references: [], unfollowed, exports: null, translation };
}

function parse(text: string): Program | null {
  const acorn = createRequire(import.meta.filename)("acorn") as typeof import("acorn");
  for (const sourceType of ["module", "commonjs"] as const) {
    try {
      return acorn.parse(text, { ecmaVersion: "latest", sourceType, ranges: true }) as Program;
    } catch {
      continue;
    }
  }
  return null;
}

function exportsOf({ body }: Program, file: string): string[] | null {
  const isModule = file.endsWith(".mjs") || body.some(({ type }) => /^(Import|Export)/.test(type));
  return isModule ? body.flatMap(namesExported) : null;
}

function namesExported(node: Node): string[] {
  switch (node.type) {
    case "ExportDefaultDeclaration":
      return ["default"];
    case "ExportAllDeclaration":
      return node.exported ? [nameOf(node.exported)!] : [];
    case "ExportNamedDeclaration":
      return node.declaration
        ? namesBound(node.declaration)
        : node.specifiers.map((one) => nameOf(one.exported)!);
    default:
      return [];
  }
}
