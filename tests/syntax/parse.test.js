import { scanHeader } from "../../compiler/syntax/header.ts";
import { definitionsOf, outline, parseText } from "./support.js";

const expression = (text) => definitionsOf(`let x = ${text}`)[0].body;

test.each([
  ["a + b * c - d", "(a + (b * c) - d)"],
  [
    "a >> b |. c || d && e == f :: g <> h + i * j ^ k << l",
    "(a >> (b |. (c || (d && (e == (f :: (g <> (h + (i * (j ^ (k << l)))))))))))",
  ],
  ["x $.f(a) |.g .| y .$ z", "(x $. (call f [a]) |. g .| y .$ z)"],
  ["x$.f", "(x $. f)"],
  ["a ++ b +++ c :: d", "(a ++ b +++ c :: d)"],
  ["-f << g(x)", "(prefix - (f << (call g [x])))"],
  ["!a && !b == c", "((prefix ! a) && ((prefix ! b) == c))"],
  ["2 ^ -n * -m", "((2 ^ (prefix - n)) * (prefix - m))"],
  ["(-x) ^ 2", "((prefix - x) ^ 2)"],
  ["10 - -2 -1", "(10 - -2 - 1)"],
  ["a--b", "(a - (prefix - b))"],
  ["-(1)", "(prefix - 1)"],
  ["a<-1", "(a < -1)"],
  ["a>=-b", "(a >= (prefix - b))"],
  ["{ lat =-3.5 }", "(record [(lat -3.5d)])"],
  [
    "[0xFF, 0b101, 0o17, 1_000, 007, 123456789012345678901234567890]",
    "(list [255 5 15 1000 7 123456789012345678901234567890])",
  ],
  ["[1.5, 1e3, 2.5e-3, 1.5f, 2F, -0.0]", "(list [1.5d 1000d 0.0025d 1.5f 2f -0d])"],
  [
    String.raw`['a', '🦊', '\'', '"', '\\', '\27', '\x1b', '\ESC', '\u{1F600}', '\0']`,
    "(list [#97 #129418 #39 #34 #92 #27 #27 #27 #128512 #0])",
  ],
  ['"a\\"\\\\\n// b /* \\t"', JSON.stringify('a"\\\n// b /* \t')],
  ["f\n  (1)()", "(call (call f [1]) [()])"],
  ["r.f(1).g", "(field (call (field r f) [1]) g)"],
  ["c.Next.Next.now", "(field (observe (observe c Next) Next) now)"],
  ["A.B.f(A.B.C)", "(call A.B/f [A.B/C])"],
  ["A.counter.Next", "(observe A/counter Next)"],
  ["xs |.List.map(f)", "(xs |. (call List/map [f]))"],
  ["f(3 : int32, y)", "(call f [(annotated 3 int32) y])"],
  ["{ n = 2 : nat, m = 1 | r }", "(record [(n (annotated 2 nat)) (m 1)] r)"],
  ["[{}, { | r }, { , a = 1, }]", "(list [(record) (record r) (record [(a 1)])])"],
  ["1 + fn(a, (b, _)) => a + b", "(1 + (lambda [a (tuple [b _])] (a + b)))"],
  ["if (a) || b then 1 else if c then 2 else 3 + 4", "(if [((a || b) 1) (c 2)] (3 + 4))"],
  [
    "let a = 1; f(b) : t = b; in let (c, d) = e in g",
    "(let [(a 1) (f (lambda [b] (annotated b t))) ((tuple [c d]) e)] g)",
  ],
  ["match { | _ => 1 }(2)", "(call (match [([_] [1])]) [2])"],
  ["match(v) { | n when (p) => 1 when q => 2 otherwise => 3 }", "(match v [([n] [(p 1) (q 2) 3])])"],
  ["fold(n, 0) { | Succ(@p) as m => p }", "(fold [n 0] [([(as (constructor Succ [(folded p)]) m)] [p])])"],
  [
    "match(v) {\n  (a, b) => f\n     (a)\n  -1 => 2\n  [] when (p) => 3\n  otherwise => 4\n}",
    "(match v [([(tuple [a b])] [(call f [a])]) ([-1] [2]) ([(list)] [(p 3) 4])])",
  ],
  [
    "match(v) {\n  A => match(w) {\n  B => 1\n  C => 2 }\n  | D => 3 }",
    "(match v [([A] [(match w [([B] [1]) ([C] [2])])]) ([D] [3])])",
  ],
  [
    "do { a <- b; (c, d)<-e; let f = 1; let g = 2 in h; i; }",
    "(do [(action a b) (action (tuple [c d]) e) (let (f 1)) (action (let [(g 2)] h)) (action i)])",
  ],
  [
    "fn(do, otherwise, namespace, void) => match(do) { | _ :: otherwise => otherwise }",
    "(lambda [do otherwise namespace void] (match do [([(list [_] otherwise)] [otherwise])]))",
  ],
  ["#{f : unit -> int32}()(k)(1)", "(call (foreign f (function unit int32) [()] k) [1])"],
  ["a\u00a0+\t/* * / */ b // c", "(a + b)"],
])("expression %s", (text, tree) => {
  expect(outline(expression(text))).toBe(tree);
});

test.each([
  ["a - b - c", "left"],
  ["a |. b |. c", "left"],
  ["a :: b :: c", "right"],
  ["a ^ b ^ c", "right"],
  ["a >> b >> c", "right"],
])("%s associates to the %s", (text, associativity) => {
  expect(expression(text).associativity).toBe(associativity);
});

test.each([
  ["a :: b :: c or [d] as e : t", "(annotated (as (or [(list [a b] c) (list [d])]) e) t)"],
  ["Some(0 or -1)", "(constructor Some [(or [0 -1])])"],
  ["{ a, b : int32, c = _ | rest }", "(record [(a a) (b (annotated b int32)) (c _)] rest)"],
  ["(k, size(@v)) :: M.all(@vs)", "(list [(tuple [k (folded v size)])] (folded vs M/all))"],
  ["() : ()", "(annotated () unit)"],
  [
    "f : (a -> b) -> List<List<a>>->m<a, b>",
    "(annotated f (function (function a b) (function (named List [(named List [a])]) (variable m [a b]))))",
  ],
  ["r : ({ | q }, { a : A.T | q })", "(annotated r (tuple [(record q) (record [(a A/T)] q)]))"],
])("pattern %s", (text, tree) => {
  expect(outline(definitionsOf(`fun f(${text}) = 0`)[0].parameters[0])).toBe(tree);
});

test.each([
  ["fun f() = 1;", "(function f [()] 1)"],
  ["let a : List<List<t>>= []", "(let a (named List [(named List [t])]) (list))"],
  ["fun f(x) with A<a>, M.B(b) = x", "(function f [(A a) (M/B b)] [x] x)"],
  ["let f : a with (A<a>, B<b>) = x", "(let f a [(A a) (B b)] x)"],
  [
    "fun f : a -> a\n  | A, x => x\n  | _, y when (p) => y",
    "(clauses f (function a a) [([A x] [x]) ([_ y] [(p y)])])",
  ],
  ["fold f | A => 1", "(fold f [([A] [1])])"],
  [
    "fold f : t -> { a : b } {\n  A => 1\n  B => 2\n}",
    "(fold f (function t (record [(a b)])) [([A] [1]) ([B] [2])])",
  ],
  ["unfold u(n) : C { , Now = n, @Next = n }", "(unfold u C [n] [(Now n) (Next corecursive n)])"],
  ["type Handle", "(data Handle)"],
  ["type T<a, b>= | A | B(a, b)", "(data T [a b] [A (B [a b])])"],
  ["type alias P<a> = (a, a)", "(alias P [a] (tuple [a a]))"],
  ["cotype C<a> = { Now : a, Next : C<a> }", "(cotype C [a] [(Now a) (Next (named C [a]))])"],
  ["trait T(a) with P<a> { one : a  fun `+` : a with Q<b>; }", "(trait T a [(P a)] [(one a) (+ a [(Q b)])])"],
  [
    "instance T(A) { fun `==`(a, b) = c; let d = e fun g | _ => h }",
    "(instance (T A) [(function == [a b] c) (let d e) (clauses g [([_] [h])])])",
  ],
  [
    "trait T<Option<a>> with T<a> { fun f(x) = x }",
    "(instance (T (named Option [a])) [(T a)] [(function f [x] x)])",
  ],
])("definition %s", (text, tree) => {
  expect(definitionsOf(`${text}\nlet next = 1`).map(outline)).toEqual([tree, "(let next 1)"]);
});

test("a kind's last arrow takes in a parenthesised result", () => {
  const arities = ({ parameters }) => parameters.map(arities);
  const [trait] = definitionsOf("trait T<f : (* -> *) -> (*->*)> { }");
  expect(arities(trait.parameterKind)).toEqual([[[]], []]);
});

test("`void` is a type and other small names are type variables", () => {
  const { parameter, result } = definitionsOf("let f : void -> voids = g")[0].annotation;
  expect([parameter.kind, result.kind]).toEqual(["named", "variable"]);
});

test("spans cover the source of each part", () => {
  const text = "module M { let x = (a + b) * -f(1).g >= c }";
  const slice = ({ span }) => text.slice(span.start, span.end);
  const { body } = parseText(text).module.definitions[0];
  const [product] = body.operands;
  expect([body, body.operators[0], product, ...product.operands].map(slice)).toEqual([
    "(a + b) * -f(1).g >= c",
    ">=",
    "(a + b) * -f(1).g",
    "a + b",
    "-f(1).g",
  ]);
});

test("doc comments go with the next definition", () => {
  const { module } = parseText(`/// Top
module M {
  /// One
  ///
  ///   two
  let a = 1
  /**
   * Three
   *   four
   */
  fun b() = 2
  //// rule
  /**/ /* plain */
  let c = 3
  trait T<a> { /** Five */ m : a }
}`);
  const [a, b, c, trait] = module.definitions;
  expect([module, a, b, c, trait.methods[0]].map(({ doc }) => doc)).toEqual([
    "Top",
    "One\n\n  two",
    "Three\n  four",
    null,
    "Five",
  ]);
});

describe("a module's header", () => {
  const text = `// module Not.This
module A.B(f, \`<>\`, T, U(), V(W, X), Tr(m, \`+\`),) {
  import C.D(g, T(A));
  /* import Nor.This(x) */
  import namespace E
  let s = "import F(x)"
}`;

  test("has exports and imports", () => {
    const { module, problems } = parseText(text);
    expect(problems).toEqual([]);
    expect(module.exports.map(({ name, members }) => [name.text, members?.map(outline)])).toEqual([
      ["f", undefined],
      ["<>", undefined],
      ["T", undefined],
      ["U", []],
      ["V", ["W", "X"]],
      ["Tr", ["m", "+"]],
    ]);
    expect(outline(module.imports)).toBe("[(C.D [g (T [A])]) E]");
  });

  test.each([text, "module M { let a = 1 import Late(x) import Bare }", "module M { let a = 1 }"])(
    "is scanned as it is parsed: %#",
    (source) => {
      const { module } = parseText(source);
      expect(scanHeader(source)).toEqual({
        name: module.name,
        imports: module.imports.map((each) => each.module),
      });
    },
  );

  test("may be missing", () => {
    expect(scanHeader("let a = 1")).toEqual({ name: null, imports: [] });
  });
});
