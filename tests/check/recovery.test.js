/** What is still checked, and what is not reported, around a syntax error. */
import { check } from "./support.js";

/** Each diagnostic as its code and the text that it points at. */
const errorsOf = ({ diagnostics }) =>
  diagnostics.map(({ code, span, source }) => `${code} ${source.text.slice(span.start, span.end)}`);

test.each([
  ["fun f(n : int32, other) : string = (n +", "int32 -> _ -> string"],
  ["fun f(n : int32) : string { return 1 }", "int32 -> string"],
  ["fun f(n : int32) : string = 1 < n < 3", "int32 -> string"],
  ["fun f(n : int32) : string = match(n) { | 0 => ", "int32 -> string"],
  ["fun f : int32 -> string | 0 -> 1", "int32 -> string"],
  ["let f : int32 -> string = fn n => n", "int32 -> string"],
  ["fold f : int32 -> string | 0 =>", "int32 -> string"],
  ["unfold f(n : int32) : string { Now = }", "int32 -> string"],
])("%s keeps its annotation and its doc comment", (broken, type) => {
  const result = check(`/// Kept.\n${broken}\nlet wrong = f('x')`);
  expect(result.codes).toEqual(["syntax", "type-mismatch"]);
  expect(errorsOf(result)[1]).toBe("type-mismatch 'x'");
  expect(result.types.f).toBe(type);
  expect(result.interface.values[0].doc).toBe("Kept.");
  expect(result.interface.isComplete).toBe(false);
});

test("so do its users in other modules", () => {
  const result = check("import A(f)\nlet wrong = f('x')", { A: "fun f(n : int32) = n +" });
  expect(errorsOf(result)).toEqual(["syntax +", "type-mismatch 'x'"]);
});

test.each([
  "fun f(n : List int32) : string = n\nlet a : bool = f(1, 2)",
  "fun f : int32 = 1\nlet a = f()",
  "fun f : int32 -> int32\nfun f(n) = n\nlet a = f(1)",
  "fun f(action : IO<unit>, x : a) : string with Show<a> = (action",
  "fold f | [] => 0 | _ :: @r => r +\nfold g | [] => 0 | f(@x) :: _ => x",
  "trait T<a> {\n  m : a ->\n}\ninstance T<bool> { fun m(x) = x }\nlet a = m(true)\nfun b() = println(m)",
  "type A = A\ninstance Show<A> {\n  fn show(x) = 1\n}\nlet a = show(A)",
  "type A = A\ninstance Show<A> {\n  show(x) = 1\n}\nlet a = show(A)",
  'type A = A\nlet a = b(1)\ninstance Show<A> {\n  fun show(x) = "A"\nfun b(x) = x\ntype B = B',
])("no other error follows from %j", (body) => {
  expect(check(body).codes).toEqual(["syntax"]);
});

test("a broken method keeps its instance, and the other methods are checked", () => {
  const result = check(`
  trait T<a> { first : a -> a  second : a -> string  third : a -> a }
  instance T<bool> {
    fun first(x) = if x
    fun second(x) = 'c'
    fun third(x) = x +
  }
  let found = first(true)
  let missing = first(())`);
  expect(errorsOf(result)).toEqual(["syntax if", "syntax +", "type-mismatch 'c'", "missing-instance first"]);
});

test("a broken signature keeps its trait, and the other methods keep their types", () => {
  const result = check(`
  trait T<a> {
    first : a => a
    /// Kept.
    second : a -> string
    fun third : List<a
  }
  instance T<bool> { fun first(x) = x  fun second(x) = 'c'  let third = [] }
  let wrong : bool = second(first(true))`);
  expect(result.codes).toEqual(["syntax", "syntax", "type-mismatch", "type-mismatch"]);
  expect(result.interface.traits[0].methods.map(({ doc }) => doc)).toEqual([null, "Kept.", null]);
});
