/** Finds `compare` at types that the source may never compare itself: the keys of maps that JavaScript passes in. */
import type { GlobalId } from "../../resolve/symbols.ts";
import type { Checker } from "../checker.ts";
import { Task } from "../schedule.ts";
import { thaw } from "../terms/convert.ts";
import type { Definition, TypedModule } from "../typed.ts";
import type { Type } from "../types.ts";
import { goalFor, ORDERED } from "./goal.ts";

const span = { start: 0, end: 0 };

class ComparerTask extends Task {
  result: Definition | null = null;
  private readonly checker: Checker;
  private readonly id: GlobalId;
  private readonly type: Type;

  constructor(checker: Checker, id: GlobalId, type: Type) {
    super(span);
    this.checker = checker;
    this.id = id;
    this.type = type;
  }

  run(): boolean {
    const goal = goalFor({ trait: ORDERED, type: thaw(this.type, []) }, { span, subject: "a key" });
    const { open, failures } = this.checker.solver.solve([goal], null);
    const body = { kind: "method", span, name: "compare", dictionaries: [goal] } as const;
    const definition = {
      id: this.id,
      span,
      dictionaryParameters: [],
      body,
      locals: new Map(),
      defaults: new Map(),
    };
    this.result = open.length + failures.length === 0 ? definition : null;
    return false;
  }
}

/**
 * What to add to a module that has been checked without errors: a definition for each of the types, which have no
 * variables, that has an order there.
 */
export function defineComparers(checker: Checker, types: ReadonlyMap<GlobalId, Type>): TypedModule {
  const { deriver, scheduler, environment } = checker;
  const derivedBefore = deriver.derivations.size;
  const tasks = [...types].map(([id, type]) => new ComparerTask(checker, id, type));
  for (const task of tasks) scheduler.settle(task);
  const derivations = [...deriver.derivations.values()].slice(derivedBefore);
  // A derivation that ran into a limit is unfinished, and any of the definitions may need it.
  const isUsable = derivations.every(({ problems }) => problems.length === 0);
  return {
    id: environment.id,
    definitions: isUsable ? tasks.flatMap(({ result }) => result ?? []) : [],
    instances: [],
    derivedInstances: isUsable ? derivations.flatMap(({ result }) => result ?? []) : [],
  };
}
