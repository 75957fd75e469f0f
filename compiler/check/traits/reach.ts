/**
 * Finds which methods call which. Each definition and method is summed up by the methods that it can call on its
 * dictionary parameters; a use with known dictionaries turns those into calls.
 */
import { methodOf } from "../../diagnostics/catalogue/traits.ts";
import type { Span } from "../../diagnostics/source.ts";
import type { GlobalId } from "../../resolve/symbols.ts";
import type { Environment } from "../environment.ts";
import type { Reach } from "../interface.ts";
import { showPredicate } from "../terms/print.ts";
import type { DictionaryParameter, Evidence, Wanted } from "../typed.ts";
import { passOn } from "./goal.ts";
import type { InstanceTable, KnownInstance } from "./instances.ts";
import { methodsHandedTo, methodsOfTrait, ownParameters, type Signature } from "./methods.ts";

export type Use = { readonly span: Span; readonly dictionaries: readonly Wanted[] } & (
  | { readonly kind: "method"; readonly key: string }
  | { readonly kind: "global"; readonly id: GlobalId }
  | { readonly kind: "local"; readonly parameters: readonly DictionaryParameter[] }
);

export interface Caller {
  /** A `forwarded` method only calls the same method of another dictionary, such as a parent's. */
  readonly kind: "value" | "written" | "derived" | "forwarded";
  /** As a message names it. */
  readonly name: string;
  readonly parameters: readonly DictionaryParameter[];
  /** In source order, so that a local `let` comes before its uses. */
  readonly uses: readonly Use[];
}

export interface Callers {
  readonly values: ReadonlyMap<GlobalId, Caller>;
  /** By instance, then by method key. */
  readonly methods: ReadonlyMap<GlobalId, ReadonlyMap<string, Caller>>;
}

/** A method of an instance that is just that method of the `dictionary`. `context` is the instance's. */
export function forwardingCaller(
  instance: KnownInstance,
  { key, name, scheme }: Signature,
  dictionary: Wanted,
  context: readonly DictionaryParameter[],
  span: Span,
): Caller {
  const own = ownParameters(scheme, instance.type);
  return {
    kind: "forwarded",
    name: methodOf(name, showPredicate(instance)),
    parameters: [...context, ...own],
    uses: [{ kind: "method", span, key, dictionaries: [dictionary, ...own.map(passOn)] }],
  };
}

interface CallerSummary {
  readonly called: Map<DictionaryParameter, Set<string>>;
  /** Where each method is first called on a parameter. */
  readonly places: Map<string, Span>;
  readonly callees: Map<Caller, Span>;
  readonly callers: Set<Caller>;
}

export class ReachAnalysis {
  private readonly own: Callers;
  private readonly environment: Environment;
  private readonly instances: InstanceTable;
  private readonly summaries = new Map<Caller, CallerSummary>();
  private readonly pending = new Set<Caller>();
  private visited = new Map<Evidence, Set<string>>();

  constructor(own: Callers, environment: Environment, instances: InstanceTable) {
    this.own = own;
    this.environment = environment;
    this.instances = instances;
    const methods = [...own.methods.values()].flatMap((byKey) => [...byKey.values()]);
    for (const caller of [...methods, ...own.values.values()]) {
      if (caller.kind !== "value" || caller.parameters.length > 0) this.summaryOf(caller);
    }
    for (const caller of this.pending) {
      this.pending.delete(caller);
      this.visited = new Map();
      for (const use of caller.uses) this.follow(caller, use);
    }
  }

  reachOf(caller: Caller): Reach {
    const called = this.summaries.get(caller)?.called;
    return caller.parameters.map((parameter) => [...(called?.get(parameter) ?? [])].sort());
  }

  /** Only the module's own instances have callers. */
  callerOf(instance: KnownInstance, key: string): Caller | undefined {
    return this.own.methods.get(instance.id)?.get(key);
  }

  reachOfMethod(instance: KnownInstance, key: string): Reach {
    if (!this.environment.isOwn(instance.id))
      return instance.reaches.find(([method]) => method === key)?.[1] ?? [];
    const caller = this.callerOf(instance, key);
    return caller === undefined ? [] : this.reachOf(caller);
  }

  /** The module's own definitions and methods that it calls, each with the place of the first call. */
  calleesOf(caller: Caller): ReadonlyMap<Caller, Span> {
    return this.summaryOf(caller).callees;
  }

  /** Where it first calls a method that its reach has. */
  firstCall(caller: Caller, key: string): Span {
    return this.summaryOf(caller).places.get(key) as Span;
  }

  private summaryOf(caller: Caller): CallerSummary {
    let summary = this.summaries.get(caller);
    if (summary === undefined) {
      summary = {
        called: new Map(),
        places: new Map(),
        callees: new Map(),
        callers: new Set(),
      };
      this.summaries.set(caller, summary);
      this.pending.add(caller);
    }
    return summary;
  }

  private follow(caller: Caller, use: Use): void {
    const { span, dictionaries } = use;
    if (use.kind === "method")
      return this.call(caller, span, dictionaries[0], use.key, dictionaries.slice(1));
    if (use.kind === "local") {
      const { called } = this.summaryOf(caller);
      return this.pass(
        caller,
        span,
        dictionaries,
        use.parameters.map((parameter) => [...(called.get(parameter) ?? [])]),
      );
    }
    if (!this.environment.isOwn(use.id))
      return this.pass(caller, span, dictionaries, this.environment.importedValue(use.id).reach);
    const callee = this.own.values.get(use.id);
    if (callee === undefined) return;
    this.link(caller, span, callee);
    this.pass(caller, span, dictionaries, this.reachOf(callee));
  }

  private link(caller: Caller, span: Span, callee: Caller): void {
    const { callees } = this.summaryOf(caller);
    if (!callees.has(callee)) callees.set(callee, span);
    this.summaryOf(callee).callers.add(caller);
  }

  private pass(caller: Caller, span: Span, dictionaries: readonly Wanted[], reach: Reach): void {
    for (const [index, dictionary] of dictionaries.entries()) {
      for (const key of reach[index] ?? []) this.call(caller, span, dictionary, key, []);
    }
  }

  /** `extra` are the dictionaries for the method's own constraints. */
  private call(
    caller: Caller,
    span: Span,
    { evidence }: Wanted,
    key: string,
    extra: readonly Wanted[],
  ): void {
    if (evidence === null) return;
    if (evidence.kind === "parent") return this.call(caller, span, evidence.child, key, extra);
    if (evidence.kind === "parameter") {
      this.note(caller, span, evidence.parameter, key);
      // Whichever instance this turns out to be, it may call anything in the dictionaries that it is given,
      // except what `checkSelfApplication` refuses.
      const isAllowed = (called: string): boolean => !methodsHandedTo(called, this.environment).has(key);
      return this.pass(
        caller,
        span,
        extra,
        extra.map((dictionary) => this.methodsOf(dictionary).filter(isAllowed)),
      );
    }
    if (extra.length === 0) {
      const keys = this.visited.get(evidence) ?? new Set<string>();
      if (keys.has(key)) return;
      this.visited.set(evidence, keys.add(key));
    }
    const instance = this.instances.byId.get(evidence.id) as KnownInstance;
    const callee = this.callerOf(instance, key);
    if (callee !== undefined) this.link(caller, span, callee);
    this.pass(caller, span, [...evidence.arguments, ...extra], this.reachOfMethod(instance, key));
  }

  private note(caller: Caller, span: Span, parameter: DictionaryParameter, key: string): void {
    const { called, places, callers } = this.summaryOf(caller);
    if (!places.has(key)) places.set(key, span);
    const keys = called.get(parameter) ?? new Set<string>();
    if (keys.has(key)) return;
    called.set(parameter, keys.add(key));
    if (caller.parameters.includes(parameter)) for (const other of callers) this.pending.add(other);
  }

  private methodsOf({ trait }: Wanted): string[] {
    return methodsOfTrait(trait, this.environment).map(({ key }) => key);
  }
}
