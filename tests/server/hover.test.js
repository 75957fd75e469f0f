import { operatorNotes } from "../../compiler/analysis/operators.ts";
import { inModule, useEditor } from "./editor.js";

const newProject = useEditor();

const shapes = `/// Plane figures.
module Shapes {
  /// A figure.
  type Shape = Circle(double) | Dot
  type alias Point = { x : int32, y : int32 }
  /// Twice as much.
  ///
  /// > twice(2)
  /// 4
  fun twice(n) = n + n
}`;

async function hover(body) {
  const found = await newProject({ "src/Shapes.coal": shapes }).ask("hover", body);
  return found?.contents.value ?? null;
}

const signatureAt = async (body) => (await hover(body))?.match(/```coal\n([^`]*(?:`[^`]+)*)\n```/)[1] ?? null;

test("gives the type at the use, the general type, the doc comment and the home", async () => {
  expect(await hover("import Shapes(twice)\nlet x = tw‸ice(1.5)")).toBe(
    [
      "```coal\ntwice : double -> double\n```",
      "In general:",
      "```coal\ntwice : a -> a with Numeric<a>\n```",
      "Twice as much.",
      "```coal\ntwice(2)\n// 4\n```",
      "From `Shapes`.",
    ].join("\n\n"),
  );
});

test.each([
  ["a definition", "fun f‸(x, y) = (y, x + x)", "f : a -> b -> (b, a) with Numeric<a>"],
  ["a parameter, named as in its function", "fun f(x, y‸) = (y, x)", "y : b"],
  ["a local", 'fun f() = let s = "a" in s‸', "s : string"],
  ["a general local", "fun f() = let sa‸me(x) = x in same(true)", "same : a -> a"],
  ["a use of a general local", "fun f() = let same(x) = x in sa‸me(true)", "same : bool -> bool"],
  ["a field", "import Shapes(Point)\nfun f(p : Point) = p.x‸", "x : int32"],
  ["a label in a literal", 'let r = { na‸me = "a" }', "name : string"],
  ["a label in an update", "fun f(r : { n : nat }) = r{ ‸n = 1 }", "n : nat"],
  ["a label in a type", "type alias R = { ‸n : List<nat> }", "n : List<nat>"],
  ["a shorthand pattern", "fun f({ ‸n } : { n : char }) = n", "n : char"],
  ["a section", "let f : { n : char } -> char = _.‸n", "n : char"],
  ["a constructor", "let x = So‸me('a')", "Some : char -> Option<char>"],
  [
    "a constructor pattern",
    "let x = match(Some('a')) { | So‸me(_) => 1 | None => 2 }",
    "Some : char -> Option<char>",
  ],
  ["a wildcard", "let x = match(Some('a')) { | Some(‸_) => 1 | None => 2 }", "char"],
  ["a list pattern", "fun f(xs : List<char>) = match(xs) { | ‸[] => 1 | _ => 2 }", "List<char>"],
  ["an @ variable", "fun f(xs) = fold(xs) { | [] => true | _ :: @re‸st => rest }", "rest : bool"],
  ["a literal", "let x : int64 = 1‸2", "int64"],
  ["an operator", "fun f(a : nat) = a ‸+ 1", "`+` : nat -> nat -> nat"],
  ["a pipe", 'let n = "a" |. Some ‸|. show', "`|.` : Option<string> -> (Option<string> -> string) -> string"],
  ["a type", "import Shapes(Sh‸ape)", "type Shape\n  = Circle(double)\n  | Dot"],
  ["an opaque type", "import Map(M‸ap)", "type Map<k, v>"],
  ["a primitive", "let x : int‸32 = 1", "type int32"],
  [
    "an alias",
    "import namespace Shapes\nfun f(p : Shapes.Po‸int) = p",
    "type alias Point = { x : int32, y : int32 }",
  ],
  ["a qualifier", "import namespace Shapes\nlet d = Sha‸pes.Dot", "module Shapes"],
  ["a trait", "fun f(x : a) with Sh‸ow<a> = show(x)", "trait Show<a> {\n  show : a -> string\n}"],
  ["an instance's method", 'type T = T\ninstance Show<T> { fun sh‸ow(_) = "" }', "show : T -> string"],
  ["an observation", "cotype S<a> { Now : a }\nfun f(s : S<nat>) = s.No‸w", "Now : nat"],
  ["a foreign name", "let n = #{ro‸und : double -> int32}(1.5)", "round : double -> int32"],
  ["a name beside a type error", 'fun f(s : string) = (‸s, 1 + "a")', "s : string"],
  ["a name beside an unknown one", "fun f(c : char) = let d = [c] in nope(d‸)", "d : List<char>"],
  ["a local before a dot", "fun f(c : char) = let p = { c = c } in p‸.", "p : { c : char }"],
  ["a local before a pipe", "fun f(c : char) = let xs = [c] in x‸s |.\nlet y = 1", "xs : List<char>"],
  [
    "a local in an open call",
    "fun f(c : char) = let a = Some(c) in compare(a‸,\nfun g() = 1",
    "a : Option<char>",
  ],
  ["a use of a half-typed definition", "fun f(c : char) : bool = c ==\nlet g = ‸f", "f : char -> bool"],
  [
    "a method beside a broken one",
    "type T = T\ninstance Numeric<T> {\n  fun negate(x) = (x.\n  fun from_int32(n‸) = T\n}",
    "n : int32",
  ],
  ["a do block that ends in a binding", "fun f(c : char) = do {\n  let ‸d = [c]\n}", "d : List<char>"],
  ["a comment", "let x = [1, // a‸b\n 2]", null],
])("%s", async (_, body, signature) => {
  expect(await signatureAt(body)).toBe(signature);
});

test("an operator's general type is the one that the checker gives it", async () => {
  const project = newProject();
  for (const [operator, { type }] of Object.entries(operatorNotes)) {
    if (type === null) continue;
    const found = await project.ask("hover", `fun ‸f(left, right) = left ${operator} right`);
    expect([operator, found.contents.value]).toEqual([operator, "```coal\nf : " + type + "\n```"]);
  }
});

test("counts UTF-16 units, in text with CRLF line ends and a byte-order mark", async () => {
  const text = '\ufeffmodule Main { let a = ("😀", ‸b)\r\n\r\n  let b = true\r\n}';
  const found = await (await newProject().edit("src/Main.coal", text)).ask("hover");
  expect(found.range).toEqual({ start: { line: 0, character: 30 }, end: { line: 0, character: 31 } });
});

test("sees the unsaved text of an imported module", async () => {
  const project = newProject({ "src/A.coal": inModule("A", "let a = true") });
  const main = await project.edit("src/Main.coal", inModule("Main", "import A(a)\nlet ‸b = a"));
  expect((await main.ask("hover")).contents.value).toContain("b : bool");
  await project.edit("src/A.coal", inModule("A", "let a = 'c'"));
  expect((await main.ask("hover")).contents.value).toContain("b : char");
});
