import fc from "fast-check";
import { importFixture, seeded } from "./support.js";

const Grammars = await importFixture("Grammars");
const outcome = ({ tag, _0 }) => (tag === "Ok" ? _0 : `error: ${_0}`);

const { grammar } = fc.letrec((tie) => {
  const node = (tag, ...fields) =>
    fc.tuple(...fields).map(([_0, _1]) => (fields.length === 1 ? { tag, _0 } : { tag, _0, _1 }));
  const part = tie("part");
  const leaf = fc.oneof(
    node("Word", fc.constantFrom("", "a", "a", "🦊", "a🦊")),
    node("While", fc.constantFrom("a", "🦊")),
    node("Self", fc.nat(1)),
  );
  const pairs = ["Both", "Both", "Both", "Or", "Or", "Separated", "Chain"].map((tag) =>
    node(tag, part, part),
  );
  const singles = ["Optional", "Many", "Several", "Recursive"].map((tag) => node(tag, part));
  return { part: fc.oneof({ maxDepth: 4 }, leaf, ...pairs, ...singles), grammar: node("Recursive", part) };
});

/** The documented rules, by plain recursion. Gives the result and the offset after it, or null. */
function model({ tag, _0, _1 }, text, at, selves) {
  const read = (part, from) => model(part, text, from, selves);
  const readPair = (first, second, from) => {
    const a = read(first, from);
    const b = a && read(second, a[1]);
    return b && [[a[0], b[0]], b[1]];
  };
  const repeat = (step, from) => {
    const next = step(from);
    if (!next || next[1] === from) return [[], from];
    const [later, end] = repeat(step, next[1]);
    return [[next[0], ...later], end];
  };
  const oneAndMore = (item, step, join) => {
    const first = read(item, at);
    const more = first && repeat(step, first[1]);
    return more && [join(first[0], more[0]), more[1]];
  };
  const enter = (body, outer) => model(body, text, at, [{ body, start: at }, ...outer]);
  const item = (from) => read(_0, from);
  const link = (from) => readPair(_0, _1, from);
  switch (tag) {
    case "Word":
      return text.startsWith(_0, at) ? [_0, at + _0.length] : null;
    case "While": {
      const [run] = new RegExp(`^${_0}*`, "u").exec(text.slice(at));
      return [run, at + run.length];
    }
    case "Self":
      if (_0 >= selves.length) return ["", at];
      return at > selves[_0].start ? enter(selves[_0].body, selves.slice(_0 + 1)) : null;
    case "Recursive":
      return enter(_0, selves);
    case "Both": {
      const both = link(at);
      return both && [`(${both[0].join(" ")})`, both[1]];
    }
    case "Or":
      return read(_0, at) ?? read(_1, at);
    case "Optional":
      return item(at) ?? ["?", at];
    case "Many": {
      const [items, end] = repeat(item, at);
      return [`[${items}]`, end];
    }
    case "Several":
      return oneAndMore(_0, item, (first, more) => `[${[first, ...more]}]`);
    case "Separated":
      return oneAndMore(_1, link, (first, more) => `[${[first, ...more.map(([, x]) => x)]}]`) ?? ["[]", at];
    default:
      return oneAndMore(_1, link, (first, more) => more.reduce((a, [sign, b]) => `<${a}${sign}${b}>`, first));
  }
}

function expectModel(rules, text) {
  const expected = model(rules, text, 0, []);
  const { tag, _0 } = Grammars.read(rules, text);
  expect(tag === "Ok" ? _0 : null).toBe(expected && `${expected[0]}|${text.slice(expected[1])}`);
}

test("generated grammars agree with a plain recursive parser", () => {
  const text = fc.string({ unit: fc.constantFrom("a", "a", "🦊"), maxLength: 5 });
  fc.assert(fc.property(grammar, text, expectModel), { ...seeded, numRuns: 2000 });
});

test("self may match nothing twice in one place, and be tried again after a failure", () => {
  const { Both, Optional, Or, Recursive, Self, Word } = Grammars;
  const twice = Recursive(Optional(Both(Word("("), Both(Both(Self(0), Self(0)), Word(")")))));
  expect(outcome(Grammars.read(twice, "()"))).toBe("(( ((? ?) )))|");
  const ending = (word) => Both(Word("a"), Both(Self(0), Word(word)));
  const retried = Recursive(Optional(Or(ending("x"), ending("y"))));
  expect(outcome(Grammars.read(retried, "aayy"))).toBe("(a ((a (? y)) y))|");
});

test.each([
  ["count_digits", "", `1, column 1: expected a digit, "(" or "!", found the end of the text`],
  ["count_digits", "1\n(1+1🦊", `2, column 5: expected "+", "\\n" or ")", found '🦊'`],
  ["count_digits", "1+1)", `1, column 4: expected "+", "\\n" or the end of the text, found ')'`],
  ["count_digits", "(1+!)", "1, column 5: no shouting"],
  ["refuse_then_try", "c", `1, column 1: not that; expected "b", found 'c'`],
  ["choose_nothing", "", "1, column 1: `one_of` was given no parsers"],
])("%s explains %j", (name, text, message) => {
  expect(outcome(Grammars[name](text))).toBe(`error: line ${message}`);
});

test("no use of self can loop", () => {
  const refused = expect.stringMatching(/^error: line 1, column \d: (`self` was used|expected "a")/);
  expect(outcome(Grammars.left_recursive("xx"))).toEqual(refused);
  expect(outcome(Grammars.escaped(""))).toEqual(refused);
  expect(outcome(Grammars.escaped_within("aaa"))).toEqual(refused);
  expect(outcome(Grammars.escaped_through_another("aaa"))).toEqual(refused);
  expect(outcome(Grammars.nested_parse("a"))).toMatch(/^Err\("line 1, column 1: `self` was used/);
  expect(outcome(Grammars.reopened(""))).toBe(false);
});

test("text 100,000 deep or a million long is safe", () => {
  const open = "(1+".repeat(100000);
  expect(outcome(Grammars.count_digits(`${open}1${")".repeat(100000)}`))).toBe(100001);
  expect(outcome(Grammars.count_digits(open))).toMatch(/^error: line 1, column 300001: expected a digit/);
  expect(outcome(Grammars.count_digits(`${"1+".repeat(500000)}1`))).toBe(500001);
  expect(outcome(Grammars.count_all("7".repeat(1000000)))).toBe(1000000);
});

test("a miss that recurs is named once", () => {
  expect(outcome(Grammars.backtrack(17))).toBe("error: line 1, column 1: expected a digit, found 'x'");
});
