import type * as typed from "../../check/typed.ts";
import { globalId, standardModule } from "../../resolve/symbols.ts";
import { method } from "../dictionaries.ts";
import type { Atom, Binding, Block, Expression, Local, ThrowPlace } from "../ir.ts";
import * as make from "../make.ts";
import { copy, freeLocals } from "../traverse.ts";
import { LetSequence } from "./let.ts";
import { destructure } from "./match.ts";
import { dictionaryOf, type DefinitionScope } from "./scope.ts";

/** Each action nests a closure. After this many, the rest of the block becomes a function of its own. */
const LONGEST_NESTED_RUN = 24;

/**
 * A list's `bind` keeps a frame for each statement. So in a longer block each run gives the list of what it passes
 * on, and the next is bound to that. Only a monad that is known to be lawful may be regrouped so.
 */
const MOST_NESTED_LIST_STEPS = 1000;
const LIST_MONAD = globalId(standardModule("Coal.Monad"), "Monad<List>");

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

  const dictionary = dictionaryOf(monad, scope);
  const bindMethod = make.bind(out, method("bind", [dictionary]));
  const isRegrouped =
    steps.length > MOST_NESTED_LIST_STEPS && dictionary.kind === "instance" && dictionary.id === LIST_MONAD;
  const laterRuns: Local[] = [];
  const runs = new Runs(steps);
  for (let index = steps.length - 1; index >= 0; index--) {
    const step = steps[index];
    if ((index + 1) % LONGEST_NESTED_RUN === 0) {
      const { run, passed } = runs.outline(rest, (index + 1) / LONGEST_NESTED_RUN, out);
      if (isRegrouped) laterRuns.push(run);
      rest = make.block((inner) => {
        const values = make.bind(inner, passed);
        return isRegrouped ? make.build(make.CONS, [values, make.NIL]) : make.call(run, [values]);
      });
    }
    const continuation = make.bindLocal(step.bindings, make.lambda([step.parameter], rest));
    rest = {
      bindings: step.bindings,
      result: make.call(bindMethod, [step.action, continuation], step.place),
    };
  }
  const first = make.splice(out, rest);
  return isRegrouped ? bindInTurn(bindMethod, make.bind(out, first), laterRuns.toReversed(), out) : first;
}

/** A loop over a list of the runs: called one by one they would be inlined, into a frame larger than the stack. */
function bindInTurn(bindMethod: Atom, first: Atom, runs: readonly Atom[], out: Binding[]): Expression {
  const all = make.bind(out, make.primitive("listOf", [make.bind(out, make.tuple(runs))]));
  const [label, left, soFar] = [make.local("each"), make.local("runs"), make.local("results")];
  const step = make.block((inner) => {
    const run = make.bind(inner, make.select(left, "head"));
    const results = make.bind(inner, make.call(bindMethod, [soFar, run]));
    return make.call(label, [make.bind(inner, make.select(left, "tail")), results]);
  });
  const body = make.match(left, [{ tests: [make.NIL], body: make.just(soFar) }], step);
  return make.recursion("recur", label, [left, soFar], [all, first], make.just(body), true);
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

  /** Moves a run to a function in `out`, and gives that with its argument. Later runs must have been moved. */
  outline(block: Block, run: number, out: Binding[]): { run: Local; passed: Expression } {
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
    return { run: rest, passed };
  }
}
