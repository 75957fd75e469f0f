/**
 * Why a cycle of derived methods ends. A derived method passes on only the fields of its argument. An instance
 * between a field and the way back knows the recursive type only as a type variable, so it cannot build a value of
 * it (Wadler, "Theorems for free!", 1989): what it passes back is a part of the field, and so is smaller.
 *
 * That argument has two premises, which are checked for each instance that leads back:
 * 1. The constraint through which it leads back does not name the recursive type.
 * 2. It calls no method that gives it values, of an instance whose head names the recursive type.
 *
 * A type whose declaration holds the recursive type, however deep, counts as naming it.
 */
import * as messages from "../../diagnostics/catalogue/recursion.ts";
import { methodOf } from "../../diagnostics/catalogue/traits.ts";
import type { Message, Report } from "../../diagnostics/diagnostic.ts";
import type { GlobalId } from "../../resolve/symbols.ts";
import type { Checker } from "../checker.ts";
import { freshVariables, type Predicate, thaw } from "../terms/convert.ts";
import { showPredicate } from "../terms/print.ts";
import { partsOf, shapeOf, type Term, TOP_LEVEL } from "../terms/term.ts";
import type { DictionaryParameter, Evidence, Wanted } from "../typed.ts";
import { outlineOf } from "./heads.ts";
import type { KnownInstance } from "./instances.ts";
import { givesValues, signatureOf } from "./methods.ts";
import type { Caller, ReachAnalysis } from "./reach.ts";

/** What calling a method of a dictionary can do. */
interface Effect {
  readonly leadsBack: boolean;
  /** The instance from which the caller can get a new value of the recursive type. */
  readonly maker: Predicate | null;
}

const harmless: Effect = { leadsBack: false, maker: null };

/** Derived and forwarded methods, each with its instance. */
type Methods = ReadonlyMap<Caller, KnownInstance>;

export function checkDerivedCycle(
  members: Methods,
  analysis: ReachAnalysis,
  checker: Checker,
  report: Report,
): void {
  new DerivedCycle(members, analysis, checker).check(report);
}

class DerivedCycle {
  private readonly analysis: ReachAnalysis;
  private readonly checker: Checker;
  private readonly members: Methods;
  private readonly recursiveTypes: ReadonlySet<string>;
  /** The members, and the other such methods whose contexts lead back to them. */
  private readonly toCheck: Set<Caller>;
  private readonly effects = new Map<Evidence, Map<string, Effect>>();
  private fault: ((derived: string) => Message) | null = null;

  constructor(members: Methods, analysis: ReachAnalysis, checker: Checker) {
    this.analysis = analysis;
    this.checker = checker;
    this.members = members;
    const derived = [...members].filter(([{ kind }]) => kind === "derived");
    this.recursiveTypes = new Set(derived.map(([, { type }]) => outlineOf(shapeOf(type))));
    this.toCheck = new Set(members.keys());
  }

  check(report: Report): void {
    for (const caller of this.toCheck) {
      for (const use of caller.uses) {
        if (use.kind === "method") this.effectOf(use.dictionaries[0], use.key);
        if (this.fault !== null) return report(use.span, this.fault(caller.name));
      }
    }
  }

  private effectOf({ evidence }: Wanted, key: string): Effect {
    if (evidence === null) return harmless;
    if (evidence.kind === "parent") return this.effectOf(evidence.child, key);
    if (evidence.kind === "parameter") return this.effectOfParameter(evidence.parameter, key);
    const known = this.effects.get(evidence) ?? new Map<string, Effect>();
    const effect = known.get(key) ?? this.effectOfInstance(evidence, key);
    this.effects.set(evidence, known.set(key, effect));
    return effect;
  }

  /** Any instance may be given for it, so one that names the recursive type is taken to do all that it could. */
  private effectOfParameter(parameter: DictionaryParameter, key: string): Effect {
    if (!this.namesRecursiveType(parameter.type)) return harmless;
    return { leadsBack: true, maker: givesValues(key, this.checker.environment) ? parameter : null };
  }

  private effectOfInstance(evidence: Evidence & { kind: "instance" }, key: string): Effect {
    const { instances, environment } = this.checker;
    const instance = instances.byId.get(evidence.id) as KnownInstance;
    const reach = this.analysis.reachOfMethod(instance, key);
    let leadsBack = false;
    let maker: Predicate | null = null;
    for (const [index, argument] of evidence.arguments.entries()) {
      for (const called of reach[index] ?? []) {
        const effect = this.effectOf(argument, called);
        if (effect.leadsBack) this.checkWayBack(instance, key, instance.context[index]);
        leadsBack ||= effect.leadsBack;
        maker ??= effect.maker;
      }
    }
    if (leadsBack && maker !== null) {
      const culprit = showPredicate(maker);
      this.fault ??= (derived) => messages.derivedMayNotEnd(derived, culprit);
    }
    const caller = this.analysis.callerOf(instance, key);
    leadsBack ||= caller !== undefined && this.members.has(caller);
    if (!givesValues(key, environment)) return { leadsBack, maker: null };
    return { leadsBack, maker: this.namesRecursiveType(instance.type) ? instance : maker };
  }

  /** A derived or forwarded method may name the type, since it builds nothing, but then its own calls lead back. */
  private checkWayBack(instance: KnownInstance, key: string, constraint: Predicate): void {
    if (!this.namesRecursiveType(constraint.type)) return;
    const caller = this.analysis.callerOf(instance, key);
    if (caller !== undefined && caller.kind !== "written") {
      this.toCheck.add(caller);
      return;
    }
    const written = methodOf(
      signatureOf(key, this.checker.environment)?.name ?? key,
      showPredicate(instance),
    );
    this.fault ??= (derived) => messages.methodReachesItself([written, derived, written]);
  }

  private namesRecursiveType(type: Term): boolean {
    const opened = new Set<GlobalId>();
    const pending = new Set([type]);
    for (const term of pending) {
      const shape = shapeOf(term);
      for (const part of partsOf(shape)) pending.add(part);
      if (shape.kind !== "named" || opened.has(shape.id)) continue;
      if (this.recursiveTypes.has(shape.id)) return true;
      opened.add(shape.id);
      for (const field of this.fieldsOf(shape.id)) pending.add(field);
    }
    return false;
  }

  private fieldsOf(id: GlobalId): Term[] {
    const declaration = this.checker.environment.type(id);
    if (declaration.kind === "alias") return [];
    const parameters = freshVariables(declaration.parameters, TOP_LEVEL);
    const types =
      declaration.kind === "data"
        ? declaration.constructors.flatMap(({ fields }) => fields)
        : declaration.fields.map(({ type }) => type);
    return types.map((type) => thaw(type, parameters));
  }
}
