import * as p from "./support.js";

const { any, bool, cover, list, nat, none, or, some, span, succ, tuple, value, zero } = p;
const range = (length, make) => Array.from({ length }, (_, index) => make(index));
const covered = { error: null, missing: [], unreachable: [] };

const wide = p.dataType("Main/Wide", Object.fromEntries(range(40, (index) => [`C${index}`, 0])));
const c = (index) => p.construct(wide, index);

test.each([
  [["(Some(_), false)"], [tuple(some(any), bool(true)), tuple(none, any)]],
  [["[]"], [list([any], any)]],
  [["_ :: _ :: _"], [list([]), list([any])]],
  [["(_ :: _) :: _"], [list([]), list([list([])], any)]],
  [["[_]"], [list([]), list([any, any], any)]],
  [["Zero"], [succ(any)]],
  [["Succ(Succ(_))"], [nat(0), succ(zero)]],
  [
    ["1", "9000000000000001"],
    [zero, nat(9e15)],
  ],
  [["{ on = false | _ }"], [p.record({ on: bool(true), name: any })]],
  [["Some(_)"], [none, p.guarded(some(any))]],
  [["C1", "C2", "C3", "C4", "C5"], [c(0)]],
])("lists %j as missing", (missing, clauses) => {
  expect(cover(clauses)).toEqual({ error: "non-exhaustive", missing, unreachable: [] });
});

test("an integer on nat is Zero and Succ", () => {
  expect(cover([nat(0), nat(1), succ(succ(any))])).toEqual(covered);
  expect(cover([succ(any), nat(9e15), zero]).unreachable).toEqual([1]);
  expect(cover([succ(nat(9e15)), nat(9e15 + 1), any]).unreachable).toEqual([1]);
});

test("a literal on a user's number type covers none of its constructors", () => {
  expect(cover([p.integer(0), some(any)]).missing).toEqual(["None"]);
  expect(cover([p.integer(0), some(any), none])).toEqual(covered);
  expect(cover([some(any), none, p.integer(0)]).unreachable).toEqual([2]);
});

test("a guard after one that always holds is unreachable", () => {
  const late = { ...value, span: { start: 9, end: 10 } };
  const choices = [null, late].map((guard) => ({ guard, body: value }));
  const problems = p.problemsIn({ kind: "fold", span, clauses: [{ span, patterns: [any], choices }] });
  expect(problems).toMatchObject([{ code: "unreachable-clause", span: late.span }]);
});

test("the clause form lists its patterns without parentheses", () => {
  const clause = (...patterns) => ({ span, patterns, choices: [{ guard: null, body: value }] });
  const clauses = [clause(bool(true), any), clause(any, none)];
  expect(p.problemsIn({ kind: "function", span, clauses })[0].message).toContain("`false, Some(_)`");
});

describe("patterns that must match every value", () => {
  const binding = (pattern, bound = value) => ({ pattern, dictionaryParameters: [], value: bound });
  const block = (statement) => ({ kind: "do", span, monad: null, statements: [statement], result: value });
  const owners = {
    let: (pattern) => ({ kind: "let", span, bindings: [binding(pattern)], body: value }),
    parameter: (pattern) => ({ kind: "function", span, clauses: p.clausesOf([pattern]) }),
    unfold: (pattern) => ({ kind: "unfold", span, parameters: [pattern], fields: [] }),
    "<-": (pattern) => block({ kind: "action", pattern, action: value }),
    "let in a do": (pattern) => block({ kind: "let", binding: binding(pattern) }),
  };

  test.each(Object.entries(owners))("%s", (_, owner) => {
    expect(p.problemsIn(owner(tuple(p.unit, or(none, some(any)))))).toEqual([]);
    const nested = { kind: "list", span, items: [{ kind: "not", span, operand: owner(some(any)) }] };
    expect(p.problemsIn(nested)).toMatchObject([
      { code: "non-exhaustive", message: expect.stringContaining("`None`") },
    ]);
  });
});

describe("large matches stay within the work limit", () => {
  const only = (width, entries) => tuple(...range(width, (index) => entries[index] ?? any));

  test.each([
    ["a diagonal of wide types", [...range(40, (i) => tuple(...range(12, () => c(i)))), any]],
    [
      "every triple of a wide type",
      range(64000, (i) => tuple(c(i % 40), c(((i / 40) | 0) % 40), c((i / 1600) | 0))),
    ],
    ["one column at a time", [...range(10 * 30, (i) => only(30, { [i % 30]: c((i / 30) | 0) })), any]],
    [
      "pairs of equal columns",
      [
        ...range(600, (i) =>
          only(30, { [2 * (i % 15)]: c((i / 15) | 0), [2 * (i % 15) + 1]: c((i / 15) | 0) }),
        ),
        any,
      ],
    ],
    ["an `or` in every column", [tuple(...range(200, () => or(bool(true), bool(false))))]],
    ["50,000 literals", [...range(50000, p.integer), any]],
    ["50,000 literals on nat", [...range(50000, nat), succ(any)]],
    ["50,000 alternatives", [or(...range(50000, p.integer)), any]],
    ["5,000 guarded clauses", [...range(5000, () => p.guarded(some(any))), any]],
    ["a long list", [list(range(600, p.integer)), any]],
  ])("%s", (_, clauses) => {
    expect(cover(clauses)).toEqual(covered);
  });

  test("a pigeonhole problem gets a limit error", () => {
    const holes = 13;
    const hole = p.dataType("Main/Hole", Object.fromEntries(range(holes, (index) => [`H${index}`, 0])));
    const clauses = range(holes + 1, (a) =>
      range(a, (b) =>
        range(holes, (h) => only(holes + 1, { [a]: p.construct(hole, h), [b]: p.construct(hole, h) })),
      ),
    );
    expect(cover(clauses.flat(2)).error).toBe("limit");
  });
});
