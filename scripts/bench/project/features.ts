/** The kinds of code that a generated module is made of, each in both languages. */

export interface Slots {
  /** Makes this feature's names unique. */
  readonly id: string;
  /** Small constants. */
  readonly a: number;
  readonly b: number;
  /** The number of the module whose helpers are called. */
  readonly used: number;
}

/** Defines `part<id>`, from a number in 0 to 10,006 to a small one that is not negative. */
export type Feature = (slots: Slots) => { coal: string; rescript: string };

const shapes: Feature = ({ id, a, b, used }) => ({
  coal: `
type Shape${id}
  = Dot${id}
  | Square${id}(int32)
  | Box${id}(int32, int32)
  | Ring${id}({ inner : int32, outer : int32 })

fun area${id}(shape) =
  match(shape) {
    | Dot${id} => 0
    | Square${id}(side) => side * side
    | Box${id}(width, height)
        when (width > height) => width * height + ${a}
        otherwise => width * height
    | Ring${id}({ inner, outer }) => 3 * (outer * outer - inner * inner)
  }

fun part${id}(n) =
  [Dot${id}, Square${id}(n % ${a}), Box${id}(n % 50, ${b}), Ring${id}({ inner = ${a}, outer = ${a + b} })]
    |.Unit${used}.total_by(area${id})`,
  rescript: `
type shape${id} =
  | Dot${id}
  | Square${id}(int)
  | Box${id}(int, int)
  | Ring${id}({inner: int, outer: int})

let area${id} = shape =>
  switch shape {
  | Dot${id} => 0
  | Square${id}(side) => side * side
  | Box${id}(width, height) if width > height => width * height + ${a}
  | Box${id}(width, height) => width * height
  | Ring${id}({inner, outer}) => 3 * (outer * outer - inner * inner)
  }

let part${id} = n =>
  list{Dot${id}, Square${id}(mod(n, ${a})), Box${id}(mod(n, 50), ${b}), Ring${id}({inner: ${a}, outer: ${a + b}})}
  ->Unit${used}.totalBy(area${id})`,
});

const accounts: Feature = ({ id, a, b, used }) => ({
  coal: `
type alias Account${id} = { owner : string, balance : int32, frozen : bool }

fun deposit${id}(amount, { balance | rest } : Account${id}) = { balance = balance + amount | rest }

fun withdraw${id}(amount, account : Account${id}) =
  if account.frozen then Err("frozen: " +++ account.owner)
  else if amount > account.balance then Err("too little")
  else Ok(deposit${id}(-amount, account))

fun part${id}(n) =
  let opened = { owner = "owner ${id}", balance = ${a * 100}, frozen = n % ${b} == 0 }
  in match(opened |.deposit${id}(Unit${used}.clamp(n)) |.withdraw${id}(n)) {
    | Ok(account) => account.balance
    | Err(reason) => unpack(String.length(reason))
  }`,
  rescript: `
type account${id} = {owner: string, balance: int, frozen: bool}

let deposit${id} = (account: account${id}, amount) => {...account, balance: account.balance + amount}

let withdraw${id} = (account: account${id}, amount) =>
  if account.frozen { Error("frozen: " ++ account.owner) }
  else if amount > account.balance { Error("too little") }
  else { Ok(deposit${id}(account, -amount)) }

let part${id} = n => {
  let opened = {owner: "owner ${id}", balance: ${a * 100}, frozen: mod(n, ${b}) == 0}
  switch opened->deposit${id}(Unit${used}.clamp(n))->withdraw${id}(n) {
  | Ok(account) => account.balance
  | Error(reason) => String.length(reason)
  }
}`,
});

const searchTree: Feature = ({ id, a, b }) => ({
  coal: `
type Tree${id}<a> = Leaf${id} | Node${id}(Tree${id}<a>, a, Tree${id}<a>)

fun insert${id}(item, tree) =
  fold(tree) {
    | Leaf${id} => Node${id}(Leaf${id}, item, Leaf${id})
    | Node${id}(@smaller as left, here, @larger as right) =>
        if item < here then Node${id}(smaller, here, right)
        else Node${id}(left, here, larger)
  }

fun height${id}(tree) =
  fold(tree) {
    | Leaf${id} => 0
    | Node${id}(@left, _, @right) => 1 + Number.max(left, right)
  }

fun part${id}(n : int32) : int32 =
  [n % ${a}, ${b}, n % 17, ${a}, n % ${b}] |.reduce(insert${id}, Leaf${id}) |.height${id}`,
  rescript: `
type rec tree${id}<'a> = Leaf${id} | Node${id}(tree${id}<'a>, 'a, tree${id}<'a>)

let rec insert${id} = (tree, item) =>
  switch tree {
  | Leaf${id} => Node${id}(Leaf${id}, item, Leaf${id})
  | Node${id}(left, here, right) =>
    if item < here { Node${id}(insert${id}(left, item), here, right) }
    else { Node${id}(left, here, insert${id}(right, item)) }
  }

let rec height${id} = tree =>
  switch tree {
  | Leaf${id} => 0
  | Node${id}(left, _, right) => 1 + max(height${id}(left), height${id}(right))
  }

let part${id} = n =>
  list{mod(n, ${a}), ${b}, mod(n, 17), ${a}, mod(n, ${b})}->List.reduce(Leaf${id}, insert${id})->height${id}`,
});

const report: Feature = ({ id, a, b, used }) => ({
  coal: `
fun entries${id}(n) =
  List.range(0, ${a})
    |.map(fn(i) => Unit${used}.entry("item", (n + i * ${b}) % 100))
    |.filter(fn(item) => item.weight % 3 != 0)

fun line${id}(item) = item.label +++ ": " +++ int32_to_string(item.weight)

fun part${id}(n) =
  let items = entries${id}(n);
      text = items |.map(line${id}) |.String.intercalate(", ")
  in unpack(String.length(text)) + Unit${used}.total_by(fn(item) => item.weight, items)`,
  rescript: `
let entries${id} = n =>
  List.fromInitializer(~length=${a}, i => i)
  ->List.map(i => Unit${used}.entry("item", mod(n + i * ${b}, 100)))
  ->List.filter(item => mod(item.weight, 3) != 0)

let line${id} = (item: Unit${used}.entry) => item.label ++ ": " ++ Int.toString(item.weight)

let part${id} = n => {
  let items = entries${id}(n)
  let text = items->List.map(line${id})->List.toArray->Array.join(", ")
  String.length(text) + Unit${used}.totalBy(items, item => item.weight)
}`,
});

const validation: Feature = ({ id, a, b, used }) => ({
  coal: `
fun divide${id}(x, y) = if y == 0 then None else Some(x / y)

fun rate${id}(n, limits) = do {
  limit <- List.find(fn(candidate) => candidate > n % 100, limits);
  share <- divide${id}(n, limit % ${a});
  pure(Unit${used}.clamp(share + limit))
}

fun part${id}(n) = rate${id}(n, [${a}, ${a + b}, 90]) |.Option.with_default(${b})`,
  rescript: `
let divide${id} = (x, y) => y == 0 ? None : Some(x / y)

let rate${id} = (n, limits) =>
  limits->List.find(candidate => candidate > mod(n, 100))->Option.flatMap(limit =>
    divide${id}(n, mod(limit, ${a}))->Option.map(share =>
      Unit${used}.clamp(share + limit))
  )

let part${id} = n => rate${id}(n, list{${a}, ${a + b}, 90})->Option.getOr(${b})`,
});

const protocol: Feature = ({ id, a, b }) => ({
  coal: `
type Phase${id} = Idle${id} | Busy${id}(int32) | Done${id}(int32)
type Event${id} = Start${id} | Work${id}(int32) | Stop${id}

fun handle${id}(event, phase) =
  match((phase, event)) {
    | (Idle${id}, Start${id}) => Busy${id}(${a})
    | (Busy${id}(load), Work${id}(more)) => Busy${id}(load + more)
    | (Busy${id}(load), Stop${id}) => Done${id}(load)
    | (Done${id}(_), Start${id}) => Idle${id}
    | _ => phase
  }

fun part${id}(n) =
  match(reduce(handle${id}, Idle${id}, [Start${id}, Work${id}(n), Work${id}(${b}), Stop${id}])) {
    | Busy${id}(load) or Done${id}(load) => load
    | Idle${id} => 0
  }`,
  rescript: `
type phase${id} = Idle${id} | Busy${id}(int) | Done${id}(int)
type event${id} = Start${id} | Work${id}(int) | Stop${id}

let handle${id} = (phase, event) =>
  switch (phase, event) {
  | (Idle${id}, Start${id}) => Busy${id}(${a})
  | (Busy${id}(load), Work${id}(more)) => Busy${id}(load + more)
  | (Busy${id}(load), Stop${id}) => Done${id}(load)
  | (Done${id}(_), Start${id}) => Idle${id}
  | _ => phase
  }

let part${id} = n =>
  switch list{Start${id}, Work${id}(n), Work${id}(${b}), Stop${id}}->List.reduce(Idle${id}, handle${id}) {
  | Busy${id}(load) | Done${id}(load) => load
  | Idle${id} => 0
  }`,
});

const pricing: Feature = ({ id, a, b }) => ({
  coal: `
trait Priced${id}<t> {
  price${id} : t -> int32
}

instance Priced${id}<bool> {
  fun price${id}(express) = if express then ${a} else ${b}
}

instance Priced${id}<Option<t>> with Priced${id}<t> {
  fun price${id}(extra) = match(extra) { | Some(item) => 1 + price${id}(item) | None => 0 }
}

fun bill${id}(items) = sum(map(price${id}, items))

fun part${id}(n : int32) = bill${id}([Some(n % 2 == 0), None, Some(n > 5000)])`,
  rescript: `
module type Priced${id} = {
  type t
  let price: t => int
}

module Delivery${id} = {
  type t = bool
  let price = express => express ? ${a} : ${b}
}

module Extra${id} = (Item: Priced${id}) => {
  let price = extra => switch extra { | Some(item) => 1 + Item.price(item) | None => 0 }
}
module ExtraDelivery${id} = Extra${id}(Delivery${id})

let bill${id} = (items, price) => items->List.map(price)->List.reduce(0, (x, y) => x + y)

let part${id} = n => bill${id}(list{Some(mod(n, 2) == 0), None, Some(n > 5000)}, ExtraDelivery${id}.price)`,
});

const recurrence: Feature = ({ id, a, b, used }) => ({
  coal: `
// The term that comes \`steps\` after the two given.
fun term${id}(steps, first, second) =
  fold(steps, first, second) {
    | Zero => fn(x, _) => x
    | Succ(@go) => fn(x, y) => go(y, (x * ${a} + y) % 10007)
  }

fun part${id}(n) = Unit${used}.clamp(term${id}(${b}, n, 1))`,
  rescript: `
// The term that comes \`steps\` after the two given.
let rec term${id} = (steps, x, y) =>
  switch steps {
  | 0 => x
  | _ => term${id}(steps - 1, y, mod(x * ${a} + y, 10007))
  }

let part${id} = n => Unit${used}.clamp(term${id}(${b}, n, 1))`,
});

export const FEATURES: readonly Feature[] = [
  shapes,
  accounts,
  searchTree,
  report,
  validation,
  protocol,
  pricing,
  recurrence,
];
