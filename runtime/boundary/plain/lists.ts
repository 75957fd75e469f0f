import { List, listOf, nil } from "../../list.ts";
import { checkAny } from "../checks.ts";
import { knownLists } from "../interning.ts";
import { iterate } from "../iterables.ts";
import type { Where } from "../refusals.ts";
import { STEPS_WORTH_REMEMBERING } from "../walk.ts";
import { Step, type PlainType } from "./types.ts";

export function plainList(element: PlainType): PlainType {
  const known = knownLists(element) as WeakMap<object, List<unknown>>;

  function checkAll(values: unknown[], where: Where): unknown[] {
    const step = new Step(where);
    for (let index = 0; index < values.length; index++) {
      step.key = index;
      values[index] = element(values[index], step);
    }
    return values;
  }

  /** Checks a list from Coal as far as a cell that is known, and leaves every tail a few steps from such a cell. */
  function checkCells(list: List<unknown>, where: Where): List<unknown> {
    const cells: List<unknown>[] = [];
    for (; list !== nil && !known.has(list); list = list.tail) cells.push(list);
    const given = cells.map((cell) => cell.head);
    const heads = checkAll([...given], where);
    return cells.reduceRight(
      (rest, cell, index) => {
        const isSame = cell.tail === rest && Object.is(given[index], heads[index]);
        const checked = isSame ? cell : new List(heads[index], rest);
        if (index % STEPS_WORTH_REMEMBERING === 0) known.set(cell, checked);
        return checked;
      },
      known.get(list) ?? nil,
    );
  }

  const check = (source: unknown, where: Where): List<unknown> => {
    if (!(source instanceof List)) return listOf(checkAll(iterate(source, where, "a List"), where));
    return element === checkAny ? source : (known.get(source) ?? checkCells(source, where));
  };
  return Object.assign(check, { token: known });
}

/** A list inside another. Many elements may share it, so a long one is checked once for each argument. */
export function innerList(element: PlainType): PlainType {
  const list = plainList(element);
  const resultsIn = new WeakMap<Step, Map<unknown, unknown>>();
  const check = (source: unknown, where: Where): unknown => {
    if (source instanceof List || (Array.isArray(source) && source.length < STEPS_WORTH_REMEMBERING))
      return list(source, where);
    let first = where as Step;
    while (first.parent instanceof Step) first = first.parent;
    const results = resultsIn.get(first) ?? new Map();
    resultsIn.set(first, results);
    if (!results.has(source)) results.set(source, list(source, where));
    return results.get(source);
  };
  return Object.assign(check, { token: list.token });
}
