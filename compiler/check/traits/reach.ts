/**
 * Refuses a method that reaches itself through instances. Each definition and method is summed up by the
 * methods that it can call on its dictionary parameters; a use with known dictionaries turns those into calls.
 */
import * as messages from "../../diagnostics/catalogue/recursion.ts";
import type { Report } from "../../diagnostics/diagnostic.ts";
import type { Span } from "../../diagnostics/source.ts";
import { components, shortestPath } from "../../resolve/graph.ts";
import type { GlobalId } from "../../resolve/symbols.ts";
import type { Environment } from "../environment.ts";
import type { Reach } from "../interface.ts";
import { showPredicate } from "../terms/print.ts";
import { shapeOf } from "../terms/term.ts";
import type { DictionaryParameter, Evidence, Wanted } from "../typed.ts";
import { derivable } from "./goal.ts";
import { outlineOf } from "./heads.ts";
import type { InstanceTable, KnownInstance } from "./instances.ts";

export const methodKey = (trait: GlobalId, name: string): string => `${trait}.${name}`;

/** A module's name may have dots, and so may an operator's, but a trait's has none. */
const traitOfKey = (key: string): GlobalId => key.slice(0, key.indexOf(".", key.indexOf("/")));

export type Use = { readonly span: Span; readonly dictionaries: readonly Wanted[] } & (
  | { readonly kind: "method"; readonly key: string }
  | { readonly kind: "global"; readonly id: GlobalId }
  | { readonly kind: "local"; readonly parameters: readonly DictionaryParameter[] }
);

export interface Caller {
  /** Null for a method that an instance only inherits. */
  readonly name: string | null;
  readonly isWrittenMethod: boolean;
  /** For a derived method, the outline of its type. */
  readonly derivedFor?: string;
  readonly parameters: readonly DictionaryParameter[];
  /** In source order, so that a local `let` comes before its uses. */
  readonly uses: readonly Use[];
}

export interface Callers {
  readonly values: ReadonlyMap<GlobalId, Caller>;
  /** By instance, then by method key. */
  readonly methods: ReadonlyMap<GlobalId, ReadonlyMap<string, Caller>>;
}

interface CallerSummary {
  readonly called: Map<DictionaryParameter, Set<string>>;
  /** Where each method is first called on a parameter. */
  readonly places: Map<string, Span>;
  readonly callees: Map<Caller, Span>;
  readonly callers: Set<Caller>;
  /** For a derived method, the instances of underivable traits that it calls, which might make new values. */
  readonly makers: Map<KnownInstance, Span>;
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
      if (caller.isWrittenMethod || caller.derivedFor !== undefined || caller.parameters.length > 0)
        this.summaryOf(caller);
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

  reportCycles(report: Report): void {
    const callees = (caller: Caller): Iterable<Caller> => this.summaryOf(caller).callees.keys();
    const methods = [...this.summaries.keys()].filter(
      (caller) => caller.isWrittenMethod || caller.derivedFor !== undefined,
    );
    const refused = new Set<Caller>();
    for (const component of components(methods, callees)) {
      const method = component.find(({ isWrittenMethod }) => isWrittenMethod) ?? component[0];
      const cycle = shortestPath(method, method, new Set(component), callees);
      if (cycle === null) continue;
      for (const member of component) refused.add(member);
      if (!method.isWrittenMethod) this.checkDerivedCycle(component, report);
      else
        report(
          this.summaryOf(method).callees.get(cycle[1]) as Span,
          messages.methodReachesItself(cycle.flatMap(({ name }) => name ?? [])),
        );
    }
    for (const byKey of this.own.methods.values()) {
      for (const [key, caller] of byKey)
        if (caller.isWrittenMethod && !refused.has(caller)) this.checkSelfApplication(key, caller, report);
    }
  }

  /** A method that is handed a dictionary, and can hand it on to itself, loops without naming any instance. */
  private checkSelfApplication(key: string, method: Caller, report: Report): void {
    const handed = this.ownConstraints(key).length;
    if (handed === 0) return;
    const returning = this.reachOf(method)
      .slice(-handed)
      .flat()
      .find((called) => this.methodsHandedTo(called).has(key));
    if (returning === undefined) return;
    report(
      this.summaryOf(method).places.get(returning) as Span,
      messages.methodReachesItself([method.name ?? "", method.name ?? ""]),
    );
  }

  private ownConstraints(key: string): GlobalId[] {
    const trait = traitOfKey(key);
    const method = this.environment.trait(trait).methods.find(({ name }) => methodKey(trait, name) === key);
    return method?.scheme.constraints.slice(1).map((constraint) => constraint.trait) ?? [];
  }

  /** The methods in the dictionaries that a method takes, those in the ones that they take, and so on. */
  private methodsHandedTo(key: string): Set<string> {
    const handedTo = (taker: string): string[] =>
      this.ownConstraints(taker).flatMap((trait) => this.methodsOfTrait(trait));
    const found = new Set(handedTo(key));
    for (const method of found) for (const next of handedTo(method)) found.add(next);
    return found;
  }

  /** A derived method ends because it recurs on smaller values, unless an instance on the way makes new ones. */
  private checkDerivedCycle(component: readonly Caller[], report: Report): void {
    const types = new Set(component.map(({ derivedFor }) => derivedFor));
    for (const caller of component) {
      for (const [maker, span] of this.summaryOf(caller).makers) {
        if (types.has(outlineOf(shapeOf(maker.type))))
          return report(span, messages.derivedMayNotEnd(caller.name ?? "", showPredicate(maker)));
      }
    }
  }

  private summaryOf(caller: Caller): CallerSummary {
    let summary = this.summaries.get(caller);
    if (summary === undefined) {
      summary = {
        called: new Map(),
        places: new Map(),
        callees: new Map(),
        callers: new Set(),
        makers: new Map(),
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
    const reach = this.environment.isOwn(use.id)
      ? this.link(caller, span, this.own.values.get(use.id))
      : this.environment.importedValue(use.id).reach;
    this.pass(caller, span, dictionaries, reach);
  }

  private link(caller: Caller, span: Span, callee: Caller | undefined): Reach {
    if (callee === undefined) return [];
    const { callees } = this.summaryOf(caller);
    if (!callees.has(callee)) callees.set(callee, span);
    this.summaryOf(callee).callers.add(caller);
    return this.reachOf(callee);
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
      const isAllowed = (called: string): boolean => !this.methodsHandedTo(called).has(key);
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
    if (caller.derivedFor !== undefined && !derivable.has(instance.trait))
      this.summaryOf(caller).makers.set(instance, span);
    const reach = this.environment.isOwn(evidence.id)
      ? this.link(caller, span, this.own.methods.get(evidence.id)?.get(key))
      : instance.reaches.find(([method]) => method === key)?.[1];
    if (reach !== undefined) this.pass(caller, span, [...evidence.arguments, ...extra], reach);
  }

  private note(caller: Caller, span: Span, parameter: DictionaryParameter, key: string): void {
    const { called, places, callers } = this.summaryOf(caller);
    if (!places.has(key)) places.set(key, span);
    const keys = called.get(parameter) ?? new Set<string>();
    if (keys.has(key)) return;
    called.set(parameter, keys.add(key));
    if (caller.parameters.includes(parameter)) for (const other of callers) this.pending.add(other);
  }

  private methodsOf({ evidence }: Wanted): string[] {
    if (evidence === null) return [];
    const trait =
      evidence.kind === "instance"
        ? (this.instances.byId.get(evidence.id) as KnownInstance).trait
        : evidence.kind === "parent"
          ? evidence.trait
          : evidence.parameter.trait;
    return this.methodsOfTrait(trait);
  }

  private methodsOfTrait(trait: GlobalId): string[] {
    return [...this.environment.ancestors(trait).keys()].flatMap((ancestor) =>
      this.environment.trait(ancestor).methods.map(({ name }) => methodKey(ancestor, name)),
    );
  }
}
