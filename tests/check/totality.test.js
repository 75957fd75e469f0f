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

describe("a derived method that comes back through a written instance", () => {
  const library = {
    Library: `
      trait Samples<a> { samples : a }
      trait Visit<a> { visit : (a -> string) -> string }
      trait Name<a> { name : a -> string }
      trait Cost<a> with Show<a> { cost : a -> int32 }
      type Tag<a> = Tag
      type Box<a> = Box(a)
      instance Show<Box<a>> { fun show(Box(a)) = name(a) +++ show(a) }`,
  };
  const codesFor = (...lines) =>
    check(`import Library(Samples, Visit, Name, Cost, Tag, Box)\n${lines.join("\n")}`, library).codes;
  const doc = "type Doc = Doc(Tag<Doc>)  let text = show(Doc(Tag))";
  const tree = "type Tree<a> = Node(Tag<Tree<a>>)  let text = show(Node(Tag) : Tree<bool>)";
  const showTag = (body) => `instance Show<Tag<a>> { fun show(_) = ${body} }`;
  const docs = "instance Samples<List<Doc>> { let samples = [Doc(Tag)] }";
  const likeSamples = showTag("show(samples : List<a>)");

  test.each([
    ["inside another type", doc, docs, likeSamples],
    [
      "inside a tuple",
      doc,
      "instance Samples<(Doc, bool)> { let samples = (Doc(Tag), true) }",
      showTag("show(samples : (a, bool))"),
    ],
    [
      "through a generic instance",
      doc,
      docs,
      "instance Samples<Option<a>> { let samples = Some(samples) }",
      showTag("show(samples : Option<List<a>>)"),
    ],
    [
      "through a callback",
      doc,
      "instance Visit<List<Doc>> { fun visit(k) = k([Doc(Tag)]) }",
      showTag("visit(fn(xs : List<a>) => show(xs))"),
    ],
    [
      "from a constraint that overlap keeps open",
      tree,
      "instance Samples<Tree<a>> { let samples = Node(Tag) }  instance Samples<Tree<int32>> { let samples = Node(Tag) }",
      showTag("show(samples : a)"),
    ],
    [
      "by building one, under a constraint that overlap keeps open",
      "type Tree<a> = Node(Tag<a>)  let text = show(Node(Tag) : Tree<bool>)",
      'instance Show<Tree<int32>> { fun show(_) = "" }',
      showTag("show(Node(Tag) : Tree<a>)"),
    ],
    [
      "through a parent",
      doc,
      docs,
      "instance Cost<Doc> { fun cost(_) = 1 }",
      showTag("show(map(fn(x : a) => (cost(x), show(x)), samples : List<a>))"),
    ],
    [
      "by way of a second derived type",
      "type Doc = Doc(Part<Doc>)  type Part<a> = Part(Tag<a>)  let text = show(Doc(Part(Tag)))",
      "instance Samples<List<Doc>> { let samples = [Doc(Part(Tag))] }",
      likeSamples,
    ],
    [
      "in ==",
      "type Doc = Doc(Tag<Doc>)  let same = Doc(Tag) == Doc(Tag)",
      docs,
      "instance Comparable<Tag<a>> { fun `==`(_, _) = (samples : List<a>) == samples }",
    ],
  ])("may not get a new value %s", (_, ...lines) => {
    expect(codesFor(...lines)).toEqual(["recursion"]);
  });

  test.each([
    [
      "calls a method that only takes values",
      'type Doc = End | Doc(Box<Doc>)  instance Name<Doc> { fun name(_) = "doc" }  let text = show(End)',
    ],
    [
      "makes values and does not come back",
      "type Doc = Doc(Tag<Doc>, List<Doc>)  let text = show(Doc(Tag, []))",
      "instance Samples<List<Doc>> { let samples = [Doc(Tag, [])] }",
      showTag("show(map(fn(_) => true, samples : List<a>))"),
    ],
    [
      "gets values from an instance that does not know the type",
      doc,
      "instance Samples<List<a>> { let samples = [] }  instance Samples<List<bool>> { let samples = [true] }",
      likeSamples,
    ],
    [
      "comes back through a parent",
      "type Doc = End | Doc(Jar<Doc>)  type Jar<a> = Jar(a)  let text = show(End)",
      "instance Cost<Doc> { fun cost(_) = 1 }  instance Show<Jar<a>> { fun show(Jar(a)) = show((cost(a), show(a))) }",
    ],
    [
      "is one of two that overlap keeps open",
      "type Tree<a> = Leaf | Node(Wood<a>)  type Wood<a> = Wood(List<Tree<a>>)  let text = show(Leaf : Tree<bool>)",
      'instance Show<Tree<int32>> { fun show(_) = "" }',
    ],
    [
      "is a standard container's, at a growing type",
      "import Map(Map)  import Set(Set)",
      "type Nest<a> = Flat(a) | Deep(Map<Nest<a>, Set<Nest<(a, a)>>>)  let same = Flat(1) < Flat(2)",
    ],
  ])("ends if it %s", (_, ...lines) => {
    expect(codesFor(...lines)).toEqual([]);
  });
});

test("an inherited method may not be its own parent's", () => {
  const body = `
    trait Base<a> { base : a -> int32 }
    trait Child<a> with Base<a> { child : a -> int32 }
    instance Base<a> with Child<a> { fun base(x) = base(x) }
    instance Child<bool> { fun child(_) = 1 }`;
  expect(check(body).codes).toEqual(["recursion"]);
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
