// The limits of docs/errors.md, from just under and just over. The parser's own are in tests/syntax/size.test.js.
import {
  MAX_ARITY,
  MAX_NESTING,
  MAX_TYPE_DEPTH,
  MAX_TYPE_SIZE,
  MAX_WAYS_TO_BIND,
} from "../../compiler/diagnostics/limits.ts";
import { Folder, printed } from "../project/support.js";
import { nest, times } from "./inputs.js";

/** The definition and its innermost parts are levels too. */
const DEEPEST = MAX_NESTING - 6;
const DEEPEST_GUARDS = 300;

const matching = (pattern, value) =>
  `fun f(t) = match(t) { | ${pattern} => true | _ => false }\nlet holds = f(${value})`;
const lookups = (count, level) =>
  `fun f(get : int32 -> Option<int32>) = ${nest(count, level, "true")}\nlet holds = f(Some)`;

/** Each gives definitions in which `holds` is true. It has a size that must run, and one that is refused. */
const running = {
  Matches: [
    DEEPEST,
    MAX_NESTING,
    (n) => lookups(n, (inner, i) => `match(get(${i})) { | None => false | Some(_) => ${inner} }`),
  ],
  Guards: [
    DEEPEST_GUARDS,
    MAX_NESTING,
    (n) =>
      lookups(n, (inner, i) => `match(get(0)) { | Some(x${i}) when (x${i} == 0) => ${inner} | _ => false }`),
  ],
  Folds: [
    DEEPEST_GUARDS,
    MAX_NESTING,
    (n) =>
      `fun f(k : nat) = ${nest(n, (inner, i) => `fold(k) { | Zero => ${inner} | Succ(@p${i}) => p${i} }`, "true")}
       let holds = f(2)`,
  ],
  Patterns: [
    DEEPEST,
    MAX_NESTING,
    (n) =>
      matching(
        nest(n, (inner) => `Succ(${inner})`, "Zero"),
        n,
      ),
  ],
  ListPatterns: [
    DEEPEST,
    MAX_NESTING,
    (n) => matching(`[${times(n, () => "true")}]`, `List.replicate(${n}, true)`),
  ],
  TuplePatterns: [
    MAX_ARITY,
    MAX_ARITY + 1,
    (n) => matching(`(${times(n, () => "Some(true)")})`, `(${times(n, () => "Some(true)")})`),
  ],
  Alternatives: [
    MAX_WAYS_TO_BIND,
    MAX_WAYS_TO_BIND + 1,
    (n) => matching(times(n, (i) => `("${i}", x)`).join(" or "), `("${n - 1}", true)`),
  ],
};

/** These limits are met while checking, which costs far less than building. */
const checking = {
  TypeDepth: [
    MAX_TYPE_DEPTH - 2,
    MAX_TYPE_DEPTH + 2,
    (n) => `let v0 = true\n${times(n, (i) => `let v${i + 1} = [v${i}]`).join("\n")}`,
  ],
  TypeSize: [
    MAX_TYPE_SIZE / 250 - 2,
    MAX_TYPE_SIZE / 250 + 1,
    (n) => `let row = (${times(249, () => "true")})\nlet rows = (${times(n, () => "row")})`,
  ],
  // Each level doubles the copies: 13 levels make about 16,000.
  LetCopies: [
    13,
    14,
    (n) =>
      `let text = let f0(x) = show(x);
       ${times(n, (i) => `f${i + 1}(x) = f${i}([x]) +++ f${i}(Some(x))`).join(";")} in f${n}(true)`,
  ],
};

const modulesOf = (cases, pick) =>
  Object.fromEntries(
    Object.entries(cases).map(([name, [under, over, make]]) => [
      `src/${name}.coal`,
      `module ${name} {\nimport namespace List\n${make(pick(under, over))}\n}\n`,
    ]),
  );

test("a program just under a limit runs", () => {
  const names = Object.keys(running);
  const main = `module Main {
    ${names.map((name) => `import namespace ${name}`).join("\n")}
    fun main() = println([${names.map((name) => `${name}.holds`)}])
  }`;
  const folder = new Folder({ ...modulesOf(running, Math.min), "src/Main.coal": main });
  expect(folder.coalc("run")).toEqual(printed(`[${names.map(() => "true").join(", ")}]\n`));
});

test("a program just under a limit passes the check", () => {
  expect(new Folder(modulesOf(checking, Math.min)).coalc("check")).toMatchObject({ status: 0 });
});

test("a program just over a limit is refused", () => {
  const modules = modulesOf({ ...running, ...checking }, Math.max);
  const { stderr } = new Folder(modules).coalc("check");
  const errors = [...stderr.matchAll(/^(\S+):\d+:\d+: error\[([\w-]+)\]/gm)];
  expect(new Set(errors.map(([, file, code]) => `${file} ${code}`))).toEqual(
    new Set(Object.keys(modules).map((file) => `${file} limit`)),
  );
});
