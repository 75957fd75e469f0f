import {
  MAX_ARITY,
  MAX_DEFINITION_TOKENS,
  MAX_MODULE_TOKENS,
  MAX_NESTING,
  MAX_SYNTAX_ERRORS,
} from "../../compiler/diagnostics/limits.ts";
import { repeat } from "../support/values.js";
import { definitionsOf, parseBody } from "./support.js";

const codesOf = (body) => parseBody(body).problems.map(({ code }) => code);

test.each([
  ["list items", 50000, (n) => `[${repeat(n, String, ", ")}]`, (e) => e.items],
  ["operators", 50000, (n) => repeat(n, (i) => `x * ${i}`, " + "), (e) => e.operands],
  ["lets", 50000, (n) => `${repeat(n, (i) => `let a${i} = ${i} in`, "\n")} 0`, (e) => e.bindings],
  ["bindings", 5000, (n) => `let ${repeat(n, (i) => `a${i} = ${i}`, ";\n")} in 0`, (e) => e.bindings],
  ["else ifs", 2000, (n) => `${repeat(n, (i) => `if x then ${i} else`, "\n")} 0`, (e) => e.branches],
  [
    "statements",
    2000,
    (n) => `do { ${repeat(n, (i) => (i % 2 ? "a <- b" : "let c = d"), "; ")} }`,
    (e) => e.statements,
  ],
  ["clauses", 5000, (n) => `match(x) {\n${repeat(n, (i) => `  ${i} => 0`, "\n")} }`, (e) => e.clauses],
])("%s stay flat, %d of them", (_, count, write, partsOf) => {
  expect(partsOf(definitionsOf(`let a = ${write(count)}`)[0].body).length).toBe(count);
});

test("10,000 definitions", () => {
  expect(definitionsOf(repeat(10000, (i) => `fun f${i}(x) = x + ${i}`, "\n")).length).toBe(10000);
});

test("a definition or a file with too many tokens gets a limit error", () => {
  const chain = (tokens) => parseBody(`let a = ${"1+".repeat(tokens / 2)}1\nlet b = 2`);
  const { module, problems } = chain(MAX_DEFINITION_TOKENS);
  expect(problems).toMatchObject([{ code: "limit", message: expect.stringContaining("This definition") }]);
  expect(module.definitions.map(({ kind }) => kind)).toEqual(["let", "invalid", "let"]);
  expect(chain(MAX_MODULE_TOKENS).problems).toMatchObject([
    { code: "limit", message: expect.stringContaining("This file") },
  ]);
});

test("only so many errors are listed", () => {
  const codes = codesOf(repeat(1000, (i) => `fun f${i}(x) = (x`, "\n"));
  expect(codes).toEqual([...new Array(MAX_SYNTAX_ERRORS).fill("syntax"), "limit"]);
});

test("deep parts side by side, late in a long definition", () => {
  const deep = `${"f(".repeat(70)}x${")".repeat(70)}`;
  const items = `${"g(1), ".repeat(1000)}${repeat(100, () => deep, ", ")}`;
  expect(definitionsOf(`let a = [${items}]`)[0].body.items.length).toBe(1100);
});

const asExpression = (text) => `let a = ${text}`;
const asPattern = (text) => `fun f(${text}) = 0`;
const asType = (text) => `let a : ${text} = 0`;

/** `§` is where the next level goes. */
const nestings = [
  ...[
    "(§)",
    "(1, §)",
    "[§]",
    "{ a = § }",
    "{ a = 1 | § }",
    "f(§)",
    "(1 + 2 * §)",
    "-(§)",
    "!§",
    "§.a",
    "§(1)",
    "r{ a = § }",
    "§{ a = 1 }",
    "_.f(§)",
    "do { b = §; c }",
    "fn(a) => §",
    "f(fn(a) => §)",
    "if § then 1 else 2",
    "if c then § else 2",
    "let a = § in a",
    "let a = 1 in (§)",
    "let f(a) : t = § in f",
    "match(§) { | _ => 1 }",
    "match(x) { | A => 1 | _ when (c) => § }",
    "fold(x) { | _ => § }",
    "do { a; b <- §; c }",
    "do { let b = §; c }",
    "do { §; c }",
    "#{f : t}(§)",
    "(§ : t)",
    "f(fn(a) => match(a) { | _ => § })",
  ].map((level) => [level, asExpression]),
  ...["(§)", "(_, §)", "Some(§)", "[§]", "{ a = § }", "_ :: §", "(A or §)", "§ as b"].map((level) => [
    level,
    asPattern,
  ]),
  ...["(§)", "(a, §)", "List<§>", "{ a : § }", "a -> §", "(§) -> a"].map((level) => [level, asType]),
  ["(§) -> *", (text) => `trait T<f : ${text.replace("x", "*")}> { }`],
];

test.each(nestings)("nesting %s", (level, place) => {
  const [before, after] = level.split("§");
  const nest = (depth) => place(`${before.repeat(depth)}x${after.repeat(depth)}`);
  expect(codesOf(nest(200))).toEqual([]);
  expect(codesOf(nest(MAX_NESTING + 2))).toEqual(["limit"]);
});

test("far past the limit there is still only a limit error", () => {
  expect(codesOf(asExpression(`${"[".repeat(20000)}${"]".repeat(20000)}`))).toEqual(["limit"]);
  expect(codesOf(asExpression(`x${".a".repeat(50000)}`))).toEqual(["limit"]);
  expect(codesOf(asType(`${"a -> ".repeat(50000)}a`))).toEqual(["limit"]);
});

test("a mistake deep inside is still explained", () => {
  const { problems } = parseBody(asExpression(`${"f(".repeat(500)}if a then b${")".repeat(500)}`));
  expect(problems).toMatchObject([{ message: "This `if` has no `else`." }]);
});

test.each([
  "fun f(§) = 0",
  "fun f | § => 0",
  "let a = f(§)",
  "let a = (§)",
  "let a : (§) = 0",
  "fun f((§)) = 0",
  "type T = C(§)",
  "type T<§>",
])("arity of %s", (template) => {
  const withCount = (count) =>
    template.replace(
      "§",
      repeat(count, (i) => `a${i}`, ", "),
    );
  expect(codesOf(withCount(MAX_ARITY))).toEqual([]);
  expect(codesOf(withCount(MAX_ARITY + 1))).toEqual(["limit"]);
});
