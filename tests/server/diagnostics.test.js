import fs from "node:fs";
import { Editor, inModule, Project, useEditor } from "./editor.js";

const newProject = useEditor();

const codesOf = (diagnostics) => diagnostics.map(({ code }) => code);

/** Waits until the file has just these. */
async function expectCodes(project, name, codes) {
  const isWanted = ({ diagnostics }) => codesOf(diagnostics).join() === codes.join();
  expect(codesOf(await project.editor.diagnostics(project.uriOf(name), isWanted))).toEqual(codes);
}

test("the entry point that coal.json names gets a warning while it cannot start a program", async () => {
  const project = newProject({ "coal.json": '{ "entry_point": "Main.main" }' });
  const diagnosticsOf = async (body) =>
    (await project.edit("src/Main.coal", inModule("Main", body))).diagnostics();
  const warning = { code: "missing-main", severity: 2 };
  expect(await diagnosticsOf("fun mian() = println(1)")).toMatchObject([warning]);
  expect(await diagnosticsOf("fun main() = true")).toMatchObject([warning]);
  expect(await diagnosticsOf("fun main() = println(1)")).toEqual([]);
});

test("an unsaved file that is not on disk gets its errors, and loses them when it is mended", async () => {
  const project = newProject();
  const broken = await project.edit("src/New.coal", inModule("New", "  let n = lenght([1])"));
  expect(await broken.diagnostics()).toEqual([
    {
      range: { start: { line: 1, character: 10 }, end: { line: 1, character: 16 } },
      severity: 1,
      code: "unknown-name",
      source: "coalc",
      message: expect.stringMatching(/lenght[^]*Hint: .*length/),
    },
  ]);
  const mended = await project.edit("src/New.coal", inModule("New", "  let n = length([1])"));
  expect(await mended.diagnostics()).toEqual([]);
  expect(fs.readdirSync(project.root)).toEqual(["coal.json"]);
});

test("takes changes as ranges, in text with CRLF line ends", async () => {
  const project = newProject();
  const { uri } = await project.edit("src/Main.coal", 'module Main {\r\n  let a = "😀" +++ "b"\r\n}\r\n');
  const range = { start: { line: 1, character: 19 }, end: { line: 1, character: 22 } };
  await project.editor.notify("textDocument/didChange", {
    textDocument: { uri, version: 7 },
    contentChanges: [{ range, text: "'b'" }],
  });
  expect(await project.editor.diagnostics(uri, ({ version }) => version === 7)).toMatchObject([
    { code: "type-mismatch", range },
  ]);
});

test("an edit shows in the modules that import it, until it is thrown away", async () => {
  const project = newProject({
    "src/A.coal": inModule("A", "let a = true"),
    "src/B.coal": inModule("B", "import A(a)\nlet b = !a"),
    "src/Main.coal": inModule("Main", ""),
  });
  await project.edit("src/Main.coal");
  const { uri } = await project.edit("src/A.coal", inModule("A", "let a = 'c'"));
  await expectCodes(project, "src/B.coal", ["type-mismatch"]);
  await project.close(uri);
  await expectCodes(project, "src/B.coal", []);
});

test("a cycle is shown in the file that was edited", async () => {
  const project = newProject({ "src/B.coal": inModule("B", "import A(a)\nlet b = a") });
  const edited = await project.edit("src/A.coal", inModule("A", "import B(b)\nlet a = b"));
  expect(codesOf(await edited.diagnostics())).toEqual(["import"]);
});

test("notices files that come, change and go on disk", async () => {
  const project = newProject();
  await project.edit("src/Main.coal", inModule("Main", "import A(a)\nlet b = !a"));
  await expectCodes(project, "src/Main.coal", ["import"]);
  project.write("src/A.coal", inModule("A", "let a = true"));
  await expectCodes(project, "src/Main.coal", []);
  project.write("src/A.coal", inModule("A", "let a = 'c'"));
  await expectCodes(project, "src/Main.coal", ["type-mismatch"]);
  fs.rmSync(project.pathOf("src/A.coal"));
  await expectCodes(project, "src/Main.coal", ["import"]);
});

test("shows what is wrong with coal.json there, and notices a package being installed", async () => {
  const project = newProject({ "coal.json": '{ "dependencies": { "lib": "*" } }' });
  await project.edit("src/Main.coal", inModule("Main", "import Lib(a)\nlet b = !a"));
  await expectCodes(project, "coal.json", ["config"]);
  project.write("node_modules/lib/src/Lib.coal", inModule("Lib", "let a = true"));
  project.write("node_modules/lib/coal.json", "{}");
  await expectCodes(project, "src/Main.coal", []);
  await expectCodes(project, "coal.json", []);
});

test("checks foreign names against the JavaScript file", async () => {
  const project = newProject({ "src/Main.ffi.mjs": "export const other = 1;" });
  await project.edit("src/Main.coal", inModule("Main", "let n = #{one : int32}()"));
  await expectCodes(project, "src/Main.coal", ["foreign"]);
  project.write("src/Main.ffi.mjs", "export const one = () => 1;");
  await expectCodes(project, "src/Main.coal", []);
});

test("each file belongs to its nearest coal.json", async () => {
  const project = newProject({
    "src/A.coal": inModule("A", "let a = true"),
    "src/inner/coal.json": "{}",
    "src/inner/src/A.coal": inModule("A", "let a = 'c'"),
  });
  const text = inModule("Main", "import A(a)\nlet b = !a");
  expect(codesOf(await (await project.edit("src/Main.coal", text)).diagnostics())).toEqual([]);
  expect(codesOf(await (await project.edit("src/inner/src/Main.coal", text)).diagnostics())).toEqual([
    "type-mismatch",
  ]);
});

test.each([
  ["with no coal.json", { "coal.json": null }],
  ["outside the source folders", {}],
])("a file %s sees the modules beside it", async (_, files) => {
  const project = newProject({ ...files, "try/Deep/A.coal": inModule("Deep.A", "let a = 'c'") });
  const edited = await project.edit("try/Deep/B.coal", inModule("Deep.B", "import Deep.A(a)\nlet b = !a"));
  expect(codesOf(await edited.diagnostics())).toEqual(["type-mismatch"]);
});

test("an untitled document is checked by itself", async () => {
  const edited = await newProject().edit("", inModule("Scratch", "let ‸b = !'c'"), "untitled:Untitled-1");
  expect(codesOf(await edited.diagnostics())).toEqual(["type-mismatch"]);
  expect((await edited.ask("hover")).contents.value).toContain("b : bool");
});

test("a document is the same however its URI is spelt", async () => {
  const project = newProject({ "é/coal.json": "{}", "é/src/A.coal": inModule("A", "let a = true") });
  const uri = project.uriOf("é/src/A.coal").replace("%C3%A9", "%c3%a9");
  await project.edit("", inModule("A", "let a = 'c'"), uri);
  const main = await project.edit("é/src/Main.coal", inModule("Main", "import A(a)\nlet b = !‸a"));
  expect(codesOf(await main.diagnostics())).toEqual(["type-mismatch"]);
  expect(await main.ask("definition")).toMatchObject([{ uri }]);
});

describe("faded hints", () => {
  const files = {
    "src/A.coal": inModule("A", "type T = X | Y\nlet a = 1\nlet b = 2"),
    "src/Orphan.coal": inModule("Orphan", 'import A(T)\ninstance Show<T> { fun show(_) = "t" }\nlet o = 1'),
  };

  test.each([
    ["an item", "module Main { import A(a, b) let c = a }", ["b"]],
    [
      "a whole import",
      "module Main { import A(a, b) import namespace List }",
      ["import A(a, b)", "import namespace List"],
    ],
    ["a member", "module Main { import A(T(X, Y)) let c = X }", ["Y"]],
    ["a type whose constructor is used", "module Main { import A(T) let c = X }", []],
    [
      "an item that is only used qualified",
      "module Main { import A(a) import namespace A let c = A.a }",
      ["import A(a)"],
    ],
    ["what is exported again", "module Main(a, T) { import A(a, T(X)) }", []],
    ["an import that brings an instance", "module Main { import A(T) import Orphan(o) let s = show(X) }", []],
    ["locals", "module Main { fun f(x, _y, z) = let w = 'c' in z }", ["x", "w"]],
    [
      "private definitions",
      'module Main(f) { let f = g let g = 1 let h = 2 type U = U(U) fun main() = println("") }',
      ["h", "U"],
    ],
    ["text with a syntax error", "module Main { import A(a) fun f(x) = ( }", []],
  ])("%s", async (_, text, faded) => {
    const project = newProject(files);
    const edited = await project.edit("src/Main.coal", text);
    const hints = (await edited.diagnostics()).filter(({ severity }) => severity === 4);
    expect(hints.map(({ range }) => project.documentOf(edited.uri).getText(range))).toEqual(faded);
    for (const { tags } of hints) expect(tags).toEqual([1]);
  });
});

test("checks the editor's folder before any file is open, survives nonsense, and exits cleanly", async () => {
  const editor = new Editor();
  const project = new Project(editor, { "src/A.coal": inModule("A", "let a = nope") });
  await editor.start({ capabilities: {}, rootUri: project.uriOf(".") });
  await expectCodes(project, "src/A.coal", ["unknown-name"]);

  const position = { line: 1, character: 4 };
  const uris = [
    "file:///no/such/File.coal",
    "file://%zz",
    "other:thing",
    project.uriOf("coal.json"),
    project.uriOf("src"),
  ];
  for (const uri of uris)
    expect(await editor.request("textDocument/hover", { textDocument: { uri }, position })).toBeNull();
  const textDocument = { uri: project.uriOf("src/A.coal") };
  expect(
    await editor.request("textDocument/hover", { textDocument, position: { line: 99, character: -5 } }),
  ).toBeNull();
  expect(editor.bugs).toEqual([]);
  await editor.notify("textDocument/didChange", {});
  await editor.notify("textDocument/didOpen", { textDocument: {} });
  expect(await editor.request("textDocument/completion", {})).toBeNull();
  await expect(editor.request("no/such/method", {})).rejects.toMatchObject({ code: -32601 });

  expect(await editor.request("textDocument/definition", { textDocument, position })).toMatchObject([
    textDocument,
  ]);
  expect(await editor.stop()).toBe(0);
});
