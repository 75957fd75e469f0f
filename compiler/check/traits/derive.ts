/**
 * Derives `Comparable`, `Ordered` and `Show`: one instance for each data type, tuple size or set of labels.
 * What a field needs and cannot have joins the context, so that it fails where the instance is used.
 */
import { derivedMethodOf } from "../../diagnostics/catalogue/traits.ts";
import { builtin, type GlobalId, moduleOf } from "../../resolve/symbols.ts";
import type { Environment } from "../environment.ts";
import { type Scheduler, Task } from "../schedule.ts";
import { rigidVariables, thaw } from "../terms/convert.ts";
import { showPredicate } from "../terms/print.ts";
import {
  flatten,
  named,
  record,
  type Shape,
  sortedFields,
  type Term,
  TOP_LEVEL,
  tuple,
  type Variable,
  variable,
} from "../terms/term.ts";
import type { DerivedInstance, Wanted } from "../typed.ts";
import { assumeContext, growContext } from "./context.ts";
import { derivable, type Goal, goalFor, type Origin } from "./goal.ts";
import type { InstanceTable, KnownInstance } from "./instances.ts";
import { methodsOfTrait, type Signature } from "./methods.ts";
import type { Caller, Use } from "./reach.ts";
import type { Solver } from "./solve.ts";

/** Why a trait that can be derived cannot be for this type. */
export interface Obstacle {
  readonly cause: "function" | "codata" | "hidden" | "opaque";
}

interface Plan {
  readonly variables: readonly Variable[];
  readonly head: Term;
  shape(want: (field: Term) => Goal): DerivedInstance["shape"];
}

class Derivation extends Task {
  readonly instance: KnownInstance;
  result: DerivedInstance | null = null;
  caller: Caller;
  readonly method: Signature;
  private readonly plan: Plan;
  private readonly origin: Origin;
  private readonly solver: Solver;
  private readonly environment: Environment;

  constructor(id: GlobalId, goal: Goal, plan: Plan, solver: Solver, environment: Environment) {
    super(goal.origin.span);
    this.instance = {
      id,
      trait: goal.trait,
      type: plan.head,
      variables: plan.variables,
      context: [],
      task: this,
      reaches: [],
    };
    [this.method] = methodsOfTrait(goal.trait, environment);
    const name = derivedMethodOf(this.method.name, showPredicate(this.instance));
    this.caller = { kind: "derived", name, parameters: [], uses: [] };
    this.plan = plan;
    this.origin = goal.origin;
    this.solver = solver;
    this.environment = environment;
  }

  run(): boolean {
    const { id, trait } = this.instance;
    const assumed = assumeContext(this.instance, this.environment);
    const { givens, parameters } = assumed;
    const fields: Goal[] = [];
    const shape = this.plan.shape((type) => {
      const goal = goalFor({ trait, type }, this.origin);
      fields.push(goal);
      return goal;
    });
    this.result = { id, trait, dictionaryParameters: parameters, shape };
    const uses = fields.map((field): Use => ({
      kind: "method",
      span: this.span,
      key: this.method.key,
      dictionaries: [field],
    }));
    this.caller = { ...this.caller, parameters, uses };
    const { open, failures } = this.solver.solve(fields, givens);
    const hasGrown = growContext(
      this.instance,
      assumed,
      [...open, ...failures.map(({ goal }) => goal)],
      this.environment,
    );
    if (hasGrown) this.users.add(this);
    return hasGrown;
  }
}

export class Deriver {
  readonly derivations = new Map<string, Derivation>();
  private readonly environment: Environment;
  private readonly instances: InstanceTable;
  private readonly scheduler: Scheduler;

  constructor(environment: Environment, instances: InstanceTable, scheduler: Scheduler) {
    this.environment = environment;
    this.instances = instances;
    this.scheduler = scheduler;
  }

  /** Null if the trait is never derived. A record is `open` until all its fields are known. */
  derive(goal: Goal, shape: Shape, solver: Solver): KnownInstance | Obstacle | "open" | null {
    if (!derivable.has(goal.trait)) return null;
    if (shape.kind === "tuple") {
      return this.instanceFor(goal, String(shape.items.length), solver, () => planTuple(shape.items.length));
    }
    if (shape.kind === "record") {
      const { fields, rest } = flatten(shape);
      if (rest !== null) return rest.kind === "variable" ? "open" : null;
      const labels = sortedFields(fields).map(([label]) => label);
      return this.instanceFor(goal, `{${labels.join()}}`, solver, () => planRecord(labels));
    }
    if (shape.kind !== "named") return { cause: "function" };
    const known = this.derivations.get(`${goal.trait} ${shape.id}`)?.instance;
    return (
      known ??
      this.obstacleFor(shape.id) ??
      this.instanceFor(goal, shape.id, solver, () => this.planData(shape.id))
    );
  }

  /** The dictionaries of a derived instance's fields. Null for any other instance, and until they are known. */
  fieldsOf({ task }: KnownInstance): Wanted[] | null {
    if (!(task instanceof Derivation) || task.result === null) return null;
    const fields = task.caller.uses.flatMap(({ dictionaries }) => dictionaries);
    return fields.every(({ evidence }) => evidence !== null) ? fields : null;
  }

  private obstacleFor(id: GlobalId): Obstacle | null {
    const declaration = this.environment.type(id);
    if (declaration.kind !== "data") return { cause: "codata" };
    if (declaration.constructors.length === 0) return id === builtin("void") ? null : { cause: "opaque" };
    if (this.environment.isOwn(id)) return null;
    const { exports } = this.environment.imports.interfaceOf(moduleOf(id));
    const exported = exports.filter((entry) => entry.kind === "constructor" && entry.type === id);
    return exported.length < declaration.constructors.length ? { cause: "hidden" } : null;
  }

  private instanceFor(goal: Goal, key: string, solver: Solver, makePlan: () => Plan): KnownInstance {
    let derivation = this.derivations.get(`${goal.trait} ${key}`);
    if (derivation === undefined) {
      const plan = makePlan();
      derivation = new Derivation(
        this.instances.newId(goal.trait, plan.head),
        goal,
        plan,
        solver,
        this.environment,
      );
      this.derivations.set(`${goal.trait} ${key}`, derivation);
      this.instances.byId.set(derivation.instance.id, derivation.instance);
      this.scheduler.derive(derivation);
    }
    return derivation.instance;
  }

  private planData(id: GlobalId): Plan {
    const { declaration, shape: type } = this.environment.dataInfo(id);
    const variables = rigidVariables(declaration.parameters, TOP_LEVEL);
    return {
      variables,
      head: named(id, variables),
      shape: (want) => ({
        kind: "data",
        type,
        fields: declaration.constructors.map(({ fields }) =>
          fields.map((field) => want(thaw(field, variables))),
        ),
      }),
    };
  }
}

const fieldVariables = (count: number): Variable[] =>
  Array.from({ length: count }, (_, index) => variable(TOP_LEVEL, `t${index + 1}`));

function planTuple(size: number): Plan {
  const variables = fieldVariables(size);
  return {
    variables,
    head: tuple(variables),
    shape: (want) => ({ kind: "tuple", items: variables.map(want) }),
  };
}

function planRecord(labels: readonly string[]): Plan {
  const variables = fieldVariables(labels.length);
  const head = record(new Map(labels.map((label, index) => [label, variables[index]])), null);
  return { variables, head, shape: (want) => ({ kind: "record", labels, fields: variables.map(want) }) };
}
