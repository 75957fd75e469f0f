/** The fixed declarations that generated code may use. Each may use the ones before it. */
import type { Code } from "./code.ts";

export interface Declaration {
  /** Mentioning any of these words needs the declaration. */
  readonly words: readonly string[];
  /** What another module then imports. */
  readonly items: readonly string[];
  readonly code: Code;
  /** What it needs of its module's foreign file. Each value is JavaScript. */
  readonly foreign?: readonly { readonly name: string; readonly value: string }[];
}

function fixed(items: string, constructors: string, code: string): Declaration {
  return { items: items.split(" "), words: `${items} ${constructors}`.trim().split(" "), code };
}

/** The values that compiled code could take for "nothing yet". */
const HANDLES = '[null, null, undefined, null, false, 0, "", NaN]';

export const SUPPORT: readonly Declaration[] = [
  fixed("Box", "", "type Box<a> = Box(a)"),
  fixed("Wrap", "", "type Wrap<f> = Wrap(f<int32>)"),
  fixed("Duo", "", "type Duo<a, b> = Duo(a, b)"),
  fixed("Tree", "Leaf Node", "type Tree<a> = Leaf | Node(Tree<a>, a, Tree<a>)"),
  fixed("Rose", "", "type Rose<a> = Rose(a, List<Rose<a>>)"),
  fixed(
    "Term",
    "Object Math Symbol Error Array Proxy",
    `type Term<a> = Object | Math | Symbol(a) | Error(Term<a>) | Array(Term<a>, Term<a>)
    | Proxy({ low : Term<a>, tag : a })`,
  ),
  fixed(
    "Nest",
    "Empty Flat Same Deeper Wider",
    `type Nest<a> = Empty | Flat(a) | Same(Nest<a>) | Deeper(Nest<(a, a)>)
    | Wider(int32, Nest<{ inner : a, mark : int32 }>)`,
  ),
  fixed("Process", "", "type alias Process<a> = Machine<int32, a>"),
  fixed(
    "Ticker",
    "Now Later Skip Feed",
    "cotype Ticker<a> = { Now : a, Later : Ticker<a>, Skip : Option<Ticker<a>>, Feed : int32 -> Ticker<a> }",
  ),
  fixed(
    "steady",
    "",
    "unfold steady(x : a, n : int32) : Ticker<a> { Now = x, @Later = (x, n), @Skip = None, @Feed = x }",
  ),
  fixed(
    "State run_state",
    "",
    `type State<a> = State(int32 -> (a, int32))
  fun run_state(State(run), start) = run(start)
  instance Functor<State> { fun map(f, State(run)) = State(fn(s) => let (x, t) = run(s) in (f(x), t)) }
  instance Applicative<State> {
    fun pure(x) = State(fn(s) => (x, s))
    fun ap(State(first), second) = State(fn(s) => let (f, t) = first(s) in run_state(map(f, second), t))
  }
  instance Monad<State> { fun bind(State(run), next) = State(fn(s) => let (x, t) = run(s) in run_state(next(x), t)) }`,
  ),
  fixed(
    "checksum",
    "",
    "fun checksum(text : string) : int32 = reduce(fn(c, h) => h * 31 + Char.ord(c), 7, String.to_list(text))",
  ),
  {
    ...fixed(
      "Handle handle weight",
      "",
      `type Handle
  fun handle(n : int32) : Handle = #{handle : int32 -> Handle}(n)
  fun weight(h : Handle) : int32 = #{weight : Handle -> int32}(h)`,
    ),
    foreign: [
      { name: "handle", value: `(n) => ${HANDLES}.at(n % 8)` },
      { name: "weight", value: `(h) => ${HANDLES}.findIndex((other) => Object.is(other, h))` },
    ],
  },
];

export const STANDARD_MODULES = [
  ..."List String Char Number Option Map Set Runtime".split(" "),
  ..."Coal.Combinators Coal.Monad Coal.Monoid Codata.Machine Codata.Stream".split(" "),
];
