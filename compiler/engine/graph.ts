/** Reads the modules that the roots reach, and puts each after the ones it imports. */
import * as messages from "../diagnostics/catalogue/project.ts";
import type { Message } from "../diagnostics/diagnostic.ts";
import type { SourceFile, Span } from "../diagnostics/source.ts";
import { closestName } from "../diagnostics/spelling.ts";
import { type ModuleId, standardModule } from "../resolve/symbols.ts";
import { type Header, scanHeader } from "../syntax/header.ts";
import { declaredNameOf, filesMeant, prefixOf } from "./module-names.ts";
import { type ModuleDiagnostic, type ModuleFile, pathOfModule, type Sources } from "./sources.ts";

export interface SourceModule {
  readonly file: ModuleFile;
  readonly source: SourceFile;
  readonly nameSpan: Span;
  /** Null where the import could not be had, which has been reported. */
  readonly imports: ReadonlyMap<string, ModuleId | null>;
}

export interface Graph {
  readonly modules: readonly SourceModule[];
  readonly diagnostics: readonly ModuleDiagnostic[];
  /** Every file that was opened, usable or not. */
  readonly files: readonly string[];
  /** Whether there is such a module, reached or not, and otherwise one with a similar name. */
  lookUp(name: string, importer: string): { readonly exists: boolean; readonly similar: string | null };
}

interface Visit extends SourceModule {
  readonly imports: Map<string, ModuleId | null>;
  readonly header: Header;
  next: number;
  state: "open" | "done" | "unusable";
}

export function loadGraph(
  roots: readonly ModuleFile[],
  sources: Sources,
  standard: readonly string[],
  headerOf = ({ text }: SourceFile): Header => scanHeader(text),
): Graph {
  const visits = new Map<string, Visit>();
  const stack: Visit[] = [];
  const modules: SourceModule[] = [];
  const diagnostics: ModuleDiagnostic[] = [];
  let knownNames: string[] | undefined;

  function report({ source, file }: SourceModule, span: Span, message: Message): null {
    diagnostics.push({ ...message, source, span, file });
    return null;
  }

  function lookUp(name: string, importer: string): ReturnType<Graph["lookUp"]> {
    if (standard.includes(name) || sources.find(name).length > 0) return { exists: true, similar: null };
    knownNames ??= [...sources.names(), ...standard];
    return { exists: false, similar: suggestModule(name, knownNames, importer) };
  }

  function open(file: ModuleFile): Visit {
    const { source, diagnostics: unreadable } = sources.read(file);
    const header = headerOf(source);
    const nameSpan = header.name?.span ?? { start: 0, end: 0 };
    const visit: Visit = { file, source, header, nameSpan, imports: new Map(), next: 0, state: "open" };
    const expected = declaredNameOf(file);
    const declared = header.name?.text ?? expected;
    const wanted = pathOfModule(declared);
    const isMisplaced = declared !== expected || !(header.name === null || endsInPath(file.path, wanted));
    for (const diagnostic of unreadable) diagnostics.push({ ...diagnostic, file });
    if (unreadable.length === 0 && isMisplaced) {
      report(visit, nameSpan, messages.nameDoesNotMatchPath(declared, wanted, expected, source.path));
    }
    if (unreadable.length > 0 || isMisplaced) visit.state = "unusable";
    else stack.push(visit);
    visits.set(file.name, visit);
    return visit;
  }

  function resolve(importer: Visit, name: string, span: Span): ModuleId | null {
    const isStandardName = standard.includes(name);
    const [file, other] = filesMeant(name, importer.file.package, sources.find(name), isStandardName);
    if (!file && isStandardName) return standardModule(name);
    if (!file) {
      const { similar } = lookUp(name, importer.file.name);
      return report(importer, span, messages.unknownModule(name, pathOfModule(name), similar));
    }
    const earlier = visits.get(file.name);
    const rival = other ?? (earlier?.file.path === file.path ? undefined : earlier?.file);
    if (rival) return report(importer, span, definedTwice(sources, file, rival));
    if (earlier?.state === "open") {
      const cycle = stack.slice(stack.lastIndexOf(earlier)).map((visit) => visit.file.name);
      return report(importer, span, messages.importCycle([importer.file.name, ...cycle]));
    }
    return (earlier ?? open(file)).state === "unusable" ? null : file.name;
  }

  for (const root of roots) {
    const earlier = visits.get(root.name);
    if (!earlier) open(root);
    else if (earlier.file.path !== root.path)
      report(earlier, earlier.nameSpan, definedTwice(sources, earlier.file, root));
    for (let visit = stack.at(-1); visit; visit = stack.at(-1)) {
      const imported = visit.header.imports[visit.next++];
      if (!imported) {
        visit.state = "done";
        modules.push(stack.pop()!);
      } else if (!visit.imports.has(imported.text)) {
        visit.imports.set(imported.text, resolve(visit, imported.text, imported.span));
      }
    }
  }
  return { modules, diagnostics, files: [...visits.values()].map((visit) => visit.file.path), lookUp };
}

/** `A.B.coal` gives the name `A.B` too, but an import would not find it. */
const endsInPath = (file: string, wanted: string): boolean => file.replaceAll("\\", "/").endsWith(wanted);

function suggestModule(name: string, known: readonly string[], importer: string): string | null {
  const others = known.filter((candidate) => candidate !== importer && candidate !== name);
  const sameEnding = (other: string): boolean => other.endsWith(`.${name}`) || name.endsWith(`.${other}`);
  return closestName(name, others) ?? others.find(sameEnding) ?? null;
}

export function definedTwice(sources: Sources, first: ModuleFile, second: ModuleFile): Message {
  const homeOf = (file: ModuleFile): messages.ModuleHome => ({
    path: sources.show(file.path),
    package: file.package && { name: file.package.name, prefix: prefixOf(file.package) },
  });
  return messages.moduleDefinedTwice(declaredNameOf(first), homeOf(first), homeOf(second));
}
