import { repeat } from "../support/values.js";
import { check, checkModules } from "./support.js";

test.each([
  [
    "chained lets, each generalised",
    `let last = let a0 = 1; ${repeat(5000, (i) => `a${i + 1} = a${i} + 1`, ";")} in a5000`,
    "a with Numeric<a>",
  ],
  [
    "chained operators",
    `fun last(x : nat) = (x${" |.identity".repeat(5000)}) ${":: x ".repeat(5000)} :: []`,
    "nat -> List<nat>",
  ],
  [
    "statements",
    `let last = do { ${repeat(2000, (i) => `x${i} <- pure(${i}); println(x${i});`)} }`,
    "IO<unit>",
  ],
  [
    "definitions in reverse order",
    `let last = f0\n${repeat(4000, (i) => `let f${i} = f${i + 1}`)}\nlet f4000 = true`,
    "bool",
  ],
  [
    "functions that call the one before twice",
    `fun f0(x) = x + 1\n${repeat(40, (i) => `fun f${i + 1}(x) = f${i}(f${i}(x))`)}\nlet last = f40`,
    "a -> a with Numeric<a>",
  ],
  [
    "a chain of derived instances",
    `${repeat(2000, (i) => `type T${i}<a> = C${i}(T${i + 1}<a>)`)}\ntype T2000<a> = End(a)\nfun last(t) = show(C0(t))`,
    "T1<a> -> string with Show<a>",
  ],
  [
    "a chain of inferred contexts",
    `${repeat(1000, (i) => `type T${i}<a> = C${i}(T${i + 1}<a>)  instance Show<T${i}<a>> { fun show(C${i}(t)) = show(t) }`)}
     type T1000<a> = End(a)  instance Show<T1000<a>> { fun show(End(a)) = show(a == a) }  fun last(t) = show(C0(t))`,
    "T1<a> -> string with Comparable<a>",
  ],
  [
    "aliases inside aliases",
    `type alias L<a> = List<a>  fun last(x : ${"L<".repeat(40)}a${">".repeat(40)}) = ()`,
    `${"L<".repeat(40)}a${">".repeat(40)} -> unit`,
  ],
])("%s", (_, body, type) => {
  const { types, codes } = check(body);
  expect(codes).toEqual([]);
  expect(types.last).toBe(type);
});

test.each([
  ["functions", `fun f0(x) = (x, x)\n${repeat(30, (i) => `fun f${i + 1}(x) = f${i}(f${i}(x))`)}`],
  [
    "local functions",
    `let n = let f0(x) = (x, x); ${repeat(30, (i) => `f${i + 1}(x) = f${i}(f${i}(x))`, ";")} in 1`,
  ],
  [
    "shared variables",
    `fun f(a0) = let ${repeat(60, (i) => `(a${i + 1}, _) = ((a${i}, a${i}), 1)`, ";")} in a60`,
  ],
  ["aliases", `type alias A0<a> = (a, a)\n${repeat(30, (i) => `type alias A${i + 1}<a> = A${i}<A${i}<a>>`)}`],
  [
    "an instance's head",
    `type alias P<a> = (a, a)  instance Show<${"P<".repeat(40)}a${">".repeat(40)}> { fun show(_) = "" }`,
  ],
])("a type that doubles through %s gets one limit error", (_, body) => {
  expect(check(body).codes).toEqual(["limit"]);
});

test("an instance is found at the end of a long chain of modules", () => {
  const texts = { M0: `module M0 { instance Show<bool> { fun show(_) = "" }  let v0 = true }` };
  for (let i = 1; i < 1000; i++)
    texts[`M${i}`] = `module M${i} { import M${i - 1}(v${i - 1})  let v${i} = show(v${i - 1}) == "" }`;
  const { results, diagnostics } = checkModules(texts);
  expect(diagnostics).toEqual([]);
  const [shown] = results.get("M999").typed.definitions[0].body.operands;
  expect(shown.callee.dictionaries[0].evidence.id).toBe("M0/Show<bool>");
});

test("the names of a missing module give no errors, and leave the module incomplete", () => {
  const { codes, interface: result } = check(`import Gone(f, T)  import namespace Lost
    fun g(x : T) = match(f(x)) { | Made(y) => show(y) +++ Lost.text }`);
  expect(codes).toEqual([]);
  expect(result.isComplete).toBe(false);
});
