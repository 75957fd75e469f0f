/**
 * Hashes of what a module's result depends on.
 *
 * Types, traits and instances reach a module that never names them, but a value has to be asked for by name.
 * So a module's view of an interface leaves out the values that it does not mention:
 *
 *     module A { fun f(n) = n + 1  fun g(n) = n }      Editing, breaking or removing `g`
 *     module B { import A(f)  let x = f(1) }           leaves B's view of A as it was.
 */
import type { InterfaceLookup, ModuleInterface } from "../check/interface.ts";
import type { SourceFile } from "../diagnostics/source.ts";
import type { Mentions } from "../pipeline/mentions.ts";
import { isStandard, type ModuleId, moduleOf, nameOf } from "../resolve/symbols.ts";
import type { Mode } from "./cache.ts";
import type { SourceModule } from "./graph.ts";
import type { Hash } from "./host.ts";
import { memoize } from "./memoize.ts";

/** The module that looks at an interface. */
export interface Viewer {
  readonly mode: Mode;
  /** Then it sees everything: a hint may name any export, and an import's errors hold some messages back. */
  readonly hasProblems: boolean;
}

type Replacer = (key: string, value: unknown) => unknown;

/** Only the output has a use for these. */
const withoutProse: Replacer = (key, value) => (key === "doc" || key === "parameterNames" ? null : value);

export class Digests {
  private readonly hash: Hash;
  private readonly ofText = memoize(({ text }: SourceFile) => this.hash(text));
  private readonly sharedForOutput = memoize((module: ModuleInterface) => this.ofShared(module));
  private readonly sharedForChecking = memoize((module: ModuleInterface) =>
    this.ofShared(module, withoutProse),
  );
  private readonly namedPartsOf = memoize(namedPartsOf);

  constructor(hash: Hash) {
    this.hash = hash;
  }

  ofInput({ source, imports }: SourceModule): string {
    return this.hash(JSON.stringify([...imports]) + this.ofText(source));
  }

  ofView(module: ModuleInterface, names: readonly string[], { mode, hasProblems }: Viewer): string {
    const replacer = mode === "check" ? withoutProse : undefined;
    if (hasProblems || namesBrokenType(module, names)) return this.hash(JSON.stringify(module, replacer));
    const shared = mode === "check" ? this.sharedForChecking(module) : this.sharedForOutput(module);
    const named = names.map((name) => this.namedPartsOf(module).get(name));
    return this.hash(shared + JSON.stringify(named, replacer));
  }

  /** What every importer depends on. */
  private ofShared(module: ModuleInterface, replacer?: Replacer): string {
    const { isComplete, exports, invalidExports } = module;
    const shared = {
      ...module,
      values: null,
      exports: exports.filter(({ kind }) => kind !== "value"),
      invalidExports: null,
      // The checker takes a module with errors and no exports for one that is missing.
      isComplete: isComplete || exports.length + invalidExports.length > 0,
    };
    return this.hash(JSON.stringify(shared, replacer));
  }
}

/** Nobody knows the members of a type or trait that has an error, so its import may bring any export. */
function namesBrokenType({ invalidExports }: ModuleInterface, names: readonly string[]): boolean {
  return invalidExports.some(({ name, namespace }) => namespace === "types" && names.includes(name));
}

/** What only an importer that mentions the name depends on. */
function namedPartsOf({ values, exports, invalidExports }: ModuleInterface): Map<string, unknown[]> {
  const parts = new Map<string, unknown[]>();
  const add = (name: string, part: unknown): void => {
    parts.set(name, [...(parts.get(name) ?? []), part]);
  };
  for (const value of values) add(nameOf(value.id), value);
  for (const entry of exports) if (entry.kind === "value") add(entry.name, entry);
  for (const entry of invalidExports) add(entry.name, entry);
  return parts;
}

/** A value that an import only passes on counts as mentioned in the module that defines it, too. */
export function mentionsByModule(
  mentions: Mentions,
  imports: SourceModule["imports"],
  interfaceOf: InterfaceLookup,
): Map<ModuleId, Set<string>> {
  const mentioned = new Map<ModuleId, Set<string>>();
  const add = (module: ModuleId, name: string): void => {
    if (!mentioned.has(module)) mentioned.set(module, new Set());
    mentioned.get(module)!.add(name);
  };
  for (const [written, list] of mentions) {
    const module = imports.get(written);
    if (!module || isStandard(module)) continue;
    const names = new Set(list);
    for (const name of names) add(module, name);
    for (const entry of interfaceOf(module).exports) {
      if (entry.kind === "value" && names.has(entry.name)) add(moduleOf(entry.id), nameOf(entry.id));
    }
  }
  return mentioned;
}
