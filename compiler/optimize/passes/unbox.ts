/**
 * A tuple, record or one-constructor value that is rebuilt for each step of a loop, or in each branch
 * before a join point, travels as its fields. It is put together again on arrival, where `simplify` cancels
 * that against the reads, and `sink` takes it to the paths that still need it whole. Sound because every
 * value of such a type has the same fields; where the type may vary, there must be other proof of them.
 */
import type { Atom, Binding, Block, Expression, Join, Local, Recursion, Shape } from "../../core/ir.ts";
import { bind, build, isProduct, local, select } from "../../core/make.ts";
import { visit } from "../../core/traverse.ts";
import { globalId, standardModule } from "../../resolve/symbols.ts";
import { applyRule, definitionsIn, entriesOf, rewriteArguments } from "../labels.ts";
import type { Context } from "../library.ts";

const MOST_PARAMETERS = 24;

/** Two machines of one type may have states of different types. */
const MACHINE = globalId(standardModule("Codata.Machine"), "Machine");

function sameShape(a: Shape | null, b: Shape): boolean {
  const isSameType =
    a?.kind === "data" ? b.kind === "data" && a.of.type.id === b.of.type.id : a?.kind === b.kind;
  return isSameType && a?.keys.join() === b.keys.join();
}

/** Whether, if one argument for the parameter has the shape, its type says that they all do. */
function hasOneShape(target: Recursion | Join, parameter: Local, shape: Shape): boolean {
  if (target.hasHiddenTypes) return false;
  if (target.kind === "join" || !target.polymorphic) return true;
  // The body is checked once for all levels, so what it does with the parameter holds at each. What it passes does not.
  return shape.kind === "record" ? parameter.labels !== null : parameter.inspections > 0;
}

export function unbox(body: Block, { library }: Context): boolean {
  const definitions = definitionsIn(body);
  const valueOf = (atom: Atom): Expression | undefined =>
    atom.kind === "global" ? library.value(atom.id).unfolding?.body().result : definitions.get(atom);
  /** How often each variable is only handed on to a label, which may unbox it in turn. */
  const handOvers = new Map<Atom, number>();
  const labels = new Set<Atom>();
  visit(body, (expression) => {
    if (expression.kind === "recur") labels.add(expression.label);
    const isEntry =
      expression.kind === "jump" || (expression.kind === "call" && labels.has(expression.operands[0]));
    if (!isEntry && expression.kind !== "loop") return;
    for (const operand of expression.operands) handOvers.set(operand, (handOvers.get(operand) ?? 0) + 1);
  });

  const shapeToUnbox = (target: Recursion | Join, index: number, args: readonly Atom[]): Shape | null => {
    const parameter = target.parameters[index];
    const values = args.map(valueOf);
    if (!values.some((value) => value?.kind === "build" || value?.kind === "extend")) return null;
    const sources = [...args, ...target.operands.slice(index, index + 1)];
    const shapes = sources.map(valueOf).map((value) => (value?.kind === "build" ? value.shape : null));
    const shape = shapes.find((candidate) => candidate !== null);
    if (!shape || !isProduct(shape)) return null;
    const isAlwaysSeen = sources.every((source, at) => source === parameter || sameShape(shapes[at], shape));
    if (!isAlwaysSeen && !hasOneShape(target, parameter, shape)) return null;
    const wholeUses = parameter.uses - parameter.inspections - (handOvers.get(parameter) ?? 0);
    // If it is needed whole, rebuilding it must cost no more than building it did.
    const isAlwaysNew = args.every(
      (argument, at) => argument.kind === "local" && argument.uses === 1 && values[at]?.kind === "build",
    );
    if (target.kind === "join")
      return wholeUses === 0 || (isAlwaysNew && parameter.inspections > 0) ? shape : null;
    return parameter.inspections > 0 || wholeUses < parameter.uses ? shape : null;
  };

  return applyRule(body, (target, out) => {
    if (target.kind !== "recur" && target.kind !== "loop" && target.kind !== "join") return null;
    const entries = target.parameters.length > 0 && entriesOf(target);
    if (!entries) return null;
    let count = target.parameters.length;
    const shapes = target.parameters.map((_, index) => {
      const shape = shapeToUnbox(
        target,
        index,
        entries.map(({ operands }) => operands[index + 1]),
      );
      if (!shape || shape.keys.length === 0 || count + shape.keys.length - 1 > MOST_PARAMETERS) return null;
      count += shape.keys.length - 1;
      return shape;
    });
    if (shapes.every((shape) => shape === null)) return null;

    const spread = (args: readonly Atom[], into: Binding[]): Atom[] =>
      args.flatMap(
        (argument, index) =>
          shapes[index]?.keys.map((key) => bind(into, select(argument, key))) ?? [argument],
      );
    const arrival = target.kind === "join" ? target.continuation : target.body;
    const parameters = target.parameters.flatMap((parameter, index) => {
      const shape = shapes[index];
      if (!shape) return [parameter];
      const fields = shape.keys.map((key) => local(shape.kind === "record" ? String(key) : ""));
      arrival.bindings.unshift({ local: parameter, value: build(shape, fields) });
      return fields;
    });
    rewriteArguments(target.body, target.label, spread);
    const hasHiddenTypes =
      target.hasHiddenTypes || shapes.some((shape) => shape?.kind === "data" && shape.of.type.id === MACHINE);
    return { ...target, parameters, operands: spread(target.operands, out), hasHiddenTypes };
  });
}
