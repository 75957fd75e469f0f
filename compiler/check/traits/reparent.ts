/**
 * An instance comes with the parents that its own module found, but an importer may see others: a project's
 * `Semigroup<string>` takes the place of the one that the standard `Monoid<string>` has. So such a module gets, for the
 * trait, an instance that takes its methods from one dictionary and its parents from others:
 *
 *     Monoid<string>   becomes   Monoid<reparented>(Monoid<string>, Semigroup<string>)
 */
import type { Span } from "../../diagnostics/source.ts";
import { type GlobalId, isStandard, type ModuleId, moduleOf } from "../../resolve/symbols.ts";
import type { Environment } from "../environment.ts";
import { keyOf, TOP_LEVEL, type Variable, variable } from "../terms/term.ts";
import type { Evidence, Instance, Method, Wanted } from "../typed.ts";
import type { Deriver } from "./derive.ts";
import { type Goal, passOn } from "./goal.ts";
import type { InstanceTable, KnownInstance } from "./instances.ts";
import { methodsOfTrait, ownParameters } from "./methods.ts";
import { type Caller, forwardingCaller } from "./reach.ts";

interface Reparented {
  readonly result: Instance;
  /** By method key. */
  readonly callers: ReadonlyMap<string, Caller>;
}

/** Whether the goal arose while its own parents were looked for, as with `instance Parent<a> with Child<a>`. */
export function isOwnAncestor(goal: Goal): boolean {
  const numbers = new Map<Variable, number>();
  for (let above = goal.parent; above !== null; above = above.parent) {
    if (above.trait === goal.trait && keyOf(above.type, numbers) === keyOf(goal.type, numbers)) return true;
  }
  return false;
}

export class Reparenter {
  readonly byTrait = new Map<GlobalId, Reparented>();
  private readonly environment: Environment;
  private readonly instances: InstanceTable;
  private readonly deriver: Deriver;
  private readonly inReach = new Map<ModuleId, ReadonlySet<ModuleId>>();

  constructor(environment: Environment, instances: InstanceTable, deriver: Deriver) {
    this.environment = environment;
    this.instances = instances;
    this.deriver = deriver;
  }

  /** Whether the instance's module is known to have seen, or derived alike, all that the dictionaries are made of. */
  couldSee(viewer: KnownInstance, dictionaries: readonly Wanted[]): boolean {
    const pending = new Set(dictionaries);
    for (const { evidence } of pending) {
      if (evidence?.kind !== "instance") continue;
      const fields = this.deriver.fieldsOf(this.instances.byId.get(evidence.id) as KnownInstance);
      if (fields === null && !this.isVisible(evidence.id, moduleOf(viewer.id))) return false;
      for (const part of [...evidence.arguments, ...(fields ?? [])]) pending.add(part);
    }
    return true;
  }

  /** `parents` has a dictionary for each parent of the goal's trait. */
  withParents({ trait, type, origin }: Goal, original: Evidence, parents: readonly Wanted[]): Evidence {
    const reparented = this.byTrait.get(trait) ?? this.instanceFor(trait, origin.span);
    this.byTrait.set(trait, reparented);
    return {
      kind: "instance",
      id: reparented.result.id,
      arguments: [{ trait, type, evidence: original }, ...parents],
    };
  }

  private isVisible(instance: GlobalId, from: ModuleId): boolean {
    if (isStandard(instance)) return true;
    const modules = this.inReach.get(from) ?? this.environment.reachableFrom([from]);
    this.inReach.set(from, modules);
    return modules.has(moduleOf(instance));
  }

  private instanceFor(trait: GlobalId, span: Span): Reparented {
    const declaration = this.environment.trait(trait);
    const type = variable(TOP_LEVEL, "reparented");
    const context = [trait, ...declaration.parents].map((each) => ({ trait: each, type }));
    const id = this.instances.newId(trait, type);
    const known = { id, trait, type, variables: [type], context, task: null, reaches: [] };
    this.instances.byId.set(id, known);

    const original = passOn(context[0]);
    const parents = context
      .slice(1)
      .map((parameter) => ({ trait: parameter.trait, dictionary: passOn(parameter) }));
    const methods = declaration.methods.map(({ name, scheme }): Method => {
      const own = ownParameters(scheme, type);
      const dictionaries = [original, ...own.map(passOn)];
      const body = { kind: "method", span, name, dictionaries } as const;
      return { name, span, dictionaryParameters: own, body, locals: new Map() };
    });
    // The original has the inherited methods too, so the parents' come later and take their place.
    const callers = new Map<string, Caller>();
    for (const source of context.map(passOn)) {
      for (const method of methodsOfTrait(source.trait, this.environment))
        callers.set(method.key, forwardingCaller(known, method, source, context, span));
    }
    return {
      result: { id, trait, head: null, span, dictionaryParameters: context, parents, methods },
      callers,
    };
  }
}
