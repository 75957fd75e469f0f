import type * as typed from "../../check/typed.ts";
import { method } from "../dictionaries.ts";
import type { Atom, Binding, Block, Expression, Local, Place } from "../ir.ts";
import * as make from "../make.ts";
import { copy, freeLocals } from "../traverse.ts";
import { LetSequence } from "./let.ts";
import { destructure } from "./match.ts";
import { dictionaryOf, type Scope } from "./scope.ts";

/** Each action nests a closure. After this many, the rest of the block becomes a function of its own. */
const LONGEST_NESTED_RUN = 24;

interface Step {
  readonly bindings: Binding[];
  readonly action: Atom;
  readonly parameter: Local;
  readonly place: Place | null;
}

export function lowerDo(
  { monad, statements, result }: typed.Expression & { kind: "do" },
  out: Binding[],
  scope: Scope,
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
  const bound = new Set(
    steps.flatMap((step) => [step.parameter, ...step.bindings.map(({ local }) => local)]),
  );
  for (let index = steps.length - 1; index >= 0; index--) {
    const step = steps[index];
    if ((index + 1) % LONGEST_NESTED_RUN === 0) rest = outline(rest, bound, out);
    const continuation = make.bindLocal(step.bindings, make.lambda([step.parameter], rest));
    rest = {
      bindings: step.bindings,
      result: make.call(bindMethod, [step.action, continuation], step.place),
    };
  }
  return make.splice(out, rest);
}

/** Moves a block to a function in `out`, which takes those of its variables that are not in scope there. */
function outline(block: Block, outOfScope: ReadonlySet<Local>, out: Binding[]): Block {
  const needed = freeLocals(block).filter((variable) => outOfScope.has(variable));
  const parameters = needed.map(({ name }) => make.local(name));
  const body = copy(block, new Map(needed.map((variable, index) => [variable, parameters[index]])));
  const rest = make.bindLocal(out, make.lambda([...parameters, make.local()], body), "rest");
  return make.just(make.call(rest, [...needed, make.UNIT]));
}
