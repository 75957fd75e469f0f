/** A browser has no esbuild, so a lexer reads a foreign file's exports. It notices only some syntax errors. */
import { parse } from "es-module-lexer/minimal/js";
import { brokenJavaScript } from "../diagnostics/catalogue/project.ts";
import type { SourceFile } from "../diagnostics/source.ts";
import type { ScriptExports } from "../engine/compile-texts.ts";

const EXPORT_ALL = /^export\s*\*\s*from/;

export function exportsOfScript(source: SourceFile): ScriptExports {
  try {
    const [imports, exports] = parse(source.text);
    const isOpen = imports.some(({ ss: start, se: end }) => EXPORT_ALL.test(source.text.slice(start, end)));
    return { names: isOpen ? null : exports.map(({ n: name }) => name), diagnostics: [] };
  } catch (error) {
    const { idx: start = 0 } = error as { idx?: number };
    const problem = { ...brokenJavaScript("it has a syntax error"), span: { start, end: start + 1 } };
    return { names: null, diagnostics: [{ ...problem, source }] };
  }
}
