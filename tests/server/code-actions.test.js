import { TextDocument } from "vscode-languageserver-textdocument";
import { compile, format } from "../../lib/api/index.js";
import { CURSOR, inModule, useEditor } from "./editor.js";

const newProject = useEditor();

const libraries = {
  "Shapes.coal": inModule(
    "Shapes(Shape, Size, Box(), Secret(), unit_square, box, secret, area, Named, hidden)",
    `type Shape = Dot | Square(int32) | Ring({ inner : int32, outer : int32 })
     type Size = Small | Large
     type Box<a> = Box(a)
     type Secret = Open | Shut
     type Private = Private
     trait Named<a> { name_of : a -> string }
     let unit_square = Square(1)
     let secret = Open
     let hidden = Private
     fun box(x) = Box(x)
     fun area(shape : Shape) : int32 = 0`,
  ),
  "Paper.coal": inModule("Paper", "type Size = A4 | A5\nlet usual = A4"),
};

const indented = (body) => body.trim().replace(/^ {0,4}(?=.)/gm, "  ");
const main = (body) => inModule("Main", indented(body));
const errorsOf = (text) => compile({ ...libraries, "Main.coal": text }).diagnostics.map(({ code }) => code);

async function actionsAt(marked, context = {}) {
  const project = newProject(
    Object.fromEntries(Object.entries(libraries).map(([name, text]) => [`src/${name}`, text])),
  );
  const { uri, ask } = await project.edit("src/Main.coal", marked);
  const document = project.documentOf(uri);
  const cursor = document.positionAt(marked.indexOf(CURSOR));
  const range = { start: cursor, end: cursor };
  const actions = await ask("codeAction", { range, context: { diagnostics: [], ...context } });
  return actions.map((action) => ({
    ...action,
    result: TextDocument.applyEdits(document, action.edit.changes[uri]),
  }));
}

/** The first action must give `after`, which must compile but for holes, and be formatted if `before` was. */
async function expectAction(before, title, after) {
  const [action] = await actionsAt(before);
  expect({ title: action?.title, result: action?.result }).toEqual({ title, result: after });
  expect(errorsOf(after).filter((code) => code !== "hole")).toEqual([]);
  const plain = before.replace(CURSOR, "");
  if (format(plain).text === plain) expect(format(after).text).toBe(after);
}

const cases = (table) =>
  test.each(table)("%s", (_, before, title, after) => expectAction(main(before), title, main(after)));

describe("imports", () => {
  cases([
    [
      "of a project module that nothing imports yet",
      "let a = ‸unit_square",
      "Import `unit_square` from `Shapes`",
      "import Shapes(unit_square)\n\nlet a = unit_square",
    ],
    [
      "into a list that is there",
      "import Shapes(area)\n\nlet a = area(‸Dot)",
      "Import `Dot` from `Shapes`",
      "import Shapes(area, Shape(Dot))\n\nlet a = area(Dot)",
    ],
    [
      "of a trait",
      "fun f(x : a) : string with ‸Named<a> = name_of(x)",
      "Import `Named` from `Shapes`",
      "import Shapes(Named)\n\nfun f(x : a) : string with Named<a> = name_of(x)",
    ],
    [
      "from the module whose types fit",
      'let a = ‸reverse("abc")',
      "Import `reverse` from `String`",
      'import String(reverse)\n\nlet a = reverse("abc")',
    ],
    [
      "through a namespace that is there",
      "import namespace Shapes\n\nlet a = ‸unit_square",
      "Write `Shapes.unit_square`",
      "import namespace Shapes\n\nlet a = Shapes.unit_square",
    ],
    [
      "of a constructor whose type's name is taken",
      "type Size = Tiny\n\nlet a = ‸A4",
      "Write `Paper.A4`, with an import of `Paper`",
      "import namespace Paper\n\ntype Size = Tiny\n\nlet a = Paper.A4",
    ],
    [
      "of a namespace",
      "let a = ‸List.range(1, 3)",
      "Import the namespace `List`",
      "import namespace List\n\nlet a = List.range(1, 3)",
    ],
    [
      "of a misspelt namespace",
      "let a = ‸Shaeps.unit_square",
      "Write `Shapes.unit_square`, with an import of `Shapes`",
      "import namespace Shapes\n\nlet a = Shapes.unit_square",
    ],
    [
      "of a name that is misspelt as well",
      "let a = ‸unitSquare",
      "Write `unit_square`, with an import of `Shapes`",
      "import Shapes(unit_square)\n\nlet a = unit_square",
    ],
    [
      "of another language's word",
      "let a = ‸unwrap_or(1, Some(2))",
      "Write `with_default`, with an import of `Option`",
      "import Option(with_default)\n\nlet a = with_default(1, Some(2))",
    ],
  ]);
});

describe("spelling", () => {
  test.each([
    ["fun f(total) = ‸totla", "totla", "total"],
    ["let a : ‸Int = 1", "Int", "int32"],
    ["let a = ‸Just(1)", "Just", "Some"],
    ["fun f(p : { width : nat }) = p.‸widht", "widht", "width"],
    ["import namespace Shapes\nlet a = ‸Shapes.unit_sqare", "Shapes.unit_sqare", "Shapes.unit_square"],
    ["import Shapes(‸aera)", "aera", "area"],
    ["import Shapes(Shape(‸Sqare))", "Sqare", "Square"],
    ["import Shapes(‸Dot)", "Dot", "Shape(Dot)"],
    ["import ‸Shaeps(area)", "Shaeps", "Shapes"],
    ["let p : { width : nat } = { ‸widht = 1 }", "widht", "width"],
    ["fun f(a : string) = a ‸+ a", "+", "+++"],
    ["let a = [1] ‸+ [2]", "+", "++"],
    ["let a = 1 ‸!== 2", "!==", "!="],
    ["‸function f(x) = x", "function", "fun"],
    ["let f = fn(x) ‸-> x", "->", "=>"],
    ["let b = 1\nlet a = ‸Main.b", "Main.b", "b"],
    ["type T = T(‸strnig)", "strnig", "string"],
    ['type T = T\ninstance Show<T> {\n      fun ‸shwo(t) = "t"\n}', "shwo", "show"],
    ["cotype S { Head : nat }\nfun f(s : S) = s.‸Haed", "Haed", "Head"],
  ])("%s", (before, wrong, right) =>
    expectAction(main(before), `Write \`${right}\``, main(before.replace(CURSOR + wrong, right))),
  );
});

describe("missing clauses", () => {
  cases([
    [
      "below the others and their comment, with the constructors imported",
      `import Shapes(Shape(Dot))

    fun f(shape) =
      ‸match(shape) {
        | Dot => (0) // no area
      }`,
      "Add the 2 missing clauses",
      `import Shapes(Shape(Dot, Square, Ring))

    fun f(shape) =
      match(shape) {
        | Dot => (0) // no area
        | Square(_) => _
        | Ring(_) => _
      }`,
    ],
    [
      "qualified as the others are",
      "import namespace Paper\n\nfun f(size) = ‸match(size) { | Paper.A4 => 1 }",
      "Add the missing clause",
      "import namespace Paper\n\nfun f(size) = match(size) { | Paper.A4 => 1 | Paper.A5 => _ }",
    ],
    [
      "that coverage names only after others",
      "fun f(xs) = ‸match(xs) { | [_, _] => 1 }",
      "Add the 3 missing clauses",
      "fun f(xs) = match(xs) { | [_, _] => 1 | [] => _ | [_] => _ | _ :: _ :: _ :: _ => _ }",
    ],
    [
      "of a function of two arguments",
      "fun ‸both\n      | true, true => 1\n      | false, _ => 0",
      "Add the missing clause",
      "fun both\n      | true, true => 1\n      | false, _ => 0\n      | true, false => _",
    ],
    [
      "with no bar where the block has none",
      "fun f(x) = ‸match(x) {\n      Some(n) => n\n}",
      "Add the missing clause",
      "fun f(x) = match(x) {\n      Some(n) => n\n      None => _\n}",
    ],
    [
      "of an empty fold, with `@` and with names that shadow nothing",
      "type Tree = Tip | Fork(Tree, int32, Tree)\n\nfun f(tree : Tree, n) =\n      ‸fold(tree) {}",
      "Add the 2 missing clauses",
      `type Tree = Tip | Fork(Tree, int32, Tree)

    fun f(tree : Tree, n) =
      fold(tree) {
        | Tip => _
        | Fork(@tree1, n2, @tree2) => _
      }`,
    ],
    [
      "of an empty match on a type that hides its constructors",
      "import Shapes(secret)\n\nlet a =\n      ‸match(secret) {}",
      "Add the missing clause",
      "import Shapes(secret)\n\nlet a =\n      match(secret) {\n        | _ => _\n      }",
    ],
  ]);

  test.each([12, 100])("all of %d, on lines of their own once they do not fit", async (count) => {
    const names = Array.from({ length: count }, (_, index) => `Variant${index}`);
    const text = format(main(`type T = ${names.join(" | ")}\nfun f(t) = match(t) { | Variant0 => 1 }`)).text;
    const [{ result }] = await actionsAt(text.replace("match", `${CURSOR}match`));
    expect(result).toContain("\n      | Variant11 => _\n");
    expect(format(result).text).toBe(result);
    expect(errorsOf(result.replaceAll("=> _", "=> 2"))).toEqual([]);
  });
});

test("a match that lacks clauses is underlined on its first line only", async () => {
  const text = main("fun f(x) = match(x) {\n| true => 1\n}");
  const [{ range }] = await (await newProject().edit("src/Main.coal", text)).diagnostics();
  expect(range).toEqual({ start: { line: 1, character: 13 }, end: { line: 1, character: 23 } });
});

describe("missing methods", () => {
  const trait =
    "trait Money<a> {\n      nothing : a\n      `+++` : a -> a -> a\n      scale : nat -> a -> a\n}\n\ntype Coin = Coin\n\n";
  cases([
    [
      "of an empty instance",
      `${trait}instance ‸Money<Coin> {}`,
      "Add the methods `nothing`, `+++` and `scale`",
      `${trait}instance Money<Coin> {
      let nothing = _

      fun \`+++\`(coin1, coin2) = _

      fun scale(n, coin) = _
    }`,
    ],
    [
      "after those that are there",
      `${trait}instance ‸Money<Coin> {\n      let nothing = Coin\n      fun \`+++\`(a, _) = a // left\n}`,
      "Add the method `scale`",
      `${trait}instance Money<Coin> {\n      let nothing = Coin\n      fun \`+++\`(a, _) = a // left\n\n      fun scale(n, coin) = _\n}`,
    ],
  ]);
});

describe("annotations", () => {
  const annotates = (name, before, after) => [name, before, "Annotate `f` with its type", after];
  cases([
    annotates(
      "with constraints",
      "fun ‸f(x, y) = if x < y then show(x) else show(y)",
      "fun f(x : a, y : a) : string with (Ordered<a>, Show<a>) = if x < y then show(x) else show(y)",
    ),
    annotates(
      "of patterns, functions and open records",
      "fun ‸f((a, b), g, p) = g(a, p.x) && b",
      "fun f((a, b) : (a, bool), g : a -> b -> bool, p : { x : b | r }) : bool = g(a, p.x) && b",
    ),
    annotates(
      "of clauses",
      "fun ‸f\n      | true => 'y'\n      | false => 'n'",
      "fun f : bool -> char\n      | true => 'y'\n      | false => 'n'",
    ),
    annotates("of no parameters", 'fun ‸f() = println("x")', 'fun f() : IO<unit> = println("x")'),
    annotates(
      "that complete what is written",
      "fun ‸f(x : b, y) = (y, x)",
      "fun f(x : b, y : a) : (a, b) = (y, x)",
    ),
    annotates(
      "that capture no variable of an inner one",
      "fun ‸f(x) = let none : Option<a> = None in x",
      "fun f(x : b) : b = let none : Option<a> = None in x",
    ),
    annotates(
      "with imports, one of them qualified since the name is taken",
      "import Paper(usual)\nimport Shapes(box, unit_square)\n\ntype Size = Tiny\n\nlet ‸f = (usual, box(unit_square))",
      `import Paper(usual)
    import Shapes(box, unit_square, Box, Shape)
    import namespace Paper

    type Size = Tiny

    let f : (Paper.Size, Box<Shape>) = (usual, box(unit_square))`,
    ),
    annotates(
      "that make a line too long, and so set it apart",
      "let a = 1 // one\nfun ‸f(first_of_the_two, second_of_the_two) = first_of_the_two && second_of_the_two || false\nlet b = 2",
      `let a = 1 // one

    fun f(first_of_the_two : bool, second_of_the_two : bool) : bool =
      first_of_the_two && second_of_the_two || false

    let b = 2`,
    ),
    annotates(
      "with the name that a record type has here",
      "type alias Key = { code : char }\n\nlet ‸f = [{ code = 'c' }]",
      "type alias Key = { code : char }\n\nlet f : List<Key> = [{ code = 'c' }]",
    ),
    annotates("of a local", "let a = let ‸f = 'c' in [f]", "let a = let f : char = 'c' in [f]"),
  ]);

  test.each([
    ["a type that is private", "import Shapes(hidden)\nlet ‸f = hidden"],
    ["a type that an error hides", "let ‸f = missing"],
    ["a definition that has one", "fun ‸f(x : nat) : nat = x"],
  ])("are not offered for %s", async (_, body) => expect(await actionsAt(main(body))).toEqual([]));
});

describe("holes", () => {
  cases([
    [
      "take a name that fits",
      "fun f(n : nat, word : string) : string = ‸_",
      "Fill the hole with `word`",
      "fun f(n : nat, word : string) : string = word",
    ],
    [
      "take the outline of a record",
      "let p : { x : nat, y : char } = ‸_",
      "Fill the hole with `{ x = _, y = _ }`",
      "let p : { x : nat, y : char } = { x = _, y = _ }",
    ],
  ]);

  test("take each constructor", async () => {
    const actions = await actionsAt(main("let a : Option<char> = ‸_"));
    expect(actions.map(({ result }) => [/= (.*)/.exec(result)[1], errorsOf(result)])).toEqual([
      ["None", []],
      ["Some(_)", ["hole"]],
    ]);
  });
});

describe("unused imports", () => {
  const title = "Remove the unused imports";
  cases([
    [
      "go with their blank line",
      "import ‸Paper(usual)\nimport namespace Shapes\n\nlet a = 1",
      title,
      "let a = 1",
    ],
    [
      "go from lists, and leave the comments",
      `import Paper(usual) // paper
    import Shapes(
      ‸box, // boxes
      area,
      Shape(Dot, Ring)
    )

    let a = area(Dot)`,
      title,
      "// paper\n// boxes\nimport Shapes(area, Shape(Dot))\n\nlet a = area(Dot)",
    ],
  ]);

  test("are a source action anywhere in the file", async () => {
    const actions = await actionsAt(main("import Paper(usual)\n\nlet ‸a = 1"), { only: ["source"] });
    expect(actions).toMatchObject([{ kind: "source.organizeImports", result: main("let a = 1") }]);
    expect(errorsOf(actions[0].result)).toEqual([]);
  });
});

describe("a fold", () => {
  cases([
    [
      "goes on in the fields of the same type",
      "type ‸RoseTree<a> = Tip | Fork(RoseTree<a>, a, List<RoseTree<a>>) | Pair(RoseTree<(a, a)>)\nlet a = 1",
      "Write a fold for `RoseTree`",
      `type RoseTree<a> = Tip | Fork(RoseTree<a>, a, List<RoseTree<a>>) | Pair(RoseTree<(a, a)>)

    fun fold_rose_tree(on_tip, on_fork, on_pair, rose_tree) =
      fold(rose_tree) {
        | Tip => on_tip
        | Fork(@result, value, items) => on_fork(result, value, items)
        | Pair(rose_tree2) => on_pair(rose_tree2)
      }

    let a = 1`,
    ],
  ]);
});

describe("in a file with CRLF and wide characters", () => {
  const crlf = (body) => main(body).replaceAll("\n", "\r\n");
  const before =
    'import Paper(Size(A4))\n\nfun f(size) =\n      ‸match(size) {\n        | A4 => "🪨"\n      }';
  const after = crlf(
    before.replace(CURSOR, "").replace("A4", "A4, A5").replace('"\n', '"\n        | A5 => _\n'),
  );

  test("an action keeps the line ends", () => expectAction(crlf(before), "Add the missing clause", after));

  test("`check --json` gives the same edits", () => {
    const text = crlf(before).replace(CURSOR, "");
    const project = newProject({ "src/Paper.coal": libraries["Paper.coal"], "src/Main.coal": text });
    const { stdout } = project.coalc("check", "--json");
    const [{ title, edits }] = JSON.parse(stdout).diagnostics[0].fixes;
    const changes = edits.map(({ line, column, endLine, endColumn, text: newText }) => ({
      range: {
        start: { line: line - 1, character: column - 1 },
        end: { line: endLine - 1, character: endColumn - 1 },
      },
      newText,
    }));
    expect(title).toBe("Add the missing clause");
    expect(TextDocument.applyEdits(TextDocument.create("", "coal", 0, text), changes)).toBe(after);
    expect(project.coalc("check", "--json").stdout).toBe(stdout);
  });
});
