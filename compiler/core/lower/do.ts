import type * as typed from "../../check/typed.ts";
import { method } from "../dictionaries.ts";
import type { Atom, Binding, Block, Expression, Local, ThrowPlace } from "../ir.ts";
import * as make from "../make.ts";
import { copy, freeLocals } from "../traverse.ts";
import { LetSequence } from "./let.ts";
import { destructure } from "./match.ts";
import { dictionaryOf, type DefinitionScope } from "./scope.ts";

/** Each action nests a closure. After this many, the rest of the block becomes a function of its own. */
const LONGEST_NESTED_RUN = 24;

interface Step {
  readonly bindings: Binding[];
  readonly action: Atom;
  readonly parameter: Local;
  readonly place: ThrowPlace | null;
}

export function lowerDo(
  { monad, statements, result }: typed.Expression & { kind: "do" },
  out: Binding[],
  scope: DefinitionScope,
): Expression {
  const lets = new LetSequence(scope);
  const steps: Step[] = [];
  let bindings: Binding[] = [];
  for (const statement of statements) {
    if (statement.kind === "let") {
      lets.add(statement.binding, bindings);
      continue;
    }
    const action = make.bind(bindings, scope.lower(statement.action, bindings));
    const parameter = make.local();
    steps.push({ bindings, action, parameter, place: scope.placeOf(statement.action.span) });
    bindings = [];
    destructure(statement.pattern, parameter, bindings, scope);
  }
  let rest: Block = { bindings, result: scope.lower(result, bindings) };
  lets.finish();
  if (!monad) return make.splice(out, rest);

  const bindMethod = make.bind(out, method("bind", [dictionaryOf(monad, scope)]));
  const runs = new Runs(steps);
  for (let index = steps.length - 1; index >= 0; index--) {
    const step = steps[index];
    if ((index + 1) % LONGEST_NESTED_RUN === 0)
      rest = runs.outline(rest, (index + 1) / LONGEST_NESTED_RUN, out);
    const continuation = make.bindLocal(step.bindings, make.lambda([step.parameter], rest));
    rest = {
      bindings: step.bindings,
      result: make.call(bindMethod, [step.action, continuation], step.place),
    };
  }
  return make.splice(out, rest);
}

/**
 * A run of statements gets the variables of earlier runs in a chain of tuples, each holding the one before
 * and what its own run must pass on. Passing them all as arguments would take quadratic space.
 */
class Runs {
  private readonly runOf = new Map<Local, number>();
  private readonly passedOn: Local[][] = [];
  /** The parameter of each run's function. */
  private readonly inherited: Local[] = [];

  constructor(steps: readonly Step[]) {
    steps.forEach(({ bindings, parameter }, index) => {
      const run = Math.floor(index / LONGEST_NESTED_RUN);
      for (const { local } of [...bindings, { local: parameter }]) this.runOf.set(local, run);
    });
    for (let run = 0; run <= steps.length / LONGEST_NESTED_RUN; run++) {
      this.passedOn.push([]);
      this.inherited.push(make.local("earlier"));
    }
  }

  /** Moves a run to a function in `out`, and gives the call of it. Later runs must have been moved. */
  outline(block: Block, run: number, out: Binding[]): Block {
    const body = make.block((inner) => {
      const chain: Atom[] = [this.inherited[run]];
      const read = (variable: Local, from: number): Atom => {
        while (chain.length < run - from)
          chain.push(make.bind(inner, make.select(chain[chain.length - 1], 0)));
        const passed = this.passedOn[from];
        if (!passed.includes(variable)) passed.push(variable);
        return make.bind(
          inner,
          make.select(chain[run - from - 1], passed.indexOf(variable) + 1),
          variable.name,
        );
      };
      const replacements = new Map<Local, Atom>();
      for (const variable of freeLocals(block)) {
        const from = this.runOf.get(variable);
        if (from !== undefined) replacements.set(variable, read(variable, from));
      }
      return make.splice(inner, copy(block, replacements));
    });
    const rest = make.bindLocal(out, make.lambda([this.inherited[run]], body), "rest");
    const passed = make.tuple([run === 1 ? make.UNIT : this.inherited[run - 1], ...this.passedOn[run - 1]]);
    return make.block((inner) => make.call(rest, [make.bind(inner, passed)]));
  }
}
