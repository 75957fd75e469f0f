/** What is done to top-level definitions that refer to each other, or to themselves. */
import type { Atom, Block, Definition, Expression, Lambda, Local } from "../core/ir.ts";
import * as make from "../core/make.ts";
import { blockContains, blockMentions, rewrite, visit } from "../core/traverse.ts";
import type { GlobalId } from "../resolve/symbols.ts";
import { isRepeatable } from "./costs.ts";
import type { PassDriver } from "./driver.ts";
import type { Library } from "./library.ts";
import { addParameters, givenFunctions, preludeOf, surelyTaken } from "./passes/raise-arity.ts";

export function functionOf({ body }: Pick<Definition, "body">): Lambda | null {
  return body.bindings.length === 0 && body.result.kind === "lambda" ? body.result : null;
}

export const arityOf = (definition: Definition): number => functionOf(definition)?.parameters.length ?? 0;

export function globalsIn({ body }: Pick<Definition, "body">): Set<GlobalId> {
  const ids = new Set<GlobalId>();
  visit(body, (expression) => addGlobals(expression, ids));
  return ids;
}

/** Adds the globals that the expression itself uses, leaving aside the blocks inside it. */
export function addGlobals(expression: Expression, ids: Set<GlobalId>): void {
  const atoms = make.isAtom(expression) ? [expression] : expression.operands;
  for (const atom of atoms) if (atom.kind === "global") ids.add(atom.id);
}

export function redirectCalls(body: Block, redirect: (callee: Atom) => Atom): void {
  rewrite(body, (expression) =>
    expression.kind === "call" || expression.kind === "lazy"
      ? { ...expression, operands: expression.operands.with(0, redirect(expression.operands[0])) }
      : expression,
  );
}

/** Makes the calls that a function has of itself into a local fold, which the passes know how to improve. */
export function localizeRecursion(definition: Definition): boolean {
  const lambda = functionOf(definition);
  const isSelf = (atom: Atom): boolean => atom.kind === "global" && atom.id === definition.id;
  const isOtherUse = (expression: Expression): boolean => {
    if (make.isAtom(expression)) return isSelf(expression);
    const isCall = expression.kind === "call" || expression.kind === "lazy";
    return expression.operands.slice(isCall ? 1 : 0).some(isSelf);
  };
  if (!lambda || !globalsIn(definition).has(definition.id) || blockContains(lambda.body, isOtherUse))
    return false;
  const label = make.local(definition.name);
  redirectCalls(lambda.body, (callee) => (isSelf(callee) ? label : callee));
  const outer = lambda.parameters.map(({ name }) => make.local(name));
  definition.body = make.just(
    make.lambda(
      outer,
      make.just(make.recursion("recur", label, lambda.parameters, outer, lambda.body, true)),
    ),
  );
  return true;
}

/** The reverse, for a fold that gives functions: it must take its new parameters along with its group. */
function globalizeRecursion(definition: Definition, library: Library): boolean {
  const lambda = functionOf(definition);
  const fold = lambda?.body.bindings.length === 0 ? lambda.body.result : null;
  if (!lambda || fold?.kind !== "recur" || givenFunctions(fold.body, library).known.length === 0)
    return false;
  const { parameters } = lambda;
  const passesOn = (parameter: Local, index: number): boolean =>
    fold.operands[index] === parameter && !blockMentions(fold.body, parameter);
  if (parameters.length !== fold.operands.length || !parameters.every(passesOn)) return false;
  redirectCalls(fold.body, (callee) => (callee === fold.label ? make.global(definition.id) : callee));
  definition.body = make.just(make.lambda(fold.parameters, fold.body));
  return true;
}

/** `raiseArity` for mutual folds. Their callers then lack arguments, which `simplify` puts right. */
export function raiseGroup(group: readonly PassDriver[], library: Library): boolean {
  for (const driver of group)
    driver.apply("globalize-recursion", (definition) => globalizeRecursion(definition, library));
  const members = group.flatMap((driver) => {
    const lambda = functionOf(driver.definition);
    if (!lambda) return [];
    const given = givenFunctions(lambda.body, library);
    const prelude = preludeOf(lambda.body, isRepeatable, library);
    return [{ driver, lambda, given, id: driver.definition.id, ...prelude }];
  });

  // A member that always gives a known function takes constant time once it is raised. Any other has to wait
  // for the members whose results it takes, so it does only if those never lead back to it.
  const quick = new Set<GlobalId>();
  const isQuick = (callee: Atom): boolean => callee.kind === "global" && quick.has(callee.id);
  for (let size = -1; size !== quick.size;) {
    size = quick.size;
    for (const { id, given, isCheap, awaited } of members)
      if (isCheap && (!given.hasOthers || awaited.every(isQuick))) quick.add(id);
  }
  // A member that calls one that does real work does real work too.
  for (let size = -1; size !== quick.size;) {
    size = quick.size;
    for (const { id, callees } of members) if (!callees.every(isQuick)) quick.delete(id);
  }

  const raised = members.filter(({ id, given }) => quick.has(id) && given.known.length > 0);
  for (const { driver, lambda, given } of raised) {
    driver.apply("raise-arity", (definition) => {
      const added = addParameters(lambda.body, given, surelyTaken(given));
      definition.body = make.just(make.lambda([...lambda.parameters, ...added], lambda.body));
      return true;
    });
  }
  return raised.length > 0;
}
