/**
 * A fold whose parameters could not be moved into it gives a closure that calls the closure from one level
 * down, so calling the top one goes as deep as the data. So does a loop that wraps a closure in another at
 * each step. Those closures are marked `resumable`, and those calls `resume`, which makes them count depth
 * and move to the heap like any other recursion.
 */
import type { Atom, Block, Expression, Local, Recursion } from "../../core/ir.ts";
import { bind, isAtom } from "../../core/make.ts";
import { blockContains, blocksOf, rewrite, visit } from "../../core/traverse.ts";

type AtomTest = (atom: Atom) => boolean;
type ExpressionTest = (expression: Expression) => boolean;

/** Runs after `saturate`, and says whether it marked anything. */
export function markTowers(body: Block, isRecursiveGlobal: AtomTest, isRecursive: boolean): boolean {
  if (!makesCallingClosure(body)) return false;
  const known = new Set<Atom>();
  visit(body, (expression, local) => {
    if (expression.kind === "lambda" && local?.calls) known.add(local);
    if (expression.kind === "recur") known.add(expression.label);
  });
  let changed = isRecursive && markWithin(body, callsInto(body, isRecursiveGlobal, known));
  visit(body, (expression) => {
    if (expression.kind !== "recur" && expression.kind !== "loop") return;
    if (!makesCallingClosure(expression.body)) return;
    const sources = new Set<Atom>(
      expression.parameters.filter((_, index) => grows(expression, index, known)),
    );
    if (expression.kind === "recur") sources.add(expression.label);
    if (sources.size === 0) return;
    const callsSource = callsInto(expression.body, (atom) => sources.has(atom), known);
    changed = markWithin(expression.body, callsSource) || changed;
  });
  return changed;
}

const isClosureWith = (test: ExpressionTest, expression: Expression): boolean =>
  expression.kind === "lambda" && blockContains(expression.body, test);

/** A quick test that every tower passes: the block makes a closure that calls a variable. */
export function makesCallingClosure(block: Block): boolean {
  const callsVariable: ExpressionTest = (inner) =>
    inner.kind === "call" && inner.operands[0].kind === "local";
  return blockContains(block, (expression) => isClosureWith(callsVariable, expression));
}

/** Whether a closure that calls this parameter may be the parameter's next value, or part of it. */
function grows({ label, parameters, body }: Recursion, index: number, known: ReadonlySet<Atom>): boolean {
  const callsParameter = callsInto(body, (atom) => atom === parameters[index], known);
  const closures = new Set<Atom>();
  addVariablesWith(body, (expression, isInClosure) => isInClosure && callsParameter(expression), closures);
  if (closures.size === 0) return false;
  const holdsClosure = reachedFrom(body, (atom) => closures.has(atom));
  return blockContains(
    body,
    (step) =>
      (step.kind === "call" || step.kind === "jump" || step.kind === "lazy") &&
      step.operands[0] === label &&
      step.operands.slice(index + 1, index + 2).some(holdsClosure),
  );
}

/** Adds each variable whose definition has an expression that passes the test, and says if the block has one. */
function addVariablesWith(
  block: Block,
  test: (expression: Expression, isInClosure: boolean) => boolean,
  variables: Set<Atom>,
  isInClosure = false,
): boolean {
  const has = (expression: Expression): boolean =>
    blocksOf(expression)
      .map((inner) => addVariablesWith(inner, test, variables, isInClosure || expression.kind === "lambda"))
      .includes(true) || test(expression, isInClosure);
  const found = block.bindings.filter(({ local, value }) => has(value) && variables.add(local));
  return has(block.result) || found.length > 0;
}

/** Tests for the sources, and for the variables that may hold, or lead to, something made from one. */
function reachedFrom(body: Block, isSource: AtomTest): AtomTest {
  const flows = flowsIn(body);
  const reached = new Set([...flows.keys()].filter(isSource));
  for (const atom of reached) for (const next of flows.get(atom) ?? []) reached.add(next);
  return (atom) => isSource(atom) || reached.has(atom);
}

/** For each atom, the variables whose definitions it is directly in, and the parameters that it is passed to. */
function flowsIn(body: Block): Map<Atom, Local[]> {
  const flows = new Map<Atom, Local[]>();
  const parametersOf = new Map<Atom, readonly Local[]>();
  const flow = (from: Atom, to: Local | null): void => {
    if (to !== null && !flows.get(from)?.push(to)) flows.set(from, [to]);
  };
  const pass = (label: Atom, args: readonly Atom[]): void =>
    parametersOf.get(label)?.forEach((parameter, index) => flow(args[index], parameter));
  const addExpression = (expression: Expression, owner: Local | null): void => {
    if (isAtom(expression)) return flow(expression, owner);
    for (const operand of expression.operands) flow(operand, owner);
    if (expression.kind === "join" || expression.kind === "loop")
      parametersOf.set(expression.label, expression.parameters);
    if (expression.kind === "loop") pass(expression.label, expression.operands);
    if (expression.kind === "jump") pass(expression.operands[0], expression.operands.slice(1));
    for (const inner of blocksOf(expression)) addBlock(inner, owner);
  };
  const addBlock = ({ bindings, result }: Block, owner: Local | null): void => {
    for (const { local, value } of bindings) {
      addExpression(value, local);
      flow(local, owner);
    }
    addExpression(result, owner);
  };
  addBlock(body, null);
  return flows;
}

/** Tests for a call of a closure that came from a source. `known` is the functions that are called by name. */
function callsInto(body: Block, isSource: AtomTest, known: ReadonlySet<Atom>): ExpressionTest {
  const isReached = reachedFrom(body, isSource);
  const isClosure: AtomTest = (atom) => atom.kind === "local" && isReached(atom) && !known.has(atom);
  return (expression) => expression.kind === "call" && isClosure(expression.operands[0]);
}

/** The variables of the functions that have been marked. */
export function resumablesIn(body: Block): Set<Atom> {
  const marked = new Set<Atom>();
  visit(body, (expression) => void (expression.kind === "resumable" && marked.add(expression.operands[0])));
  return marked;
}

function markWithin(body: Block, callsResult: ExpressionTest): boolean {
  if (!blockContains(body, (expression) => isClosureWith(callsResult, expression))) return false;

  // Where one fold is inside another, a closure may be part of both towers.
  const marked = resumablesIn(body);
  return rewrite(body, (expression, out, local) => {
    if (local && marked.has(local)) return expression;
    if (expression.kind === "call" && callsResult(expression))
      return { kind: "resume", operands: expression.operands };
    if (expression.kind !== "lambda" || local?.calls || expression.body.result.kind === "resumable")
      return expression;
    const goesDeeper = blockContains(
      expression.body,
      ({ kind }) => kind === "resume" || kind === "call" || kind === "force",
    );
    return goesDeeper ? { kind: "resumable", operands: [bind(out, expression)] } : expression;
  });
}
