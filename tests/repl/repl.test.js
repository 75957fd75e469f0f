import { command, eventually, Folder } from "../project/support.js";

const geometry = (body) => ({ "src/Geo.coal": `module Geo { type P = P(int32, int32) ${body} }` });

/** Takes pairs of an input and the lines that it prints. */
function expectTranscript(steps, files = {}) {
  const input = steps.map(([text]) => `${text}\n`).join("");
  const { status, stdout, stderr } = new Folder(files).exec(process.execPath, [command, "repl"], { input });
  expect([status, stdout.split("\n")]).toEqual([0, [...steps.flatMap(([, ...lines]) => lines), ""]]);
  return stderr;
}

test("values, types and actions", () => {
  const stderr = expectTranscript([
    ["1 + 2", "3 : int32"],
    ["[]", "[] : List<a>"],
    ["fn(x) => x + 1", "a -> a with Numeric<a>"],
    ["let y = 1 in y + 0.5", "1.5 : double"],
    ['println("hi")', '"hi"'],
    ["do { println(1); pure(2) }", "1", "2 : int32"],
    ["// nothing"],
    [":t map", "map : (a -> b) -> f<a> -> f<b> with Functor<f>"],
    ["/// Doubles.\nfun it(n : nat) = n * 2"],
    ["it(2)", "4 : nat"],
    [":doc it", "it : nat -> nat", "", "Doubles."],
    [":quit"],
    ["1"],
  ]);
  expect(stderr).toBe("");
});

test("a hint does not offer the name under which an expression is compiled", () => {
  expect(expectTranscript([["it"], ["ix"]])).not.toMatch(/Did you mean `it/);
});

test("a new definition replaces an old one, and what was defined with the old keeps it", () => {
  const stderr = expectTranscript([
    ["let x = 2\nfun f(n) = n * x\nlet x = 10"],
    ["f(3) + x", "16 : int32"],
    ["fun show(n) = n\nimport String(length)"],
    ['show(length("abc"))', "3 : nat"],
    ["import List(length)"],
    ["length([()])", "1 : nat"],
    ["type T = A | B\nlet old = A\ntype T = C | A(nat)"],
    ["(A(1), old == old)", "(A(1), true) : (T, bool)"],
    ['instance Show<T> { fun show(_) = "one" }\nlet c = [C]\ninstance Show<T> { fun show(_) = "two" }'],
    ["c", "[two] : List<T>"],
  ]);
  expect(stderr).toBe("");
});

test("input goes on over lines", () => {
  const stderr = expectTranscript([
    ['(1 +\n2,\n"a\nb")', '(3, "a\\nb") : (int32, string)'],
    ["type T\n  = A\n  | B(int32)\nfun g : T -> int32\n  | A => 1\n  | B(n) => n"],
    ["g(B(4))", "4 : int32"],
    ["cotype C = { Now : nat, Next : C }\nunfold from(n : nat) : C {\n  Now = n, @Next = n + 1\n}"],
    ["from(1).Next.Now", "2 : nat"],
  ]);
  expect(stderr).toBe("");
});

test("an import with no list is an error at once, and does not swallow the next line", () => {
  const stderr = expectTranscript([
    ["import List"],
    ["import List(\n  sort\n)"],
    ["sort([2, 1])", "[1, 2] : List<int32>"],
  ]);
  expect(stderr).toContain("import namespace List");
});

test("an error goes to stderr, and loses nothing", () => {
  const stderr = expectTranscript(
    [
      ["let price = 2\nimport Geo(P, far)\nimport IO(exit)"],
      [
        'let price = 1 + "a"\nprise\nimport Goe(a)\n:what\n:doc nope\nexit(3)\n9007199254740991 + (1 : nat)\n) 1',
      ],
      ["far(P(price, 1))", "3 : int32"],
      ["(1,"],
    ],
    geometry("fun far(P(x, y)) = x + y"),
  );
  const said = [
    "<input>:1:17",
    "`price`?",
    "`Geo`?",
    ":what",
    "`nope`",
    "code 3",
    "RangeError",
    "[syntax]",
    "middle",
  ];
  for (const words of said) expect(stderr).toContain(words);
});

test(":reload sees the project's changes, and after an error there changes nothing", async () => {
  const folder = new Folder(geometry("let size = 1"));
  const repl = folder.start(command, "repl");
  const expectAnswer = (input, words) => {
    repl.output = "";
    repl.child.stdin.write(`${input}\n`);
    return eventually(() => expect(repl.output).toContain(words));
  };
  await expectAnswer("import Geo(size)\nlet twice = 2 * size\ntwice", "2 : int32");
  folder.write(geometry("let size = 5"));
  await expectAnswer(":reload\ntwice", "10 : int32");
  folder.write(geometry("let size = "));
  await expectAnswer(":reload\ntwice + 1", "11 : int32");
  await eventually(() => expect(repl.output).toMatch(/src\/Geo\.coal:1[^]*Nothing was reloaded/));
  folder.write(geometry('let size = "s"'));
  await expectAnswer(":reload\nsize", '"s" : string');
  folder.write(geometry("let size = 7"));
  await expectAnswer(":reload\ntwice", "14 : int32");
  repl.child.stdin.end();
  expect(await repl.ended).toBe(0);
});

// util-linux's `script` gives the command a terminal.
(process.platform === "linux" ? test : test.skip)(
  "in a terminal: prompts, completion, history and Ctrl-C",
  async () => {
    const folder = new Folder();
    folder.env.TERM = "xterm";
    const repl = folder.launch("script", [
      "-qefc",
      `exec "${process.execPath}" "${command}" repl`,
      "/dev/null",
    ]);
    const expectAfter = (keys, pattern) => {
      repl.output = "";
      repl.child.stdin.write(keys);
      return eventually(() => expect(repl.output).toMatch(pattern));
    };
    await expectAfter("", /coal> /);
    await expectAfter("let point = { height = 7 : nat }\r", /point : \{ height : nat \}[^]*coal> /);
    await expectAfter("point.he", /he/);
    await expectAfter("\t", /ight/);
    await expectAfter(" +\r", /\.\.\. /);
    await expectAfter("\x03", /coal> /);
    await expectAfter("import Runtime(event_loop) import IO(readln)\r", /coal> /);
    await expectAfter("do { println(111 * 3); readln() }\r", /333/);
    await expectAfter("typed\r", /"typed" : string[^]*coal> /);
    await expectAfter(
      "do { println(111 * 2); n <- pure(0); println(event_loop(n, fn(k) => Some(k + 1))) }\r",
      /222/,
    );
    await expectAfter("\x03", /Stopped[^]*coal> /);
    await expectAfter("point.height\r", /7 : nat[^]*coal> /);
    await expectAfter("\x1b[A", /point\.height/);
    await expectAfter("\r", /7 : nat[^]*coal> /);
    repl.child.stdin.write("\x04");
    expect(await repl.ended).toBe(0);
  },
);
