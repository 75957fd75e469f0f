/** The context of one of the module's own instances, written or derived, which grows by what its methods need. */
import type { Environment } from "../environment.ts";
import type { Predicate } from "../terms/convert.ts";
import type { DictionaryParameter } from "../typed.ts";
import { Givens, minimise, passOn } from "./goal.ts";
import type { KnownInstance } from "./instances.ts";

export interface Assumptions {
  readonly givens: Givens;
  readonly parameters: readonly DictionaryParameter[];
  /** How many labels the rows of the head had to lack. Like the constraints, those grow by what the methods need. */
  readonly lackCount: number;
}

const countLacks = ({ variables }: KnownInstance): number =>
  variables.reduce((count, { lacks }) => count + (lacks?.size ?? 0), 0);

/** What the inside of an instance may take as met: its context, and the instance itself. */
export function assumeContext(instance: KnownInstance, environment: Environment): Assumptions {
  const givens = new Givens(environment);
  const parameters = givens.assume(instance.context);
  givens.add(instance, { kind: "instance", id: instance.id, arguments: parameters.map(passOn) });
  return { givens, parameters, lackCount: countLacks(instance) };
}

/** Gives whether the instance asks more of its users than was `assumed`. */
export function growContext(
  instance: KnownInstance,
  assumed: Assumptions,
  needs: readonly Predicate[],
  environment: Environment,
): boolean {
  if (needs.length > 0)
    instance.context = minimise([...instance.context, ...needs], instance.variables, environment);
  return needs.length > 0 || countLacks(instance) > assumed.lackCount;
}
