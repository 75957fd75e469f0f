/**
 * Each input becomes a module, which imports from earlier ones only the names that it mentions. So an input
 * costs the same however many came before it, and what is defined already keeps the meaning that it had.
 */
import { checkModule } from "../check/check-module.ts";
import { foreignCall } from "../diagnostics/catalogue/repl.ts";
import { type Diagnostic, hasErrors } from "../diagnostics/diagnostic.ts";
import type { Span } from "../diagnostics/source.ts";
import { MemoryCache } from "../engine/cache.ts";
import type { Compilation, CompiledModule } from "../engine/compilation.ts";
import { Engine } from "../engine/engine.ts";
import { loadGraph, type SourceModule } from "../engine/graph.ts";
import type { Host } from "../engine/host.ts";
import type { Outcome } from "../engine/outcome.ts";
import { type ModuleFile, pathOfModule, type Sources } from "../engine/sources.ts";
import { compileModule } from "../pipeline/compile-module.ts";
import type { ModuleId } from "../resolve/symbols.ts";
import { tokenize } from "../syntax/lexer.ts";
import { parseModule } from "../syntax/parse.ts";
import { textAt } from "../syntax/tokens.ts";
import { keyOf, Names } from "./names.ts";

/** An input, and the text that must go round it to make it part of a module. */
export interface Draft {
  readonly input: string;
  readonly exports?: string;
  readonly before?: string;
  readonly after?: string;
}

export interface InputModule extends SourceModule {
  readonly input: string;
  /** Where the input starts in the module's text. */
  readonly offset: number;
}

export const INPUT_PATH = "<input>";

const NOWHERE: Span = { start: 0, end: 0 };

/** Each name in the text, and of a qualified one its module. */
export function spellingsIn(text: string): Set<string> {
  const { tokens } = tokenize(text);
  const spellingAt = (index: number): string => textAt(tokens, index).replaceAll("`", "");
  return new Set(
    tokens.kinds.map((kind, index) =>
      kind.startsWith("<Module") ? spellingAt(index).replace(/\.\w+$/, "") : spellingAt(index),
    ),
  );
}

export class Workbench {
  readonly engine: Engine;
  readonly compilation: Compilation;
  /** The definitions and imports that had no error. */
  readonly kept: InputModule[] = [];
  private readonly names = new Names();
  private readonly namespaces = new Map<string, ModuleId>();
  /** The latest module that reaches instances which no type or trait would lead to. Every input imports it. */
  private instanceCarrier: ModuleId | null = null;
  /** What has been compiled and not yet handed over to be run. */
  private fresh: CompiledModule[] = [];
  private count = 0;

  constructor({ library, hash }: Pick<Host, "library" | "hash">, sources: Sources) {
    this.engine = new Engine({ sources, library, hash, cache: new MemoryCache(), compileModule });
    this.compilation = this.engine.compile([], "program");
  }

  /** `items` is what stands between the parentheses, or null for a namespace. */
  addImport(input: string, items: string | null): readonly Diagnostic[] {
    const module = this.write({ input, exports: items === null ? undefined : `(${items})` }, []);
    const { value: imports, diagnostics } = this.loadImports(module);
    if (imports === null) return diagnostics;
    const outcome = this.compile({ ...module, imports });
    const asked = [...imports].filter(([name]) => !module.imports.has(name));
    if (outcome.value && items === null) for (const [name, id] of asked) this.namespaces.set(name, id!);
    return [...diagnostics, ...this.keep(outcome)];
  }

  addDefinitions(input: string): readonly Diagnostic[] {
    return this.keep(this.compileDraft({ input }));
  }

  compileDraft(draft: Draft): Outcome<InputModule> {
    const outcome = this.compile(this.write(draft, spellingsIn(draft.input)));
    // Hints need the other names too, and so does an observation whose cotype is not mentioned.
    return outcome.value ? outcome : this.compile(this.write(draft, null));
  }

  /** A module of coalc's own writing, which no definition of the user's can disturb. */
  compileAgainst(imports: ReadonlyMap<string, ModuleId>, definitions: string): InputModule | null {
    const lines = [...imports.keys()].map((name) => `import namespace ${name}`);
    return this.compile(this.assemble({ input: definitions }, lines, imports)).value;
  }

  takeFresh(): CompiledModule[] {
    return this.fresh.splice(0);
  }

  /** Imports those spellings, or with null, every name that there is. */
  write(draft: Draft, spellings: Iterable<string> | null): InputModule {
    const items = this.names.importsOf(spellings, this.namesDefinedBy(draft));
    const wanted = new Set(spellings ?? this.namespaces.keys());
    const namespaces = [...this.namespaces].filter(([name]) => wanted.has(name));
    if (this.instanceCarrier !== null) namespaces.push([this.instanceCarrier, this.instanceCarrier]);
    const lines = [
      ...namespaces.map(([name]) => `import namespace ${name}`),
      ...Array.from(items, ([module, names]) => `import ${module}(${names.join(", ")})`),
    ];
    const imports = new Map([...namespaces, ...[...items.keys()].map((id) => [id, id] as const)]);
    return this.assemble(draft, lines, imports);
  }

  private assemble(draft: Draft, lines: readonly string[], imports: SourceModule["imports"]): InputModule {
    const { input, exports = "", before = "", after = "" } = draft;
    let name: string;
    do name = `Input_${++this.count}`;
    while (this.engine.sources.find(name).length > 0);
    // With no line end before the input, a message that names a line names the right one.
    const head = `module ${name}${exports} { ${lines.join(" ")} ${before} `;
    const file: ModuleFile = { name, path: pathOfModule(name), package: null };
    const source = { path: file.path, text: `${head}${input}\n${after}}\n` };
    return { file, source, nameSpan: NOWHERE, imports, input, offset: head.length };
  }

  private namesDefinedBy({ input, before = "", after = "" }: Draft): Set<string> {
    const { module } = parseModule({ path: "", text: `module Draft { ${before} ${input}\n${after}}` });
    if (module === null) return new Set();
    const { libraries } = this.engine.host.library;
    const { exports, invalidExports } = checkModule("Draft", { ...module, imports: [] }, libraries).interface;
    return new Set([...exports, ...invalidExports].map(keyOf));
  }

  /** Compiles the project's modules that the input reaches, but for those that are in use already. */
  private loadImports(module: InputModule): Outcome<SourceModule["imports"]> {
    const { engine, compilation } = this;
    const probe = this.assemble({ input: module.input }, [], new Map());
    engine.overlay(probe.file, probe.source.text);
    const graph = loadGraph([probe.file], engine.sources, engine.host.library.index.names);
    engine.dropOverlay(probe.file.path);
    const diagnostics = graph.diagnostics.map((found) =>
      found.file === probe.file ? inInput(probe, found) : found,
    );
    for (const reached of graph.modules.slice(0, -1)) {
      if (compilation.modules.get(reached.file.name)?.failed === false) continue;
      diagnostics.push(...compilation.diagnosticsOf(this.add(reached)));
    }
    if (!hasErrors(diagnostics))
      return { value: new Map([...module.imports, ...graph.modules.at(-1)!.imports]), diagnostics };
    // The user will mend the file and try again.
    for (const path of graph.files) engine.fileChanged(path);
    return { value: null, diagnostics };
  }

  private add(module: SourceModule): CompiledModule {
    const compiled = this.compilation.add(module);
    const bugs = this.compilation.bugs.splice(0);
    if (bugs.length > 0) throw bugs[0];
    if (!compiled.failed) this.fresh.push(compiled);
    return compiled;
  }

  private compile(module: InputModule): Outcome<InputModule> {
    const compiled = this.add(module);
    const foreign = compiled.foreignUses.map(({ span }) => ({
      ...foreignCall(),
      span,
      source: module.source,
    }));
    const found = [...this.compilation.diagnosticsOf(compiled), ...foreign];
    // What is wrong with an import is wrong with its copy in the export list too.
    const inside = found.filter(({ span }) => span.end >= module.offset);
    const diagnostics = (inside.length > 0 ? inside : found).map((each) => inInput(module, each));
    return { value: compiled.failed || hasErrors(found) ? null : module, diagnostics };
  }

  private keep({ value: module, diagnostics }: Outcome<InputModule>): readonly Diagnostic[] {
    if (module === null) return diagnostics;
    const declared = this.compilation.interfaceOf(module.file.name);
    this.kept.push(module);
    this.names.add(declared);
    if (declared.orphanModules.length > 0) this.instanceCarrier = declared.id;
    return diagnostics;
  }
}

/** The diagnostic, placed in what the user typed. */
function inInput({ input, offset }: InputModule, diagnostic: Diagnostic): Diagnostic {
  const place = (at: number): number => Math.min(Math.max(at - offset, 0), input.length);
  const { start, end } = diagnostic.span;
  return {
    ...diagnostic,
    source: { path: INPUT_PATH, text: input },
    span: { start: place(start), end: place(end) },
  };
}
