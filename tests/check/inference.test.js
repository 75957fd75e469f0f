import { showTerm } from "../../compiler/check/terms/print.ts";
import { check, checkStandard, render, standardNames } from "./support.js";

/** Each line `// name : type` states what has to be inferred. */
function expectTypes(body, others) {
  const { types, diagnostics } = check(body, others);
  expect(render(diagnostics)).toBe("");
  const stated = [...body.matchAll(/\/\/ (\w+) : (.*)/g)].map(([, name, type]) => [name, type]);
  expect(stated).not.toEqual([]);
  expect(stated.map(([name]) => [name, types[name]])).toEqual(stated);
}

test.each(standardNames)("the standard module %s has no errors or warnings", (name) => {
  expect(render(checkStandard(`coal:${name}`).diagnostics)).toBe("");
});

test("functions and lets generalise, constraints included", () => {
  expectTypes(`
    // answer : a with Numeric<a>
    let answer = 42
    // twice : (a -> a) -> a -> a
    fun twice(f, x) = f(f(x))
    // pair : (int32, string)
    let pair = let same = fn(x) => x in (same(3 : int32), same("three"))
    // both : (int64, double)
    let both = let double_it(x) = x + x; one = 1 in (double_it(one) : int64, double_it(one) : double)
    // outer : a -> (a, nat) with Numeric<a>
    fun outer(x) = let add(y) = (x + 1, y + 1) in add(Zero)
    // named : t -> t -> t with Ordered<t>
    fun named(x : t, y : t) with (Ordered<t>) = if x < y then x else y
    // root : a -> a with Floating<a>
    fun root(x) = sqrt(x + 1) / 2
    // early : unit -> bool
    fun early() = late()
    fun late() = true
  `);
});

test("a decimal is a double unless it has to be a float, and is never generalised", () => {
  expectTypes(`
    // half : double -> double
    fun half(x) = x * 0.5
    // single : float -> float
    fun single(x : float) = let k = 0.5 in x * k
    // mixed : List<double>
    let mixed = [1, 2.5]
    // suffixed : float
    let suffixed = 1 + 2.5f
  `);
});

test("an ambiguous variable becomes int32, double or unit", () => {
  const { typed, diagnostics } = check(`
    let a = show(1)
    let b = show(sqrt(4))
    let c = show(None)
    fun d(x) = let label = show([]) in (label, x)
  `);
  expect(diagnostics).toEqual([]);
  const text = (index) =>
    JSON.stringify(typed.definitions[index].body, (key, value) =>
      key === "parent" || typeof value === "bigint" ? undefined : value,
    );
  expect(text(0)).toContain("Show<int32>");
  expect(text(1)).toContain("Show<double>");
  expect(text(2)).toContain("Show<unit>");
  expect(text(3)).toContain("Show<unit>");
});

test("operators", () => {
  expectTypes(`
    // raised : a -> a with Numeric<a>
    fun raised(x) = x ^ 2 ^ 3
    // rest : a -> a -> a with (Divisible<a>, Modulo<a>)
    fun rest(x, y) = x / y % y
    // forward : (a -> b) -> (b -> c) -> (c -> d) -> a -> d
    fun forward(f, g, h) = f >> g >> h
    // backward : (a -> b) -> (c -> a) -> c -> b
    fun backward(f, g) = f << g
    // joined : a -> List<a> -> List<a>
    fun joined(x, xs) = x :: xs ++ x :: xs
    fun three(a : int32, b : string, c : bool) = c
    // first : bool
    let first = 1 $.three("b", true)
    // second : bool -> bool
    let second = three("b") .$ 1
    // third : bool
    let third = three(true) .$ "b" .$ 1 |.not
    // fourth : bool
    let fourth = three .| 1 .| "b" .| true
  `);
});

test("rows", () => {
  expectTypes(`
    // area : { h : a, w : a | r } -> a with Numeric<a>
    fun area(r) = r.w * r.h
    // tagged : { | r } -> { tag : string | r }
    fun tagged(r) = { tag = "t" | r }
    // swap : { x : a, y : b | r } -> { x : b, y : a | r }
    fun swap({ x, y | rest }) = { x = y, y = x | rest }
    // closed : { n : int32 } -> int32
    fun closed({ n : int32 }) = n
    type alias Named<r> = { name : string | r }
    // greet : Named<r> -> string
    fun greet(p : Named<r>) = p.name
    // aged : Named<{ age : nat }> -> string
    fun aged(p : Named<{ age : nat }>) = greet(p) +++ show(p.age)
    type Wrap<r> = Wrap({ id : int32 | r })
    // unwrap : Wrap<r> -> { | r }
    fun unwrap(Wrap({ id = _ | rest }) : Wrap<r>) = rest
    // described : { name : string | r } -> string with Show<{ name : string | r }>
    fun described(p) = p.name +++ show(p)
    // text : string
    let text = described({ name = "n", more = unwrap(Wrap({ id = 1, z = true })) })
  `);
});

test("aliases keep their names, and may be partial where they only pass arguments on", () => {
  expectTypes(
    `
    import Shapes(Point, origin)
    type alias Pair<a> = (a, a)
    type alias Phantom<a> = int32
    type alias Step<s, a> = s -> (a, s)
    type Either<e, a> = Left(e) | Right(a)
    type alias Parsed<a> = Either<string, a>
    type alias Same = Either<bool>
    instance Functor<Parsed> { fun map(f, e) = match(e) { | Left(m) => Left(m) | Right(a) => Right(f(a)) } }
    // flip : Pair<a> -> Pair<a>
    fun flip((a, b) : Pair<a>) : Pair<a> = (b, a)
    // ghost : Phantom<string> -> int32
    fun ghost(n : Phantom<string>) : Phantom<a> = n
    // tick : Step<nat, bool>
    let tick : Step<nat, bool> = fn(n) => (n == 0, n + 1)
    // ticked : (bool, nat)
    let ticked = tick(1)
    // mapped : Either<string, bool>
    let mapped = map(not, Left("no"))
    // same : Either<bool, char>
    let same : Same<char> = Right('c')
    // x : double
    let x = (origin : Point).x
  `,
    {
      Shapes:
        "module Shapes(Point, origin) { type alias Length = double  type alias Point = { x : double }  let origin = { x = 0.0 } }",
    },
  );
});

test("folds", () => {
  expectTypes(`
    type Tree<a> = Leaf | Node(a, Tree<a>, Tree<a>)
    type Rose<a> = Rose(a, List<Rose<a>>)
    type Nest<a> = Flat | Nest(a, Nest<(a, a)>)
    // total : Tree<a> -> a with Numeric<a>
    fold total | Leaf => 0 | Node(x, @l, total(@r)) => x + l + r
    // rose : Rose<a> -> a with Numeric<a>
    fold rose | Rose(x, roses(@n)) => x + n
    // roses : List<Rose<a>> -> a with Numeric<a>
    fold roses | [] => 0 | rose(@x) :: @xs => x + xs
    // text : Rose<a> -> string with Show<a>
    fold text : Rose<a> -> string with Show<a> | Rose(x, texts(@rest)) => show(x) +++ rest
    // texts : List<Rose<a>> -> string with Show<a>
    fold texts | [] => "" | text(@x) :: @xs => x +++ xs
    // layers : Nest<a> -> string with Show<a>
    fold layers : Nest<a> -> string with Show<a> | Flat => "" | Nest(x, layers(@rest)) => show(x) +++ rest
    // onto : List<a> -> List<a> -> List<a>
    fun onto(xs, ys) = fold(xs, ys) { | [] => fn(acc) => acc | x :: (@go as whole) => fn(acc) => go(x :: acc) }
  `);
});

test("a fold has no constraint on a variable that only its partner's type has", () => {
  expectTypes(`
    type Tree = Node(List<Tree>)
    // is_big : Tree -> bool
    fold is_big | Node(size(@n)) => n > 2
    // size : List<Tree> -> a with (Numeric<a>, Ordered<a>)
    fold size | [] => 0 | is_big(@big) :: @rest => if big then rest + 1 else rest
  `);
});

test("folds that are inferred together each pass their own dictionaries", () => {
  const { typed } = check(`
    type Rose<a> = Rose(a, List<Rose<a>>)
    fold rose | Rose(x, roses(@n)) => x + n
    fold roses | [] => 0 | rose(@x) :: @xs => x + xs
  `);
  const [rose, roses] = typed.definitions;
  const passed = (pattern) => pattern.fold.dictionaries[0].evidence.parameter;
  expect(rose.dictionaryParameters[0]).not.toBe(roses.dictionaryParameters[0]);
  expect(passed(rose.body.clauses[0].patterns[0].arguments[1])).toBe(rose.dictionaryParameters[0]);
  expect(passed(roses.body.clauses[1].patterns[0].items[0])).toBe(roses.dictionaryParameters[0]);
});

test("codata", () => {
  expectTypes(`
    cotype Flow<a> = { Head : a, Tail : Flow<a> }
    cotype Tree = { Head : string, Kids : List<Option<Tree>>, Reset : int32 -> Tree }
    // from : a -> Flow<a> with Numeric<a>
    unfold from(n) { Head = n, @Tail = n + 1 }
    // tree : int32 -> Tree
    unfold tree(n : int32) : Tree { Head = "", @Kids = [Some(n), None], @Reset = () }
    // second : Flow<a> -> a
    fun second(s) = s.Tail.Head
    // late : Flow<a> -> (a, Flow<a>)
    fun late(s) = let h = s.Head in (h, s.Tail)
    // heads : List<string>
    let heads = map(fn(t) => t.Head, [tree(1)])
  `);
});

test("monad transformers, with every context inferred", () => {
  expectTypes(`
    import Coal.Monad(and_then)
    type Identity<a> = Identity(a)
    instance Monad<Identity> { fun bind(Identity(a), k) = k(a) }
    instance Applicative<Identity> { let pure = Identity  fun ap(f, x) = f |.and_then(fn(g) => map(g, x)) }
    instance Functor<Identity> { fun map(f, Identity(a)) = Identity(f(a)) }

    type StateT<s, m, a> = StateT(s -> m<(a, s)>)
    fun run(StateT(f), s) = f(s)
    fun ap_by_bind(mf, mx) = do { f <- mf; x <- mx; pure(f(x)) }
    instance Functor<StateT<s, m>> {
      fun map(f : a -> b, st : StateT<s, m, a>) : StateT<s, m, b> with (Functor<m>) =
        StateT(fn(s) => map(fn((a, t)) => (f(a), t), run(st, s)))
    }
    instance Applicative<StateT<s, m>> {
      fun pure(a) = StateT(fn(s) => pure((a, s)))
      fun ap(f, x) = ap_by_bind(f, x)
    }
    instance Monad<StateT<s, m>> with Applicative<StateT<s, m>> {
      fun bind(st, k) = StateT(fn(s) => do { (a, t) <- run(st, s); run(k(a), t) })
    }
    trait Lift<t> { lift : m<a> -> t<m, a> with Monad<m> }
    instance Lift<StateT<s>> { fun lift(m) = StateT(fn(s) => map(fn(a) => (a, s), m)) }

    type alias State<s, a> = StateT<s, Identity, a>
    // get : StateT<a, b, a> with Applicative<b>
    let get = StateT(fn(s) => pure((s, s)))
    fun put(s) = StateT(fn(_) => pure(((), s)))
    // bump : StateT<a, b, a> with (Numeric<a>, Monad<b>)
    let bump = do { n <- get; put(n + 1); pure(n) }
    // counted : State<int32, int32>
    let counted : State<int32, int32> = do { bump; bump }
    // noisy : IO<(unit, nat)>
    let noisy = run(do { n <- bump; lift(println(n)) }, Zero)
  `);
});

test("an instance and a helper that need each other", () => {
  expectTypes(`
    type Log<w, a> = Log(w, a)
    trait Empty<w> with Semigroup<w> { empty : w }
    // apply : Log<a, b -> c> -> Log<a, b> -> Log<a, c> with Empty<a>
    fun apply(Log(_, _) as f, x) = do { g <- f; map(g, x) }
    instance Applicative<Log<w>> { fun pure(a) = Log(empty, a)  fun ap(f, x) = apply(f, x) }
    instance Monad<Log<w>> { fun bind(Log(u, a), k) = let Log(v, b) = k(a) in Log(u <> v, b) }
    instance Functor<Log<w>> { fun map(f, Log(w, a)) = Log(w, f(a)) }
  `);
});

test("parser combinators", () => {
  expectTypes(`
    import String(to_list, from_list)
    import Char(is_digit)
    type Parser<a> = Parser({ run : List<char> -> Result<(a, List<char>), string> })
    fun parse(Parser({ run }), input) = run(input)
    trait Alternative<f> with (Applicative<f>) { fun none : f<a>; fun or_else : f<a> -> f<a> -> f<a>; }
    instance Functor<Parser> { fun map(f, p) = bind(p, f >> pure) }
    instance Applicative<Parser> {
      fun pure(a) = Parser({ run = fn(s) => Ok((a, s)) })
      fun ap(f, p) = do { g <- f; map(g, p) }
    }
    instance Monad<Parser> {
      fun bind(p, k) = Parser({ run = fn(s) => match(parse(p, s)) { | Ok((a, t)) => parse(k(a), t) | Err(e) => Err(e) } })
    }
    instance Alternative<Parser> {
      let none = Parser({ run = fn(_) => Err("none") })
      fun or_else(q, p) = Parser({ run = fn(s) => match(parse(p, s)) { | Err(_) => parse(q, s) | ok => ok } })
    }
    // satisfy : (char -> bool) -> Parser<char>
    fun satisfy(test) = Parser({ run = match { | c :: cs when (test(c)) => Ok((c, cs)) | _ => Err("unexpected") } })
    // many : nat -> f<a> -> f<List<a>> with Alternative<f>
    fun many(fuel, p) = fold(fuel) { | Zero => pure([]) | Succ(@more) => ap(map(fn(x, xs) => x :: xs, p), more) |.or_else(pure([])) }
    // choice : List<f<a>> -> f<a> with Alternative<f>
    let choice = reduce(or_else, none)
    // digits : Parser<string>
    let digits = many(9, satisfy(is_digit)) |.map(from_list)
  `);
});

test("a constraint stays open while a more specific head could match", () => {
  expectTypes(`
    trait Kind<a> { kind : a -> string }
    instance Kind<List<a>> { fun kind(_) = "list" }
    instance Kind<List<char>> { fun kind(_) = "text" }
    instance Kind<(a, a)> { fun kind(_) = "same" }
    instance Kind<(a, b)> { fun kind(_) = "pair" }
    instance Kind<a -> b> { fun kind(_) = "function" }
    // wrapped : a -> string with Kind<List<a>>
    fun wrapped(x) = kind([x])
    // nested : a -> string
    fun nested(x) = kind([[x]]) +++ kind((x, x)) +++ kind(fn(_) => x)
    // mixed : a -> string with Kind<(a, bool)>
    fun mixed(x) = kind((x, true))
    trait Loud<a> { loud : a -> string }
    instance Loud<a> with Show<a> { fun loud(x) = show(x) +++ "!" }
    // shout : a -> string with Show<a>
    fun shout(x) = loud(x)
  `);
});

test("derived instances need only what their fields need", () => {
  expectTypes(`
    type Tag<a> = Tag(string)
    type Even<a, b> = End | Even(a, Odd<a, b>)
    type Odd<a, b> = Odd(b, Even<a, b>)
    type Boxed<f, a> = Boxed(f<a>)
    // tags : Tag<a> -> bool
    fun tags(t : Tag<a>) = t == t
    // evens : a -> b -> string with (Show<a>, Show<b>)
    fun evens(a, b) = show(Even(a, Odd(b, End)))
    // boxes : f<a> -> string with Show<f<a>>
    fun boxes(x) = show(Boxed(x))
    // never : Result<int32, void> -> string
    fun never(r : Result<int32, void>) = show(r) +++ boxes([1])
  `);
});

test("names hide the Prelude's, and operators keep their meaning", () => {
  expectTypes(
    `
    import List(List, reverse)
    import Option(Option(Some))
    import IO(IO)
    import Front(flip, length, Shape)
    import namespace Back.End
    type Ordering = Less | None
    trait Numeric<a> { zero : a }
    // a : Ordering
    let a = None
    // b : a -> a -> bool with (Comparable<a>, Modulo<a>)
    fun b(x : a, y : a) with (Mod<a>, Equal<a>) = x % y == y
    // c : int32
    let c : int32 = 1 + 2
    // d : Shape -> (Shape, Shape, nat)
    fun d(Back.End.Round : Back.End.Shape) = (Round, Back.End.round, length([]))
    // head : a -> a
    fun head(head) = head
  `,
    {
      Front: "module Front(flip, length, Shape) { import Coal.Combinators(flip)  import Back.End(Shape) }",
      "Back.End": "type Shape = Round  let round = Round",
    },
  );
});

test("instances travel through imports, and a project's replaces a standard one", () => {
  const { typed, diagnostics } = check(`import Middle(nothing)\n let text = show(true)`, {
    Middle: "import Far(far)\n let nothing = ()",
    Far: `let far = ()\n instance Show<bool> { fun show(_) = "?" }`,
  });
  expect(diagnostics).toEqual([]);
  expect(typed.definitions[0].body.callee.dictionaries[0].evidence.id).toBe("Far/Show<bool>");
});

test("instance ids differ where traits or types share a name", () => {
  const { interface: result, diagnostics } = check(
    `import namespace A\n import namespace B
     instance A.T<A.X> { }  instance A.T<B.X> { }  instance B.T<A.X> { }`,
    { A: "trait T<a> { }  type X = X", B: "trait T<a> { }  type X = X" },
  );
  expect(diagnostics).toEqual([]);
  expect(new Set(result.instances.map(({ id }) => id)).size).toBe(3);
});

test("an interface is plain JSON, and does not change with the order of a body", () => {
  const first = check("fun f(x, y) = if x < x then show(y) else show(x + x)").interface;
  const second = check(
    "\n\nfun f(x, y) = let s = show(x + x) +++ show(y) in if x < x then s else s",
  ).interface;
  expect(JSON.parse(JSON.stringify(first))).toEqual(first);
  expect(JSON.stringify(second)).toBe(JSON.stringify(first));
});

test("a cotype that the module cannot name makes no label ambiguous", () => {
  expectTypes(
    `
    import Other(others)
    cotype Mine = { Head : bool }
    // mine : Mine -> bool
    fun mine(s) = s.Head
    // theirs : List<char>
    let theirs = map(fn(s) => s.Head, others)
  `,
    { Other: "module Other(others) { cotype Theirs = { Head : char }  let others : List<Theirs> = [] }" },
  );
});

test("the arguments are checked where an instance lets a number be a function", () => {
  const methods = [
    "`+`(f, _) = f",
    "`-`(f, _) = f",
    "`*`(f, _) = f",
    "negate(f) = f",
    "from_int32(n, _) = from_int32(n)",
    "from_int64(n, _) = from_int64(n)",
    "from_bignum(n, _) = from_bignum(n)",
  ];
  expectTypes(`
    instance Numeric<a -> b> { fun ${methods.join("  fun ")} }
    fun triple(x) = x * 3
    // length_of : nat
    let length_of = triple(length, [true])
  `);
});

test("the typed tree has the type of each local", () => {
  const [{ locals }] = check('fun f(n) = let words = ["a"] in (pack(n), words)').typed.definitions;
  const shown = [...locals].map(([{ name }, { type }]) => `${name} : ${showTerm(type)}`);
  expect(shown).toEqual(["n : int32", "words : List<string>"]);
});

test.each([
  ["a repeated definition", "let size = 1  let size : string = true", ["duplicate", "type-mismatch"]],
  ["an instance of no trait", "instance Shown<bool> { fun show(b) = yes }", ["unknown-type", "unknown-name"]],
  ["an instance with a bad head", "instance Show<Lst<a>> { fun show(x : a) = show(x) }", ["unknown-type"]],
])("the body of %s gives its own errors and no others", (_, body, codes) => {
  expect(check(body).codes).toEqual(codes);
});

test("a type on a line of its own does not make its definition a duplicate", () => {
  expect(check("half : int32 -> int32\nfun half(n) = n / 2\nlet one = half(2)").codes).toEqual(["syntax"]);
});
