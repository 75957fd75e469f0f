import { formatSource } from "../../compiler/format/format.ts";
import { format } from "./support.js";

const inModule = (lines) => `module M {\n${lines.map((line) => line && `  ${line}`).join("\n")}\n}\n`;
const long = (letter, length = 30) => letter.repeat(length);
const [a, b, c, d] = ["a", "b", "c", "d"].map((letter) => long(letter));

// prettier-ignore
const samples = [
  ["spacing", "fun f ( x:int32 ,y ):List< a >with( Show<a>,Ordered(a), )=x+y*-2;", ["fun f(x : int32, y) : List<a> with (Show<a>, Ordered(a)) = x + y * -2"]],
  ["spellings and parentheses", "let x = ((0xFF_ff)+1_000, 1e3F, '\\x41', \"\\u{1F600}\")", ["let x = ((0xFF_ff) + 1_000, 1e3F, '\\x41', \"\\u{1F600}\")"]],
  ["tokens that must not touch", "let x = (- -y, A .b, A.b, c.Next .Now, y<-1, f>>g, y>=1)", ["let x = (- -y, A .b, A.b, c.Next.Now, y < -1, f >> g, y >= 1)"]],
  ["powers", "let x = r ^ 2 + (a+b)^n", ["let x = r^2 + (a + b) ^ n"]],
  ["updates, sections and holes", "let x = (r { a=1,b=_ }, _ .a .b, { a=1|r })", ["let x = (r{ a = 1, b = _ }, _.a.b, { a = 1 | r })"]],
  ["foreign calls", "let x = #{ f:a->b }( 1 )( k )", ["let x = #{f : a -> b}(1)(k)"]],
  ["types", "type alias R<r>={|r}\ntype T=|A(a,)|B\ncotype C={,A:a,B:C}\ntrait F<f:*->*>{m:f<a>->List<List<a>>;}", ["type alias R<r> = { | r }", "type T = A(a) | B", "cotype C = { A : a, B : C }", "trait F<f : * -> *> { m : f<a> -> List<List<a>> }"]],
  ["patterns", "fun f(( x::_ )as l,{a,b=- 1|_},[ A or B ]) = 1", ["fun f((x :: _) as l, { a, b = -1 | _ }, [A or B]) = 1"]],
  ["clauses laid out by column", "fun f(x) = match(x) {\n (a, b) =>\n   1\n _ => 2 }", ["fun f(x) =", "  match(x) {", "    | (a, b) =>", "        1", "    | _ => 2", "  }"]],
  ["a block on one line", "fun f(x) = match(x){|A=>1|B=>2}", ["fun f(x) = match(x) { | A => 1 | B => 2 }"]],
  ["clause form and guards", "fun f : a | x when (p) => 1 otherwise => 2 | y when (q) => 3 | _ otherwise => 4", ["fun f : a", "  | x", "      when (p) => 1", "      otherwise => 2", "  | y when (q) => 3", "  | _ otherwise => 4"]],
  ["do", "fun f() = do{x<-a;y=1;let z=2;\n\n\ng(x);}", ["fun f() = do {", "  x <- a;", "  y = 1;", "  let z = 2;", "", "  g(x);", "}"]],
  ["let", "let x = let a=1;\nb=2; in a", ["let x =", "  let a = 1;", "      b = 2", "  in a"]],
  ["a chain of lets", "let x = let a=1 in\nlet b=2 in a", ["let x =", "  let a = 1 in", "  let b = 2 in", "  a"]],
  ["else if", `let x = if p then ${a} else if q then ${b} else ${c}`, ["let x =", `  if p then ${a}`, `  else if q then ${b}`, `  else ${c}`]],
  ["then on its own line", "let x = if p\nthen 1 else 2", ["let x =", "  if p", "    then 1", "    else 2"]],
  ["else follows then down", "let x = if p then\n1 else 2", ["let x =", "  if p then", "    1", "  else", "    2"]],
  ["a pipeline", "let x = xs|. map(f)\n|.sum |. (fn(n) => n)", ["let x =", "  xs", "    |.map(f)", "    |.sum", "    |. (fn(n) => n)"]],
  ["one step on a name", `let x = xs |.map(fn(y) => g(${a}, ${b}, ${c.slice(9)}))`, ["let x =", "  xs |.map(fn(y) =>", `    g(${a}, ${b}, ${c.slice(9)})`, "  )"]],
  ["a long sum", `let x = ${a} + ${b} * 2 + ${c} + ${d}`, ["let x =", `  ${a} + ${b} * 2`, `    + ${c} + ${d}`]],
  ["a long list", `let x = [f(${a}), ${b}, ${c}, ${d},]`, ["let x =", `  [ f(${a})`, `  , ${b}`, `  , ${c}`, `  , ${d}`, "  ]"]],
  ["rows of numbers", "let x =\n[1,2,\n3,-4]", ["let x =", "  [ 1, 2", "  , 3, -4", "  ]"]],
  ["a record that hangs", "let x = {\na=1,b=2}", ["let x = {", "  a = 1,", "  b = 2", "}"]],
  ["a record that starts its line", "let x = {a=1,\nb=2|r}", ["let x =", "  { a = 1", "  , b = 2", "  | r", "  }"]],
  ["arguments that fit one line", `let x = function(${a}, ${b}, ${c})`, ["let x =", "  function(", `    ${a}, ${b}, ${c}`, "  )"]],
  ["a function as the last argument", `let x = map(${a}, fn(y) => g(${b}, ${c}))`, ["let x =", `  map(${a}, fn(y) =>`, `    g(${b}, ${c})`, "  )"]],
  ["long parameters", `fun f(${a}, ${b}, ${c}, ${d}) : t = 1`, ["fun f(", `  ${a},`, `  ${b},`, `  ${c},`, `  ${d}`, ") : t = 1"]],
  ["constructors", "type T =\nA | B", ["type T", "  = A", "  | B"]],
  ["unfold", "unfold u(n) : C { A = n,\n@B = n }", ["unfold u(n) : C {", "  , A = n", "  , @B = n", "}"]],
  ["instances", "instance S<T> { fun f(x) = 1; let g = 2 }", ["instance S<T> {", "  fun f(x) = 1", "  let g = 2", "}"]],
  ["blank lines", "import A(a)\nlet x = 1\nlet y = 2\n\n\n\nlet z = 3\nlet w =\n4", ["import A(a)", "", "let x = 1", "let y = 2", "", "let z = 3", "", "let w =", "  4"]],
  ["comments on items", "let x = [a, // first\n// above\nf(b) // last\n// below\n]", ["let x =", "  [ a // first", "  // above", "  , f(b) // last", "  // below", "  ]"]],
  ["comments after operators", "let x = p || // why p\nq // why q", ["let x =", "  p // why p", "    || q // why q"]],
  ["comments on constructors", "type T =\n/// one\n| A\n/// two\n| B // b", ["type T", "  /// one", "  = A", "  /// two", "  | B // b"]],
  ["comments within a line", "let x = f(/* a */1,2/* b */)", ["let x = f(/* a */ 1, 2 /* b */)"]],
  ["a comment inside the end of a definition", "type T\n  = A\n  // | B\n/// x\nlet x =\n  1\n  // one\n\n  // more\n", ["type T", "  = A", "  // | B", "", "/// x", "let x =", "  1", "  // one", "", "  // more"]],
  ["a comment just below a definition", "let x =\n1\n// of x\n\nlet y =\n2\n// of z\nlet z = 3\n  /// of w\nlet w = 4", ["let x =", "  1", "// of x", "", "let y =", "  2", "", "// of z", "let z = 3", "/// of w", "let w = 4"]],
  ["a comment inside the end of a clause", "let x = match(y) {\n A =>\n  1\n  // of A\n // of B\n B => 2 // two\n        // more\n}", ["let x =", "  match(y) {", "    | A =>", "        1", "        // of A", "    // of B", "    | B => 2 // two", "        // more", "  }"]],
  ["a constructor's record", "type T = A({\na:t})", ["type T", "  = A({", "      a : t", "    })"]],
  ["long constraints", `fun f(x) with (A<${a}>, B<${b}>, C<${c}>) = 1`, ["fun f(x)", "    with (", `      A<${a}>,`, `      B<${b}>,`, `      C<${c}>`, "    ) = 1"]],
  ["bindings below let", "let x = let\n// first\na=1;b=2 in\na", ["let x =", "  let", "    // first", "    a = 1;", "    b = 2", "  in", "    a"]],
  ["else after a do", "let x = if p then do {\na }\nelse do {\nb }", ["let x =", "  if p then do {", "    a", "  } else do {", "    b", "  }"]],
  ["an alias's record", "type alias R = {a:t,\nb:List<{\nc:t}>}", ["type alias R =", "  { a : t", "  , b : List<{", "      c : t", "    }>", "  }"]],
  ["long type arguments", `type alias M = Map<(${a}, ${b}), Result<${c}, ${d}>>`, ["type alias M =", "  Map<", `    (${a}, ${b}),`, `    Result<${c}, ${d}>`, "  >"]],
  ["a long list pattern", `fun f | ${a} :: ${b} :: ${c} :: ${d} => 1`, ["fun f", `  | ${a} :: ${b}`, `      :: ${c} :: ${d} => 1`]],
  ["a comment with a margin", "/**\n      * Doc.\n  */\nlet x = 1\n\n// end", ["/**", " * Doc.", " */", "let x = 1", "", "// end"]],
];

test.each(samples)("%s", (_, source, lines) => {
  expect(format(`module M {\n${source}\n}`)).toBe(inModule(lines));
});

test("the insides of strings and drawings stay as they are", () => {
  const text = 'module M {\n  /* (\\-/)\n (:O O:) */\n  let x = f("a  \n\n\n b")\n}\n';
  expect(format(text)).toBe(text);
});

test("comments outside the module are kept", () => {
  expect(format("// a\n\n\n/// b\nmodule M{} // c\n\n// d")).toBe(
    "// a\n\n/// b\nmodule M {} // c\n\n// d\n",
  );
});

test.each(["\r\n", "\r"])("the byte-order mark and the line end %j are kept", (end) => {
  expect(format(`\ufeffmodule M {${end}let x="a${end}b"}`)).toBe(
    `\ufeffmodule M {${end}  let x =${end}    "a${end}b"${end}}${end}`,
  );
});

test("a syntax error gives problems and no text", () => {
  const { text, problems } = formatSource({ path: "M.coal", text: "module M { let x = }" });
  expect([text, problems.map(({ code }) => code)]).toEqual([null, ["syntax"]]);
});
