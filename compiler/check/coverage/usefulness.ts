/**
 * Finds the clauses that some value reaches, and values that reach none: the usefulness algorithm of
 * Maranget, "Warnings for pattern matching" (2007), run for all clauses in one search. A last clause that
 * matches anything stands for the missing values. The search always splits on a place that the first row
 * tests, and leaves a branch as soon as it holds no clause still in doubt.
 */
import { MAX_COVERAGE_STEPS } from "../../diagnostics/limits.ts";
import { partition, type Case } from "./cases.ts";
import { placesOf, type ValuePlace, type SimpleTest, type Test } from "./tests.ts";

export interface Candidate {
  readonly tests: readonly Test[];
  /** A guard may pass its values on to later clauses. */
  readonly mayFail: boolean;
}

/** The choices that lead to some values, the latest first. Any one of the `cases` will do. */
export interface Path {
  readonly place: ValuePlace;
  readonly cases: readonly Case[];
  readonly before: Path | null;
}

export interface Usefulness {
  readonly reached: readonly boolean[];
  readonly missing: readonly (Path | null)[];
}

interface Row {
  readonly clause: number;
  readonly tests: readonly Test[];
  /** False where another branch is sure to reach the clause if this one does. */
  readonly matters: boolean;
}

interface Branch {
  readonly rows: readonly Row[];
  readonly path: Path | null;
}

/** Rows by whether they test a place. `position` is the order among both sorts. */
interface Sorted {
  readonly testing: { readonly position: number; readonly row: Row; readonly test: SimpleTest }[];
  readonly others: { readonly position: number; readonly row: Row }[];
}

class Search {
  readonly reached: boolean[];
  readonly missing: (Path | null)[] = [];
  steps = 0;
  private readonly clauses: readonly Candidate[];
  private readonly enough: number;

  constructor(clauses: readonly Candidate[], enough: number) {
    this.clauses = clauses;
    this.enough = enough;
    this.reached = clauses.map(() => false);
  }

  private inDoubt({ clause, matters }: Row): boolean {
    return (
      matters && (clause < this.clauses.length ? !this.reached[clause] : this.missing.length < this.enough)
    );
  }

  /** Credits the leading rows that have passed all their tests, and keeps the rows that can still tell. */
  settle({ rows, path }: Branch): Row[] {
    this.steps += rows.length + 1;
    const open: Row[] = [];
    let needed = 0;
    for (const row of rows) {
      const mayFail = this.clauses.at(row.clause)?.mayFail ?? false;
      const inDoubt = this.inDoubt(row);
      const matches = row.tests.length === 0;
      if (matches && open.length === 0) {
        if (row.clause < this.clauses.length) this.reached[row.clause] = true;
        else if (inDoubt) this.missing.push(path);
      } else if (inDoubt) needed = open.push(row);
      else if (!mayFail) open.push(row);
      if (matches && !mayFail) break;
    }
    open.length = needed;
    return open;
  }

  /** Makes a row for each alternative that tests the place. */
  private sort(rows: readonly Row[], place: ValuePlace): Sorted {
    const sorted: Sorted = { testing: [], others: [] };
    const pending = rows.toReversed();
    for (let position = 0; this.steps <= MAX_COVERAGE_STEPS; position++) {
      const row = pending.pop();
      if (row === undefined) break;
      const { tests } = row;
      this.steps += tests.length;
      const index = tests.findIndex((test) =>
        test.kind === "or" ? test.places.has(place) : test.place === place,
      );
      if (index === -1) {
        sorted.others.push({ position, row });
        continue;
      }
      const test = tests[index];
      const rest = { ...row, tests: tests.toSpliced(index, 1) };
      for (const alternative of test.kind === "or" ? test.alternatives.toReversed() : []) {
        this.steps += alternative.length;
        pending.push(withTests(rest, alternative));
      }
      if (test.kind !== "or") sorted.testing.push({ position, row: withTests(rest, test.inner), test });
    }
    return sorted;
  }

  *split(rows: readonly Row[], before: Path | null): Generator<Branch> {
    const [place] = placesOf(rows[0].tests[0]);
    const { testing, others } = this.sort(rows, place);
    if (this.steps > MAX_COVERAGE_STEPS) return;
    const { tested, untested } = partition(
      testing.map(({ test }) => test),
      this.enough,
    );
    const isComplete = untested.length === 0;
    if (!isComplete) yield { rows: others.map(({ row }) => row), path: { place, cases: untested, before } };

    let previous: Row[] = [];
    for (const { case: chosen, accepting } of tested) {
      const merged: Row[] = [];
      let next = 0;
      for (const index of accepting) {
        const { position, row } = testing[index];
        for (; next < others.length && others[next].position < position; next++)
          merged.push(isComplete ? others[next].row : { ...others[next].row, matters: false });
        merged.push(row);
      }
      if (isComplete) for (; next < others.length; next++) merged.push(others[next].row);
      // `A or B` leaves the same rows under both, and searching them twice would be exponential.
      if (this.areSame(merged, previous)) continue;
      previous = merged;
      yield { rows: merged, path: { place, cases: [chosen], before } };
    }
  }

  private areSame(rows: readonly Row[], others: readonly Row[]): boolean {
    return (
      rows.length === others.length &&
      rows.every(({ clause, matters, tests }, index) => {
        const other = others[index];
        this.steps++;
        if (clause !== other.clause || matters !== other.matters || tests.length !== other.tests.length)
          return false;
        return tests === other.tests || tests.every((test, at) => test === other.tests[at]);
      })
    );
  }
}

const withTests = (row: Row, tests: readonly Test[]): Row =>
  tests.length === 0 ? row : { ...row, tests: tests.concat(row.tests) };

/** Looks for at most `enough` paths to missing values. Null if the search takes too long. */
export function findUsefulness(clauses: readonly Candidate[], enough: number): Usefulness | null {
  const search = new Search(clauses, enough);
  const rows = [...clauses, { tests: [] }].map(({ tests }, clause) => ({ clause, tests, matters: true }));
  const stack: Iterator<Branch>[] = [[{ rows, path: null }].values()];
  while (stack.length > 0) {
    const next = stack[stack.length - 1].next();
    if (search.steps > MAX_COVERAGE_STEPS) return null;
    if (next.done === true) stack.pop();
    else {
      const open = search.settle(next.value);
      if (open.length > 0) stack.push(search.split(open, next.value.path));
    }
  }
  return search;
}
