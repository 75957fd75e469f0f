import { decode } from "../core/encode.ts";
import type { Block, CoreModule, Instance, Template } from "../core/ir.ts";
import type { Checkpoint } from "../core/verify.ts";
import type { GlobalId } from "../resolve/symbols.ts";
import type { Access, Facts, GlobalSummary } from "./summary.ts";
import { countUses } from "./uses.ts";

export interface Unfolding {
  readonly facts: Facts;
  /** Its uses are counted. It is shared, so never changed. */
  body(): Block;
}

interface Code {
  readonly arity: number;
  readonly effectful: boolean;
  readonly unfolding: Unfolding | null;
}

export type Known = Code & Access;

/** No pass changes a body from another module, so all the modules that use it share one. */
const decoded = new WeakMap<object, Block>();

function bodyOf(shared: { readonly code: string }): Block {
  const known = decoded.get(shared);
  if (known) return known;
  const body = decode(shared.code);
  countUses(body, true);
  decoded.set(shared, body);
  return body;
}

function knownFrom(summary: GlobalSummary): Known | null {
  if (summary.kind !== "value") return null;
  const { arity, effectful, unfolding, onDemand, nesting, worker } = summary;
  return {
    arity,
    effectful,
    unfolding: unfolding && { facts: unfolding.facts, body: () => bodyOf(unfolding) },
    onDemand,
    nesting,
    worker,
  };
}

/** What is known of each global while one module is optimised: its own, and those of other modules. */
export class Library {
  private readonly summaryOf: (id: GlobalId) => GlobalSummary;
  private readonly values = new Map<GlobalId, Known>();
  private readonly templates = new Map<GlobalId, Template>();
  private readonly instances = new Map<GlobalId, Instance>();

  constructor(module: CoreModule, summaryOf: (id: GlobalId) => GlobalSummary) {
    this.summaryOf = summaryOf;
    for (const template of module.templates) this.templates.set(template.id, template);
    for (const instance of module.instances) this.instances.set(instance.id, instance);
  }

  learn(id: GlobalId, { arity, effectful, unfolding }: Code): void {
    this.values.set(id, { arity, effectful, unfolding, onDemand: false, nesting: 0, worker: null });
  }

  learnAccess(id: GlobalId, access: Partial<Access>): void {
    this.values.set(id, { ...this.value(id), ...access });
  }

  value(id: GlobalId): Known {
    return this.values.get(id) ?? this.load(this.values, id, knownFrom);
  }

  template(id: GlobalId): Template {
    return this.load(this.templates, id, (summary) =>
      summary.kind === "template"
        ? { id, name: summary.name, dictionaryCount: summary.dictionaryCount, body: bodyOf(summary) }
        : null,
    );
  }

  instance(id: GlobalId): Instance {
    return this.load(this.instances, id, (summary) =>
      summary.kind === "instance" ? summary.instance : null,
    );
  }

  private load<Entry>(
    table: Map<GlobalId, Entry>,
    id: GlobalId,
    read: (summary: GlobalSummary) => Entry | null,
  ): Entry {
    let entry: Entry | null = table.get(id) ?? null;
    if (entry) return entry;
    entry = read(this.summaryOf(id));
    if (!entry) throw new Error(`${id} is not the expected kind of definition`);
    table.set(id, entry);
    return entry;
  }
}

/** The hook by which tests verify Core, and developers see it. */
export type PassObserver = (checkpoint: Checkpoint) => void;

/** What a pass knows about the definition that it works on. */
export interface Context {
  readonly library: Library;
  /** The definition may make foreign calls, so its calls are not dropped or moved. */
  readonly effectful: boolean;
  /** The definition is called by itself or by a fold that it calls. */
  readonly recursive: boolean;
  /** The definition is so long that a frame of the stack for each of its statements could be too many. */
  readonly long: boolean;
  /** How much more code may be inlined into it. */
  fuel: number;
  readonly observer: PassObserver | undefined;
}
