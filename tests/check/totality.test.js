import { check } from "./support.js";

const helpers = {
  Helpers: `
    trait Two<a> { one : a -> int32  two : a -> int32 }
    trait Three<a> with Two<a> { three : a -> int32 }
    trait Each<c> { each : c -> a -> int32 with Two<a> }
    fun by_one(x) = let go(y) = one(y) in go(x)
    fun by_parent(x) = three(x) + one(x)
    instance Two<List<a>> { fun one(xs) = sum(map(two, xs))  fun two(_) = 0 }
    instance Three<List<a>> { fun three(_) = 0 }
    instance Each<unit> { fun each(_, x) = one(x) }`,
};

const codesOf = (body) =>
  check(`import Helpers(Two, Three, Each, by_one, by_parent)\n type T = T\n${body}`, helpers).codes;

test.each([
  ["a sibling", "instance Two<T> { fun one(_) = 1  fun two(t) = one(t) }"],
  ["a sibling, through another module", "instance Two<T> { fun one(_) = 1  fun two(t) = by_one(t) }"],
  ["a sibling, through another instance", "instance Two<T> { fun one(t) = one([t])  fun two(_) = 2 }"],
  [
    "a sibling, through a method's own constraint",
    "instance Two<T> { fun one(_) = 1  fun two(t) = each((), t) }",
  ],
  [
    "itself on a parameter",
    "type Box<a> = Box(a)  instance Show<Box<a>> { fun show(Box(a)) = show([a]) }  let s = show(Box(Box(T)))",
  ],
  [
    "nothing, in a recursive derived instance",
    "type Rose = Rose(List<Rose>)  instance Show<T> { fun show(_) = show(Rose([])) }",
  ],
  [
    "itself on smaller values, through a derived instance",
    "type Box<a> = Box(a)  type R = E | R(Box<R>)  instance Show<Box<a>> { fun show(Box(a)) = show(a) }  let s = show(E)",
  ],
])("a method may reach %s", (_, body) => {
  expect(codesOf(body)).toEqual([]);
});

test.each([
  ["directly", "instance Two<T> { fun one(t) = one(t)  fun two(_) = 2 }"],
  ["through a sibling", "instance Two<T> { fun one(t) = two(t)  fun two(t) = one(t) }"],
  ["through a local let in another module", "instance Two<T> { fun one(t) = by_one(t)  fun two(_) = 2 }"],
  ["through another instance", "instance Two<T> { fun one(_) = 1  fun two(t) = one([t]) }"],
  ["through a parent", "instance Two<T> { fun one(_) = 1  fun two(t) = by_parent([t]) }"],
  ["through a method's own constraint", "instance Two<T> { fun one(t) = each((), t)  fun two(_) = 2 }"],
  [
    "through an unknown instance",
    "fun via(c, x) = each(c, x)  instance Two<T> { fun one(t) = via((), t)  fun two(_) = 2 }",
  ],
  ["through a plain value", "let n = one(T)  instance Two<T> { fun one(_) = n  fun two(_) = 2 }"],
  ["through a derived instance", "instance Show<T> { fun show(t) = show(Some((t, 1))) }"],
  ["through an operator", "instance Comparable<T> { fun `==`(a, b) = !(a != b) }"],
  ["through a comparison", "instance Ordered<T> { fun compare(a, b) = if a < b then LessThan else EqualTo }"],
  [
    "through a fold",
    "fold f | [] => 0 | x :: @r => one(x) + r  instance Two<T> { fun one(t) = f([t])  fun two(_) = 2 }",
  ],
  [
    "through do",
    `type M<a> = M(a)
     instance Functor<M> { fun map(f, M(a)) = M(f(a)) }
     instance Applicative<M> { let pure = M  fun ap(M(f), m) = map(f, m) }
     instance Monad<M> { fun bind(m, k) = do { a <- m; k(a) } }`,
  ],
  ...[
    ["a literal", "from_int32(_) = 0", "`*`(a, _) = a"],
    ["a power", "from_int32(_) = T", "`*`(a, _) = a ^ 2"],
  ].map(([name, ...methods]) => [
    `through ${name}`,
    `instance Numeric<T> { fun ${[...methods, "`+`(a, _) = a", "`-`(a, _) = a", "negate(a) = a", "from_int64(_) = T", "from_bignum(_) = T"].join("  fun ")} }`,
  ]),
])("a method may not reach itself %s", (_, body) => {
  expect(codesOf(body)).toEqual(["recursion"]);
});

test.each([
  ["type A = A(int32 -> A)", []],
  ["type A = A(List<{ next : IO<A> }>, Machine<unit, A>)", []],
  ["type Fn<a, b> = Fn(a -> b)  type A = A(Fn<int32, A>)", []],
  ["type Fn<a, b> = Fn(a -> b)  type A = A(Fn<A, int32>)", ["negative-type"]],
  ["type A = A((A -> int32) -> int32)", ["negative-type"]],
  ["type A = A(B -> int32)  type B = B(A)", ["negative-type"]],
  ["type alias F = A -> int32  type A = A(F)", ["negative-type"]],
  ["type Fix<f> = Fix(f<Fix<f>>)", ["negative-type"]],
  ["type A = A(Machine<A, unit>)", ["negative-type"]],
  ["type R<r> = R({ | r } -> int32)  type A = A(R<{ a : A }>)", ["negative-type"]],
  ["type A<a> = A(B<a>, B<A<a>>)  type B<b> = B(b -> int32)", ["negative-type"]],
  ["cotype A = { Feed : A -> int32 }", ["negative-type"]],
])("%s gives %j", (body, codes) => {
  expect(check(body).codes).toEqual(codes);
});

test("a parameter is known to be left of an arrow in another module", () => {
  const others = {
    Other: "module Other(Test) { type Test<a> = Test(Hidden<a>)  type Hidden<a> = Hidden(a -> bool) }",
  };
  expect(check("import Other(Test)\n type A = A(Test<A>)", others).codes).toEqual(["negative-type"]);
});

describe("a method that is handed a dictionary of its own trait", () => {
  const trait = "trait Meet<a> { meet : a -> b -> int32 with Meet<b>  size : a -> int32 }";
  const codesWith = (body, rest = "") =>
    check(`${trait} ${rest} instance Meet<bool> { fun meet(x, y) = ${body}  fun size(_) = 1 }`).codes;

  test("may not hand it to itself", () => {
    expect(codesWith("meet(y, y)")).toEqual(["recursion"]);
    expect(codesWith("mirror(y)", "fun mirror(z) = meet(z, z)")).toEqual(["recursion"]);
  });

  test("may pass it on to the instance of a part", () => {
    const box =
      "type Box<a> = Box(a)  instance Meet<Box<a>> { fun meet(Box(a), y) = meet(a, y)  fun size(_) = 1 }";
    expect(codesWith("size(y)", box)).toEqual([]);
  });

  test("may call its other methods", () => {
    expect(codesWith("size(y) + size(x)")).toEqual([]);
  });
});
