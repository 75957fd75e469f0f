/** Finds the action that a program starts with, writing a small module where types must be settled first. */
import type { ModuleInterface } from "../check/interface.ts";
import { isNamed, type Scheme, unalias } from "../check/types.ts";
import * as messages from "../diagnostics/catalogue/project.ts";
import type { Message } from "../diagnostics/diagnostic.ts";
import { createLocator, type Span } from "../diagnostics/source.ts";
import { closestName } from "../diagnostics/spelling.ts";
import { builtin, globalId, type ModuleId, moduleOf, nameOf, standardModule } from "../resolve/symbols.ts";
import type { Compilation, CompiledModule, Disclosure } from "./compilation.ts";
import type { Outcome } from "./outcome.ts";

/** Calling this export of the module gives the program's action. */
export interface Start {
  readonly module: ModuleId;
  readonly exportName: string;
}

const TEST = globalId(standardModule("Coal.Internal.TestTree"), "Test");

export function definesValue(compilation: Compilation, module: ModuleId, name: string): boolean {
  const { values, exports } = compilation.artifactOf(module).interface;
  return values.some(({ id }) => nameOf(id) === name) || isExported(exports, name);
}

export function startOfProgram(compilation: Compilation, id: ModuleId, name: string): Outcome<Start> {
  const module = compilation.modules.get(id)!;
  const { values, exports } = compilation.artifactOf(id).interface;
  if (!definesValue(compilation, id, name)) {
    const names = values.map((value) => nameOf(value.id));
    return failure(module, module.nameSpan, messages.missingMain(id, name, closestName(name, names)));
  }
  const scheme = values.find((value) => nameOf(value.id) === name)?.scheme;
  const isReachable = name === "main" || isExported(exports, name);
  if (scheme && isReachable && isPlainMain(scheme))
    return { value: { module: id, exportName: `$${name}` }, diagnostics: [] };

  const imports = { Entry: id, Effects: standardModule("IO") };
  const body = `bind(Entry.${name}(), fn(_) => Effects.return(()))`;
  const launcher = addLauncher(compilation, module, imports, body, { module: id, name });
  if (launcher.failed) {
    const isFunction = !scheme || unalias(scheme.type).kind === "function";
    return failure(module, definitionSpan(compilation, id, name), messages.wrongMainType(name, isFunction));
  }
  return { value: { module: launcher.id, exportName: "$main" }, diagnostics: [] };
}

/** What keeps the value from starting a program. The compilation is left with the modules that it had. */
export function checkStart(compilation: Compilation, id: ModuleId, name: string): Outcome<Start> {
  const written = new Set(compilation.modules.keys());
  const start = startOfProgram(compilation, id, name);
  for (const other of compilation.modules.keys()) if (!written.has(other)) compilation.modules.delete(other);
  return start;
}

/** Null if the modules export no test. */
export function startOfTests(
  compilation: Compilation,
  ids: readonly ModuleId[],
  filter: string,
): Start | null {
  const imports: Record<string, ModuleId> = { Runner: standardModule("Coal.TestRunner") };
  const tests = ids.flatMap((id, index) => {
    const module = compilation.modules.get(id)!;
    const locate = createLocator(module.source.text);
    return exportedTests(compilation.artifactOf(id).interface).map((name) => {
      imports[`Tests${index}`] = id;
      const { line } = locate(definitionSpan(compilation, id, name).start);
      const place = `${module.source.path}:${line}`;
      return `{ name = ${quote(`${id}.${name}`)}, place = ${quote(place)}, test = Tests${index}.${name} }`;
    });
  });
  if (tests.length === 0) return null;
  const body = `Runner.run(${quote(filter)}, [${tests.join(",\n")}])`;
  const launcher = addLauncher(compilation, compilation.modules.get(ids[0])!, imports, body);
  if (launcher.failed) throw new Error(`the test launcher is wrong: ${launcher.record.problems[0].message}`);
  return { module: launcher.id, exportName: "$main" };
}

function exportedTests({ id, values, exports }: ModuleInterface): string[] {
  const exported = new Set(exports.flatMap((entry) => (entry.kind === "value" ? [entry.id] : [])));
  return values
    .filter(
      (value) => moduleOf(value.id) === id && exported.has(value.id) && isNamed(value.scheme.type, TEST),
    )
    .map((value) => nameOf(value.id));
}

function addLauncher(
  compilation: Compilation,
  beside: CompiledModule,
  imports: Record<string, ModuleId>,
  body: string,
  disclosure?: Disclosure,
): CompiledModule {
  let name = "Launcher";
  while (compilation.modules.has(name)) name += "0";
  const importLines = Object.keys(imports).map((alias) => `import namespace ${alias}\n`);
  const text = `module ${name} {\n${importLines.join("")}fun main() = ${body}\n}\n`;
  const module = {
    file: { ...beside.file, name, path: `${beside.file.path}.launcher` },
    source: { path: beside.source.path, text },
    nameSpan: { start: 0, end: 0 },
    imports: new Map(Object.entries(imports)),
  };
  const launcher = compilation.add(module, disclosure);
  compilation.throwBugs();
  return launcher;
}

function isExported(exports: ModuleInterface["exports"], name: string): boolean {
  return exports.some((entry) => entry.kind === "value" && entry.name === name);
}

export function isPlainMain({ constraints, type }: Scheme): boolean {
  const main = unalias(type);
  if (constraints.length > 0 || main.kind !== "function") return false;
  return isNamed(main.parameter, builtin("unit")) && isNamed(main.result, builtin("IO"));
}

/** A name that the module only passes on is shown at the module's own. */
function definitionSpan(compilation: Compilation, id: ModuleId, name: string): Span {
  const definition = compilation.artifactOf(id).definitions.find((defined) => defined.name === name);
  return definition?.span ?? compilation.modules.get(id)!.nameSpan;
}

function quote(text: string): string {
  const escape = (char: string): string => `\\u{${char.codePointAt(0)!.toString(16)}}`;
  return `"${text.replace(/[^\w ./:-]/gu, escape)}"`;
}

function failure({ source }: CompiledModule, span: Span, message: Message): Outcome<never> {
  return { value: null, diagnostics: [{ ...message, source, span }] };
}
