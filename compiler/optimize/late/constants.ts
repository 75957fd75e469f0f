/**
 * A top-level value that takes work to compute is computed when it is first read. So one that is never read
 * costs nothing and cannot throw, and the values of a recursive group need no order among themselves.
 *
 *   table = build(1000)               table$memo = {}
 *   find = fn(k): get(table, k)  =>   table = fn(_): if table$memo.known then table$memo.value else ...
 *                                     find = fn(k): get(table(), k)
 */
import type { Atom, Block, Definition, Global } from "../../core/ir.ts";
import * as make from "../../core/make.ts";
import { blockContains, isDeferred, mapAtoms, rewrite, visit } from "../../core/traverse.ts";
import type { GlobalId } from "../../resolve/symbols.ts";
import { isHarmless } from "../costs.ts";
import type { Define } from "../definer.ts";
import { PassDriver } from "../driver.ts";
import { functionOf } from "../groups.ts";
import type { Library } from "../library.ts";

/** Each value that waits for another holds frames of the stack, so past this many the next is computed at load. */
const MOST_NESTED_DEMANDS = 100;

interface Group {
  readonly drivers: readonly PassDriver[];
  readonly recursive: boolean;
  /** The most values on demand that may wait for each other below this group. */
  readonly nesting: number;
  /** Whether a value has to be there once its module has loaded. */
  isNeededAtLoad(id: GlobalId): boolean;
}

/** Gives the group's definitions with the new ones, each value after those that it reads at load. */
export function deferConstants(group: Group, library: Library, define: Define): PassDriver[] {
  const { drivers, recursive } = group;
  const values = new Set(drivers.map(({ definition }) => definition).filter((one) => !functionOf(one)));
  if (values.size === 0 && group.nesting === 0) return [...drivers];
  const unset = new Set(recursive ? [...values].map(({ id }) => id) : []);
  /** For each of the group's values that is on demand, the function that gives it. */
  const getters = new Map<GlobalId, Global>();
  const getterOf = (atom: Atom): Global | undefined => {
    if (atom.kind !== "global") return undefined;
    return getters.get(atom.id) ?? (library.value(atom.id).onDemand ? atom : undefined);
  };
  const isUnready = (atom: Atom): boolean =>
    atom.kind === "global" && (unset.has(atom.id) || !!getterOf(atom));

  /** In a recursive group even a value that is needed at load is on demand, and is read after the rest. */
  const loadedLast = new Map<Definition, Definition>();
  for (const value of values) {
    const atLoad = group.isNeededAtLoad(value.id) || group.nesting + getters.size >= MOST_NESTED_DEMANDS;
    if ((atLoad && !recursive) || isReadyAtOnce(value.body, isUnready)) continue;
    const getter = atLoad ? define(`${value.name}$get`, make.just(make.UNIT)) : value;
    getters.set(value.id, make.global(getter.id));
    if (atLoad) loadedLast.set(value, getter);
  }

  const nesting = group.nesting + getters.size;
  const first: PassDriver[] = [];
  const last: PassDriver[] = [];
  for (const getter of loadedLast.values())
    library.learn(getter.id, { arity: 1, effectful: false, unfolding: null });
  for (const driver of drivers) {
    const { definition, context } = driver;
    const add = (made: Definition): void =>
      void first.push(new PassDriver(made, context, "constants", driver.stage));
    if (nesting > 0) driver.apply("constants", ({ body }) => callGetters(body, getterOf));
    const getter = getters.has(definition.id) ? (loadedLast.get(definition) ?? definition) : null;
    if (getter) {
      const memo = define(`${definition.name}$memo`, make.just(make.record([])));
      library.learn(memo.id, { arity: 0, effectful: false, unfolding: null });
      add(memo);
      driver.apply("constants", ({ body }) => {
        getter.body = remembering(body, make.global(memo.id));
        if (getter !== definition)
          definition.body = make.just(make.call(make.global(getter.id), [make.UNIT]));
        return true;
      });
      if (getter !== definition) add(getter);
    }
    (loadedLast.has(definition) ? last : first).push(driver);
    library.learnAccess(definition.id, { onDemand: getter === definition, nesting });
  }
  return [...first, ...last];
}

/** Whether computing the value is quick, cannot fail, and reads nothing that may not be there yet. */
function isReadyAtOnce(body: Block, isUnready: (atom: Atom) => boolean): boolean {
  let isReady = true;
  visit(body, (step) => {
    isReady &&= make.isAtom(step) ? !isUnready(step) : isHarmless(step) && !step.operands.some(isUnready);
    return isReady && !isDeferred(step);
  });
  return isReady;
}

function callGetters(body: Block, getterOf: (atom: Atom) => Global | undefined): boolean {
  const reads = blockContains(body, (step) => (make.isAtom(step) ? [step] : step.operands).some(getterOf));
  if (!reads) return false;
  return rewrite(body, (expression, out) =>
    mapAtoms(expression, (atom) => {
      const getter = getterOf(atom);
      return getter ? make.bind(out, make.call(getter, [make.UNIT])) : atom;
    }),
  );
}

/** The memo starts with no fields. The engine treats one that is set only once as a constant. */
function remembering(body: Block, memo: Global): Block {
  const getter = make.lambdaOf(1, (_, out) => {
    const compute = make.block((inner) => {
      const value = make.bind(inner, make.splice(inner, body));
      return make.primitive("remember", [memo, value]);
    });
    return make.ifElse(
      make.bind(out, make.select(memo, "known")),
      make.just(make.select(memo, "value")),
      compute,
    );
  });
  return make.just(getter);
}
