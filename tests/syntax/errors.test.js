import fc from "fast-check";
import { renderDiagnostic } from "../../compiler/diagnostics/render.ts";
import { scanHeader } from "../../compiler/syntax/header.ts";
import { mistakes } from "./mistakes.js";
import { markSpan, outline, parseBody, parseText } from "./support.js";

function expectOneError(marked, words) {
  const text = marked.replace(/[«»]/g, "");
  const { module, problems } = parseText(text);
  expect(problems.map(({ span }) => markSpan(text, span))).toEqual([marked]);
  expect(problems[0].code).toBe("syntax");
  expect(`${problems[0].message} ${problems[0].hint}`).toContain(words);
  return module;
}

test.each(mistakes)("%s", (mistake, words) => {
  for (const next of ["", "  fun next(x) = x\n", "  let next = 1\n"]) {
    const { definitions } = expectOneError(`module M {\n  let first = 1\n  ${mistake}\n${next}}\n`, words);
    expect(definitions[0].kind).toBe("let");
    const declared = definitions.flatMap(({ name, values }) => values ?? name ?? []).map(outline);
    expect(declared.includes("next")).toBe(next !== "");
  }
});

test.each([
  ["«»", "declaring its module"],
  ["«fun» main() = 1", "declaring its module"],
  ["«import» List(map)\nmodule M { }", "inside the module"],
  ["module «main» { }", "capital"],
  ["module M «exposing» (f)\nfun f() = 1", "module Main {"],
  ["module M «where»\nfun f() = 1", "module Main {"],
  ["module M(«.».) { }", "module Main {"],
  ["module M «{»\n  fun f() = 1\n", "end of the file"],
  ["module M {\n  fun f() = 1 «}»\n  fun g() = 2\n}", "ends the module"],
  ["module M { }\n«module» N { }", "one module"],
  ["module M {\n  let a = 1\n  «import» List(map)\n}", "before"],
  ["module M {\n  import «List»\n  let a = 1\n}", "import namespace List"],
  ["module M {\n  import List «exposing» (map)\n}", "import List(map"],
  ['module M {\n  import «{» map } from "List"\n}', "import List(map"],
  ["module M {\n  let a = 1 «/*» rest\n}", "never closed"],
  ["module M {\n  let a = 1\n  «/*» rest\n}", "never closed"],
  ['module M {\n  let a = «"one»\n  let b = "two"\n}', "never closed"],
])("outline: %j", (marked, words) => {
  expectOneError(marked, words);
});

test("clauses must have as many patterns as the first", () => {
  expect(parseBody("fun f | a, b => 1 | c => 2").problems).toMatchObject([{ code: "pattern" }]);
});

test("each broken definition gets one error, and the others are kept", () => {
  const { module, problems } = parseBody(`
  fun a(x) = (x + * 2
  fun b(x) = x
  type C = D(int32 | E
  let f =
    let g = ]
    let h = 2
    in g
  trait I<a> { j : -> a  fun k : a }
  instance I<C> {
    fun j(x) = if
    fun k(x) = x
  }
  const l = 1
  let m = 1`);
  const summary = ({ kind, name, methods = [], values, types, constructors }) =>
    kind === "invalid"
      ? outline([...values, ...types, ...constructors])
      : [kind, ...[name ?? [], ...methods.map((method) => method.name)].flat().map(outline)].join(" ");
  expect(module.definitions.map(summary)).toEqual([
    ...["function a", "[]"],
    "function b",
    "[C D E]",
    ...["let f", "[]"],
    ...["trait I j k", "[]"],
    ...["instance j k", "[]"],
    "[const l]",
    "let m",
  ]);
  expect(problems).toHaveLength(6);
});

test("a broken import still brings its names", () => {
  expect(outline(parseBody("import List(map filter, T(A))").module.imports)).toBe("[(List [map filter T])]");
});

test("damaged text gives problems that can be shown, and never a crash or a silent gap", () => {
  const pieces = mistakes.flatMap(([text]) => text.replace(/[«»]/g, "").split(/(?<=\W)|(?=\W)/));
  const piece = fc.oneof(fc.constantFrom(...pieces), fc.string({ unit: "binary", maxLength: 2 }));
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(4), piece), { maxLength: 3 });
  fc.assert(
    fc.property(fc.constantFrom(...mistakes), edits, ([mistake], changes) => {
      let text = `module M(f) {\n  import A(b)\n  ${mistake.replace(/[«»]/g, "")}\n  let z = [1]\n}`;
      for (const [where, length, inserted] of changes)
        text = text.slice(0, where % text.length) + inserted + text.slice((where % text.length) + length);
      const { module, problems } = parseText(text);
      if (module === null || module.definitions.some(({ kind }) => kind === "invalid"))
        expect(problems).not.toEqual([]);
      if (module !== null) expect(scanHeader(text).name).toEqual(module.name);
      for (const problem of problems) {
        expect(
          0 <= problem.span.start &&
            problem.span.start <= problem.span.end &&
            problem.span.end <= text.length,
        ).toBe(true);
        expect(
          renderDiagnostic({ ...problem, source: { path: "M.coal", text } }, { color: false }),
        ).toContain("^");
      }
    }),
    { seed: 11, numRuns: 3000 },
  );
});
