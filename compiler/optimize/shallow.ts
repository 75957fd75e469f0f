/**
 * Finds the recursion that cannot go deep, and so needs neither a count of its depth nor a twin. Each call that
 * such a function makes of itself takes one step down a `Map`, which is balanced, or down from a small number.
 */
import type { Atom, Block, Definition, Expression, Lambda, Local } from "../core/ir.ts";
import { global, sameAtom } from "../core/make.ts";
import { blocksOf, sizeOf, visit, visitAtoms } from "../core/traverse.ts";
import { globalId, standardModule, type GlobalId } from "../resolve/symbols.ts";
import { functionOf } from "./groups.ts";
import { definitionsIn, isCallTo } from "./labels.ts";

/** A `Map` has under 2^31 entries, and a subtree at most three quarters of them. */
export const SHALLOW_LEVELS = 76;
/** In expressions. Frames are not weighed here, so they have to be small. */
const LARGEST_BODY = 300;

const MAP = globalId(standardModule("Map"), "Map");
const SUBTREE_KEYS: readonly unknown[] = ["_3", "_4"];

/** The arguments of each call. */
type Calls = readonly (readonly Atom[])[];

/** `callers` are the other definitions that mention this one, or null if another module may. */
export function isShallow(definition: Definition, callers: () => readonly Definition[] | null): boolean {
  const lambda = functionOf(definition);
  if (!lambda || sizeOf(lambda.body, LARGEST_BODY) >= LARGEST_BODY) return false;
  const ownCalls = callsOf(definition.id, [definition]);
  if (!ownCalls) return false;
  const startsSmall = (index: number): boolean =>
    callsOf(definition.id, callers())?.every((args) => isSmallNumber(args[index])) ?? false;
  return lambda.parameters.some((parameter, index) => {
    const nextValues = ownCalls.map((args) => args[index]);
    if (areSubtrees(nextValues, parameter, lambda)) return true;
    return arePredecessors(nextValues, parameter, lambda) && startsSmall(index);
  });
}

/** Null if the function is used in any other way than by calling it, or its users are not all known. */
function callsOf(id: GlobalId, users: readonly Definition[] | null): Calls | null {
  const callee = global(id);
  const calls: (readonly Atom[])[] = [];
  let mentions = 0;
  for (const { body } of users ?? []) {
    visitAtoms(body, (atom) => {
      if (sameAtom(atom, callee)) mentions++;
    });
    visit(body, (call) => {
      if (call.kind === "call" && sameAtom(call.operands[0], callee)) calls.push(call.operands.slice(1));
    });
  }
  return users && mentions === calls.length ? calls : null;
}

const isSmallNumber = (atom: Atom | undefined): boolean =>
  atom?.kind === "literal" && typeof atom.value === "number" && atom.value < SHALLOW_LEVELS;

function arePredecessors(values: readonly Atom[], parameter: Local, { body }: Lambda): boolean {
  const definitions = definitionsIn(body);
  return values.every((atom) => {
    const value = definitions.get(atom);
    return value?.kind === "primitive" && value.name === "natPredecessor" && value.operands[0] === parameter;
  });
}

function areSubtrees(values: readonly Atom[], parameter: Local, { body }: Lambda): boolean {
  const parents = parentsOfSubtrees(body);
  const inputs = inputsOfLoops(body);
  const seen = new Set<Atom>([parameter]);
  const isBelow = (atom: Atom): boolean => {
    const parent = parents.get(atom);
    return parent !== undefined && isWithin(parent);
  };
  const isWithin = (atom: Atom): boolean => {
    if (seen.has(atom)) return true;
    seen.add(atom);
    return inputs.get(atom)?.every(isWithin) ?? isBelow(atom);
  };
  return values.every(isBelow);
}

/** For each variable that holds one side of a `Map`, that `Map`. */
function parentsOfSubtrees(body: Block): Map<Atom, Atom> {
  const parents = new Map<Atom, Atom>();
  visit(body, (match) => {
    if (!matchesOnMap(match)) return;
    const [tree] = match.operands;
    for (const branch of blocksOf(match)) {
      visit(branch, (value, local) => {
        const isSide = value.kind === "select" && SUBTREE_KEYS.includes(value.key);
        if (isSide && local && value.operands[0] === tree) parents.set(local, tree);
      });
    }
  });
  return parents;
}

function matchesOnMap(expression: Expression): expression is Expression & { kind: "match" } {
  const test = expression.kind === "match" ? expression.cases[0]?.tests[0] : undefined;
  return test?.kind === "constant" && test.of.type.id === MAP;
}

/** For each variable of a loop, its first value and those that jumps give it. */
function inputsOfLoops(body: Block): Map<Atom, Atom[]> {
  const inputs = new Map<Atom, Atom[]>();
  visit(body, (loop) => {
    if (loop.kind !== "loop") return;
    const entries = [loop.operands];
    visit(loop.body, (jump) => {
      if (isCallTo(loop.label, jump)) entries.push(jump.operands.slice(1));
    });
    loop.parameters.forEach((variable, index) => {
      const values = entries.map((args) => args[index]);
      inputs.set(variable, values);
    });
  });
  return inputs;
}
