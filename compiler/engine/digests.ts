/**
 * Hashes of what a module's result depends on.
 *
 * Types, traits and instances reach a module that never names them, but a value has to be written out. So a
 * module's view of an interface leaves out the values whose names are not in its text:
 *
 *     module A { fun f(n) = n + 1  fun g(n) = n }      Editing, breaking or removing `g`
 *     module B { import A(f)  let x = f(1) }           leaves B's view of A as it was.
 */
import type { ModuleInterface } from "../check/interface.ts";
import type { SourceFile } from "../diagnostics/source.ts";
import type { Entry } from "../resolve/library.ts";
import { nameOf } from "../resolve/symbols.ts";
import type { Mode } from "./cache.ts";
import type { SourceModule } from "./graph.ts";
import type { Hash } from "./host.ts";
import { memoize } from "./memoize.ts";

/** The module that looks at an interface. */
export interface Viewer {
  readonly source: SourceFile;
  readonly mode: Mode;
  /** A hint may name any export, and some messages are held back while an import has errors. */
  readonly hasProblems: boolean;
}

interface InterfaceDigest {
  /** All that every importer depends on. */
  readonly shared: string;
  /** The rest, by the name of the value. */
  readonly values: readonly (readonly [name: string, hash: string])[];
}

const WORDS = /\w+/g;
const ONE_WORD = /^\w+$/;

type Replacer = (key: string, value: unknown) => unknown;

/** Only the output has a use for these. */
const withoutProse: Replacer = (key, value) => (key === "doc" || key === "parameterNames" ? null : value);

export class Digests {
  private readonly hash: Hash;
  private readonly ofText = memoize(({ text }: SourceFile) => this.hash(text));
  private readonly wordsOf = memoize(({ text }: SourceFile) => new Set(text.match(WORDS)));
  private readonly forOutput = memoize((module: ModuleInterface) => this.digest(module));
  private readonly forChecking = memoize((module: ModuleInterface) => this.digest(module, withoutProse));

  constructor(hash: Hash) {
    this.hash = hash;
  }

  ofInput({ source, imports }: SourceModule): string {
    return this.hash(JSON.stringify([...imports]) + this.ofText(source));
  }

  /** `isComplete` overrides the interface's own, which is from when the module was last compiled. */
  ofView(module: ModuleInterface, isComplete: boolean, viewer: Viewer): string {
    const { shared, values } = viewer.mode === "check" ? this.forChecking(module) : this.forOutput(module);
    if (viewer.hasProblems) return this.hash(`${shared} ${values.join(" ")} ${isComplete}`);
    const words = this.wordsOf(viewer.source);
    const named = values.filter(([name]) => words.has(name) || !ONE_WORD.test(name));
    // The checker takes a module with errors and no exports for one that is missing.
    const isAsGoodAsMissing = !isComplete && module.exports.length + module.invalidExports.length === 0;
    return this.hash(`${shared} ${named.join(" ")} ${isAsGoodAsMissing}`);
  }

  private digest(module: ModuleInterface, replacer?: Replacer): InterfaceDigest {
    const partsByName = new Map<string, unknown[]>();
    const add = (name: string, part: unknown): void => {
      if (!partsByName.has(name)) partsByName.set(name, []);
      partsByName.get(name)!.push(part);
    };
    const exports: Entry[] = [];
    for (const value of module.values) add(nameOf(value.id), value);
    for (const entry of [...module.exports, ...module.invalidExports]) {
      if (namesValue(entry)) add(entry.name, entry);
      else exports.push(entry);
    }
    const hashOf = (part: unknown): string => this.hash(JSON.stringify(part, replacer));
    return {
      shared: hashOf({ ...module, values: null, exports, invalidExports: null, isComplete: null }),
      values: Array.from(partsByName, ([name, parts]) => [name, hashOf(parts)]),
    };
  }
}

function namesValue(entry: Entry): boolean {
  return entry.kind === "value" || (entry.kind === "invalid" && entry.namespace === "values");
}
