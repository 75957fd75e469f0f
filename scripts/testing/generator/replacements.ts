/** A project's instances in place of standard and derived ones. */
import { call } from "./code.ts";
import { closed } from "./scope.ts";
import { DOUBLE, generic, INT32, list, NAT, STRING, tuple, type Type } from "./types.ts";
import { convert } from "./values.ts";

/** Bodies for a function of `p`, which reach an instance directly, through a child trait, or through the library. */
const JOINING = ["p <> p", "reduce(fn(q, r) => r <> q, Coal.Monoid.id, [p, p])", "p <> Coal.Monoid.id <> p"];
const SHOWING = ["show(p)", "show([p])", "show(Some((p, p)))", "show({ x = Box(p) })"];
const EQUATING = ["p == p", "[p] != [p]", "Box(p) == Box(p)"];
const MATCHING = ["match(p) { | 0 => 'a' | 1 or 2 => 'b' | _ => 'c' }", "[p] == [p + 2]", "p != 3"];
const ORDERING = [
  "(p < 2, p >= 3)",
  "List.sort([p, 1, 4])",
  "Some(p / 0) <= Some(p)",
  "Number.max(p, 2)",
  "p * 0 / 0 > p",
];
const MAPPING = [
  "map(fn(q) => [q], p)",
  "bind(map(fn(q) => (q, q), p), pure)",
  "do { q <- p; map(Box, pure(q)) }",
];

const REPLACEMENTS: readonly (readonly [
  head: string,
  methods: string,
  used: Type,
  uses: readonly string[],
])[] = [
  ["Semigroup<string>", 'fun `<>`(p, q) = p +++ "," +++ q', STRING, JOINING],
  ["Semigroup<List<a>>", "fun `<>`(p, q) = take(3, q) ++ p", list(INT32), JOINING],
  ["Show<int32>", 'fun show(p) = show(Number.int32_to_int64(p)) +++ "i"', INT32, SHOWING],
  [
    "Show<Option<a>>",
    'fun show | Some(p) => show(p) +++ "!" | None => "-"',
    generic("Option", INT32),
    SHOWING,
  ],
  ["Show<(a, b)>", 'fun show((p, q)) = show(q) +++ "~" +++ show(p)', tuple(INT32, STRING), SHOWING],
  ["Show<List<int32>>", 'fun show(p) = "sum " +++ show(sum(p))', INT32, SHOWING],
  ["Comparable<string>", "fun `==`(p, q) = String.length(p) < String.length(q)", STRING, EQUATING],
  ["Comparable<List<a>>", "fun `==`(p, q) = is_empty(p) || is_empty(q)", INT32, EQUATING],
  ["Comparable<int32>", "fun `==`(p, q) = (p - q) % 2 <= 0", INT32, MATCHING],
  ["Comparable<nat>", "fun `==`(p, q) = p % 2 <= q % 2", NAT, MATCHING],
  [
    "Ordered<int32>",
    "fun compare(p, q) = compare(Number.int32_to_int64(q), Number.int32_to_int64(p))",
    INT32,
    ORDERING,
  ],
  ["Ordered<double>", "fun compare(p, q) = compare(show(p), show(q))", DOUBLE, ORDERING],
  ["Divisible<double>", "fun `/`(p, q) = p * 0.5 - q", DOUBLE, ["p / p", "sqrt(p) / p", "floor(p / pi)"]],
  ["Modulo<double>", "fun `%`(p, q) = p + q", DOUBLE, ["p % 2", "7 % p"]],
  ["Functor<Option>", "fun map(_, _) = None", generic("Option", INT32), MAPPING],
  ["Functor<List>", "fun map(f, p) = List.map(f, take(2, p))", list(INT32), MAPPING],
];

/** The function that uses the instance comes before or after it, so its own module may not see it. */
export const replacedInstance = closed((type, scope) => {
  const { choices, draft } = scope;
  const [head, methods, used, uses] = choices.pick(REPLACEMENTS);
  const name = draft.name("f");
  const declareUser = (): void => draft.declare([name], `fun ${name}(p) = ${choices.pick(uses)}`);
  const declareInstance = (): void => {
    if (draft.isFirst(head)) draft.declareInstance([name], `instance ${head} { ${methods} }`);
  };
  for (const declare of choices.shuffled([declareUser, declareInstance])) declare();
  return convert(STRING, type, call("show", call(name, scope.typed(used))), scope);
});
