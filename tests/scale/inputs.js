/** Very large programs. Each takes a size, and gives its modules and what it prints. */

export const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const program = (definitions, value, stdout) => ({
  files: { "Main.coal": `module Main {\n${definitions}\nfun main() = println(${value})\n}\n` },
  stdout: `${stdout}\n`,
});
export const nest = (count, wrap, innermost) => times(count, (index) => index).reduce(wrap, innermost);
const triangle = (count) => (count * (count - 1)) / 2;

export const inputs = {
  "a list of numbers": [50_000, (n) => program(`let xs = [${times(n, String)}]`, "length(xs)", n)],
  "a list of records": [
    50_000,
    (n) =>
      program(`fun xs(k : int32) = [${times(n, (i) => `{ a = k + ${i}, b = "x" }`)}]`, "length(xs(1))", n),
  ],
  "chained lets": [
    5000,
    (n) =>
      program(`fun f(x0) = ${times(n, (i) => `let x${i + 1} = x${i} + 1 in`).join("\n")} x${n}`, "f(0)", n),
  ],
  "chained generic lets": [
    5000,
    (n) =>
      program(
        `fun f() = let x0 = 0; ${times(n, (i) => `x${i + 1} = x${i} + 1`).join(";\n")} in x${n}`,
        "f()",
        n,
      ),
  ],
  "chained local functions": [
    5000,
    (n) =>
      program(
        `fun f(k : int32) = let g0(x) = x + k; ${times(n, (i) => `g${i + 1}(x) = if x < 0 then 0 else 1 + g${i}(x)`).join(";\n")} in g${n}(0)`,
        "f(0)",
        n,
      ),
  ],
  "chained lets that branch": [
    5000,
    (n) =>
      program(
        `fun f(a0 : int32, b0 : int32) = ${times(n, (i) => `let (a${i + 1}, b${i + 1}) = if a${i} > b${i} then (a${i}, b${i} + 1) else (a${i} + 1, b${i}) in`).join("\n")} a${n} + b${n}`,
        "f(0, 0)",
        n,
      ),
  ],
  "chained +": [5000, (n) => program(`fun f(x) = ${times(n, () => "x").join(" + ")}`, "f(1)", n)],
  "chained &&": [
    5000,
    (n) =>
      program(
        `fun f(x : int32) = ${times(n, (i) => `x != ${i}`).join(" && ")}`,
        `(f(-1), f(${n - 1}))`,
        "(true, false)",
      ),
  ],
  "chained ::": [
    5000,
    (n) => program(`fun f(x : int32) = ${times(n, () => "x").join(" :: ")} :: []`, "length(f(1))", n),
  ],
  "chained ++": [
    5000,
    (n) => program(`fun f(x : List<int32>) = ${times(n, () => "x").join(" ++ ")}`, "length(f([1]))", n),
  ],
  "chained >>": [
    5000,
    (n) => program(`fun up(x : int32) = x + 1\nlet f = ${times(n, () => "up").join(" >> ")}`, "f(0)", n),
  ],
  "chained |.": [
    5000,
    (n) =>
      program(
        `fun f(xs : List<int32>) = xs ${times(n, () => "|.map(fn(x) => x + 1)").join("\n")}`,
        "f([0])",
        `[${n}]`,
      ),
  ],
  "else ifs": [
    2000,
    (n) =>
      program(
        `fun f(x) = ${times(n, (i) => `if x == ${i} then ${i * 2} else`).join("\n")} -1`,
        `f(${n - 1})`,
        2 * (n - 1),
      ),
  ],
  "do statements": [
    2000,
    (n) => ({
      files: {
        "Main.coal": `module Main { fun main() = do { ${times(n, (i) => `x${i} <- pure(${i});`).join("\n")} println(${times(n, (i) => `x${i}`).join(" + ")}) } }`,
      },
      stdout: `${triangle(n)}\n`,
    }),
  ],
  "do statements over Option": [
    2000,
    (n) =>
      program(
        `fun f(x0 : int32) = do { ${times(n, (i) => `x${i + 1} <- if x${i} < 0 then None else Some(x${i} + 1);`).join("\n")} pure(x${n}) }`,
        "f(0)",
        `Some(${n})`,
      ),
  ],
  "do statements over List": [
    2000,
    (n) =>
      program(
        `fun f(x0 : int32) = do { ${times(n, (i) => `x${i + 1} <- [x${i} + 1];`).join("\n")} pure(x${n}) }`,
        "f(0)",
        `[${n}]`,
      ),
  ],
  "do statements over List, with choices": [
    1200,
    (n) =>
      program(
        `fun f(x0 : int32) = do { ${times(n, (i) => `x${i + 1} <- [x${i} + 1${i % 1000 === 3 ? ", 0" : ""}];`).join("\n")} pure((x4, x${n})) }`,
        "f(0)",
        `[(4, ${n}), (4, ${n - 1004}), (0, ${n - 4}), (0, ${n - 1004})]`,
      ),
  ],
  "clauses with guards": [
    2000,
    (n) =>
      program(
        `fun f(x : int32) = match(x) { ${times(n, (i) => `| ${i} when (x > 5) => ${i}`).join("\n")} | _ => -1 }`,
        `(f(${n - 1}), f(2))`,
        `(${n - 1}, -1)`,
      ),
  ],
  definitions: [
    10_000,
    (n) =>
      program(
        `fun f0(x) = x\n${times(n, (i) => `fun f${i + 1}(x) = f${i}(x) + 1`).join("\n")}`,
        `f${n}(0)`,
        n,
      ),
  ],
  "definitions that branch": [
    10_000,
    (n) =>
      program(
        `let v0 : int32 = 0\n${times(
          n,
          (i) =>
            `fun f${i}(x : int32) = match(x % 3) { | 0 => x + 1 | _ => 1 + x }\nlet v${i + 1} = f${i}(v${i})`,
        )
          .slice(0, n / 2)
          .join("\n")}`,
        `v${n / 2}`,
        n / 2,
      ),
  ],
  "constrained values that each wait for the last": [
    5000,
    (n) =>
      program(
        `let v0 = 0\n${times(n, (i) => `let v${i + 1} = v${i} + 1 ^ 2`).join("\n")}`,
        `v${n} : int32`,
        n,
      ),
  ],
  "definitions too large to inline": [
    10_000,
    (n) =>
      program(
        `fun f0(x : int32) = x\n${times(n, (i) => `fun f${i + 1}(x) = if x < 0 then x * 3 - x / 7 + x % 5 else f${i}(x) + 1`).join("\n")}`,
        `f${n}(0)`,
        n,
      ),
  ],
  modules: [
    1000,
    (n) => ({
      files: Object.fromEntries([
        ["M0.coal", "module M0 { fun f0(x) = x }"],
        ...times(n, (i) => [
          `M${i + 1}.coal`,
          `module M${i + 1} { import M${i}(f${i})\n fun f${i + 1}(x) = f${i}(x) + 1 }`,
        ]),
        ["Main.coal", `module Main { import M${n}(f${n})\n fun main() = println(f${n}(0)) }`],
      ]),
      stdout: `${n}\n`,
    }),
  ],
  "nested calls": [
    200,
    (n) => program(`fun up(x) = x + 1\nfun f(x) = ${nest(n, (inner) => `up(${inner})`, "x")}`, "f(0)", n),
  ],
  "nested matches": [
    200,
    (n) =>
      program(
        `fun f(x : Option<int32>) = ${nest(n, (inner, i) => `match(x) { | None => 0 | Some(y${i}) => y${i} + (${inner}) }`, "0")}`,
        "f(Some(1))",
        n,
      ),
  ],
  "nested lambdas": [
    200,
    (n) =>
      program(
        `fun f(xs : List<int32>) = ${nest(n, (inner, i) => `reduce(fn(x${i}, a${i}) => x${i} + ${inner}, 0, xs)`, "0")}`,
        "f([1])",
        n,
      ),
  ],
  "nested folds": [
    200,
    (n) =>
      program(
        `fun f(k : nat) : int32 = ${nest(n, (inner, i) => `fold(k) { | Zero => ${inner} | Succ(@p${i}) => p${i} + 1 }`, "0")}`,
        "f(2)",
        2 * n,
      ),
  ],
  "nested constructors": [
    200,
    (n) =>
      program(
        `let v = ${nest(n, (inner) => `Some(${inner})`, "true")}`,
        "v",
        nest(n, (inner) => `Some(${inner})`, "true"),
      ),
  ],
  "a triple of a wide type": [
    40,
    (n) => {
      const clauses = times(
        n,
        (i) =>
          `| (C${i}, C${i}, _) => ${i} | (_, C${i}, C${i}) => ${i + 100} | (C${i}, _, C${i}) => ${i + 200}`,
      );
      return program(
        `type T = ${times(n, (i) => `C${i}`).join(" | ")}\nfun f(t) : int32 = match(t) { ${clauses.join("\n")} | _ => -1 }`,
        "(f((C3, C3, C1)), f((C1, C9, C9)), f((C7, C2, C7)), f((C0, C1, C2)))",
        "(3, 109, 207, -1)",
      );
    },
  ],
  "functions that call the one before twice": [
    40,
    (n) =>
      program(
        `fun f0(x) = x + 1\n${times(n, (i) => `fun f${i + 1}(x) = if x > 100 then x else f${i}(f${i}(x))`).join("\n")}`,
        `f${n}(0)`,
        102,
      ),
  ],
  "functions that call the one before at two types": [
    40,
    (n) =>
      program(
        `fun f0(go : bool, x) = show(x)\n${times(n, (i) => `fun f${i + 1}(go : bool, x) = if go then f${i}(go, [x]) else f${i}(go, Some(x))`).join("\n")}`,
        `f${n}(true, 1)`,
        JSON.stringify(nest(n, (inner) => `[${inner}]`, "1")),
      ),
  ],
};
