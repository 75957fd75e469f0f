/** Signature help, inlay hints and formatting. */
import { TextDocument } from "vscode-languageserver-textdocument";
import { inModule, useEditor } from "./editor.js";

const newProject = useEditor();

const pad = "/// Pads.\nfun pad(text : string, width : nat, fill : char) = text\n";

test.each([
  ["an open call", "let a = pad(‸", "text : string"],
  ["empty parentheses", "let a = pad(‸)", "text : string"],
  ["a comma", 'let a = pad("a", ‸\nlet b = 1', "width : nat"],
  ["an earlier argument", "let a = pad(\"a\"‸, 1, 'c')", "text : string"],
  ["a list among the arguments", 'let a = pad("a", length([1, 2, 3]) + (1‸', "width : nat"],
  ["an inner call", "let a = pad(\"a\", length(‸), 'c')", "List<a>"],
  ["commas in a type", 'let a = pad(Ok("") : Result<string, nat>, ‸', "width : nat"],
  ["a piped first argument", 'let a = "a" $. pad(‸', "width : nat"],
  ["a local function", "let a = let f(n : nat, c : char) = c in f(1, ‸", "char"],
  ["a constructor pattern", "type P = P(nat, char)\nfun f(p) = match(p) { | P(n, ‸", "char"],
  ["a call that is over", "let a = pad(\"a\", 1, 'c')‸", null],
  ["a parameter list", "fun f(a, ‸) = a", null],
])("signature help after %s", async (_, body, parameter) => {
  const help = await newProject().ask("signatureHelp", pad + body);
  const [{ label, parameters }] = help?.signatures ?? [{}];
  const active = help && label.slice(...parameters[help.activeParameter].label);
  expect(active?.replace(/^\w+ : (?=List)/, "") ?? null).toBe(parameter);
});

test("a signature has its names, its result and its doc comment", async () => {
  expect((await newProject().ask("signatureHelp", pad + "let a = pad(‸")).signatures).toMatchObject([
    { label: "pad(text : string, width : nat, fill : char) : string", documentation: { value: "Pads." } },
  ]);
});

async function withHints(body) {
  const project = newProject();
  const range = { start: { line: 0, character: 0 }, end: { line: 99, character: 0 } };
  const hints = await project.ask("inlayHint", body, { range });
  const edits = hints.map(({ position, label }) => ({
    range: { start: position, end: position },
    newText: ` ${label}`,
  }));
  return { project, text: project.save({ [project.uriOf("src/Main.coal")]: edits })["src/Main.coal"] };
}

test("inlay hints stand where the annotations would, and read as those", async () => {
  const { project, text } = await withHints(`let a = 'c'
fun f(x, y : bool) = let z = [x] in let g(n) = !n in (z, x + x)
fun h() : nat = 1
fun k | true => "a" | false => "b"`);
  expect(text).toBe(
    inModule(
      "Main",
      `let a : char = 'c'
fun f(x : a, y : bool) : (List<a>, a) with Numeric<a> = let z : List<a> = [x] in let g(n : bool) : bool = !n in (z, x + x)
fun h() : nat = 1
fun k : bool -> string | true => "a" | false => "b"`,
    ),
  );
  expect(project.coalc("check", "--silent")).toMatchObject({ status: 0, stderr: "" });
});

test("there is no hint for a type that an error hides", async () => {
  expect((await withHints("let a = nope\nlet b = [nope]")).text).toBe(
    inModule("Main", "let a = nope\nlet b = [nope]"),
  );
});

test("formatting keeps the line ends, and leaves alone what is tidy or broken", async () => {
  const project = newProject();
  const format = async (text) =>
    (await project.edit("src/Main.coal", text)).ask("formatting", {
      options: { tabSize: 8, insertSpaces: false },
    });
  const tidy = "module Main {\r\n  let a = [1, 2]\r\n}\r\n";
  const edits = await format("module Main {\r\nlet   a=[1,2]\r\n}");
  expect(TextDocument.applyEdits(project.documentOf(project.uriOf("src/Main.coal")), edits)).toBe(tidy);
  expect(await format(tidy)).toEqual([]);
  expect(await format("module Main { let a = }")).toBeNull();
});
