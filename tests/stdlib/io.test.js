import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import vm from "node:vm";
import { runNode } from "../support/node.js";
import { scratchFolder } from "../support/scratch.js";
import { bundle, fixture } from "./support.js";

const program = bundle(fixture("Actions"));
const command = `'${process.execPath}' '${program}'`;
const run = (args, options) => runNode([program, ...args], options);
const utf16 = (text) => Buffer.from(`\ufeff${text}`, "utf16le");

function shell(script) {
  const { stdout, stderr } = spawnSync("bash", ["-c", script], { encoding: "utf8" });
  return { stdout, stderr };
}

/** A running program, and a way to wait until its output has some text. */
function start(file, args) {
  const child = spawn(file, args);
  const closed = once(child, "close");
  let output = "";
  child.stdout.setEncoding("utf8").on("data", (text) => (output += text));
  return {
    stdin: child.stdin,
    async shows(text) {
      while (!output.includes(text)) await once(child.stdout, "data");
    },
    finished: () => closed.then(() => output),
  };
}

describe("standard input", () => {
  const input = "\ufeffone\r\n\ntwo\rstill\nlast";
  const lines = '"one"\n""\n"two\\rstill"\n"last"\n';

  test("from a pipe, with CRLF and no last line end", () => {
    expect(run(["lines"], { input }).stdout).toBe(lines);
  });

  test("from a file, or closed", () => {
    expect(shell(`${command} lines < '${scratchFolder({ input })}/input'`).stdout).toBe(lines);
    expect(shell(`${command} lines <&-`)).toEqual({ stdout: "", stderr: "" });
  });

  test("in UTF-16", () => {
    expect(run(["lines"], { input: utf16(input.slice(1)) })).toEqual({
      status: 0,
      stdout: lines,
      stderr: "",
    });
  });

  test("in a code page gets one warning, with the line", () => {
    const start = "line\n".repeat(30000);
    expect(run(["rest"], { input: Buffer.from(`\n${start}café\n${start}é`, "latin1") })).toEqual({
      status: 0,
      stdout: `${start}caf\ufffd\n${start}\ufffd`,
      stderr: expect.stringMatching(/^warning: line 30002 of standard input is not UTF-8.*\n$/),
    });
  });

  test("a line longer than a chunk, and the rest after a line", () => {
    const long = "é🦊".repeat(100000);
    expect(run(["lines"], { input: `${long}\r\nb` }).stdout).toBe(`"${long}"\n"b"\n`);
    expect(run(["rest"], { input: `a\n${long}\r\nb` }).stdout).toBe(`${long}\r\nb`);
  });

  test.each([
    ["blocking", []],
    ["non-blocking", ["--import", "data:text/javascript,process.stdin"]],
  ])("a character and a CRLF split between the chunks of a %s pipe", async (_, flags) => {
    const running = start(process.execPath, [...flags, program, "ask"]);
    await running.shows("name? ");
    for (const byte of Buffer.from("🦊é\r\n")) {
      running.stdin.write(Buffer.of(byte));
      await delay(10);
    }
    expect(await running.finished()).toBe('name? "🦊é"\n');
  });

  const hasScript = spawnSync("script", ["--version"]).status === 0;
  (hasScript ? test : test.skip)("from a terminal (needs util-linux's script)", async () => {
    const running = start("script", ["-qec", `${command} lines`, "/dev/null"]);
    running.stdin.write("né\n");
    await running.shows('"né"');
    running.stdin.write("\x04");
    expect(await running.finished()).toBe('né\r\n"né"\r\n');
  });
});

describe("standard output", () => {
  test.each([
    ["0", "end"],
    ["3", "exit"],
    ["1", "throw"],
  ])("loses nothing into a slow pipe (code %s, by %s)", (code, ending) => {
    const script = `${command} count ${ending} 2>/dev/null | (sleep 0.5; tail -n 1); echo \${PIPESTATUS[0]}`;
    expect(shell(script).stdout).toBe(`200000\n${code}\n`);
  });

  test("ends quietly when the reader goes", () => {
    expect(shell(`${command} forever | head -n 2; echo \${PIPESTATUS[0]}`)).toEqual({
      stdout: "0\n1\n141\n",
      stderr: "",
    });
  });

  test("ends quietly when the reader of a filter goes", () => {
    const script = `yes | ${command} lines | head -n 1; echo \${PIPESTATUS[1]}`;
    expect(shell(script).stdout).toBe('"y"\n141\n');
  });

  (fs.existsSync("/dev/full") ? test : test.skip)("reports a full disk", () => {
    expect(shell(`${command} count end > /dev/full; echo $?`)).toEqual({
      stdout: "1\n",
      stderr: expect.stringContaining("ENOSPC"),
    });
  });

  test("keeps its order with standard error, foreign output and an error", () => {
    expect(shell(`${command} order 2>&1`).stdout).toMatch(/^a\nb\nc\nd\ne\n[^]*RangeError/);
  });

  test("is flushed before a wait", async () => {
    const child = spawn(process.execPath, [program, "wait"]);
    const [first] = await once(child.stdout, "data");
    child.kill();
    expect(String(first)).toBe("waiting\n");
  });
});

test("arguments and the environment", () => {
  const { stdout } = run(["surroundings", "a b", "", "--é"], { env: { GREETING: "hé", EMPTY: "" } });
  expect(stdout).toBe('(["a b", "", "--é"], [Some("hé"), Some(""), None, None])\n');
});

test("file errors are values", () => {
  const cwd = scratchFolder({ good: "\ufeffé\r\n", latin1: Buffer.of(0xe9) });
  const copy = (from, to) => run(["copy", from, to], { cwd }).stdout.trim();
  expect([
    copy("good", "copy"),
    copy("missing", "x"),
    copy("latin1", "x"),
    copy(".", "x"),
    copy("good", "no/x"),
  ]).toEqual([
    "Ok(None)",
    "Err(FileNotFound)",
    "Err(InvalidInput)",
    "Err(IOError)",
    "Ok(Some(FileNotFound))",
  ]);
  expect(fs.readFileSync(path.join(cwd, "copy"), "utf8")).toBe("é\r\n");
});

test("appending keeps a file's encoding, and reading knows it", () => {
  const cwd = scratchFolder({ plain: "é", little: utf16("é"), big: utf16("é").swap16() });
  const contents = (name) => fs.readFileSync(path.join(cwd, name));
  for (const name of ["plain", "little", "big", "new"]) run(["append", name, "🦊"], { cwd });
  expect(["plain", "little", "big", "new"].map((name) => contents(name).toString("hex"))).toEqual(
    [Buffer.from("é🦊"), utf16("é🦊"), utf16("é🦊").swap16(), Buffer.from("🦊")].map((bytes) =>
      bytes.toString("hex"),
    ),
  );
  run(["copy", "big", "copy"], { cwd });
  expect(contents("copy").toString()).toBe("é🦊");
});

test("directories are listed by code point, and are never removed", () => {
  const cwd = scratchFolder({ "🦊": "", "\uff21": "", b: "" });
  fs.mkdirSync(path.join(cwd, "C"));
  const answer = (...args) => run(args, { cwd }).stdout.trim();
  expect([answer("remove", "C"), answer("remove", "b"), answer("list", "."), answer("list", "b")]).toEqual([
    "Some(IOError)",
    "None",
    'Ok(["C", "\uff21", "🦊"])',
    "Err(FileNotFound)",
  ]);
});

test("blocking_poll waits after each poll that finds nothing", () => {
  expect(run(["poll", "go"], { input: "a\nb\ngo\n" }).stdout).toBe('gogo"found"\n');
});

test("a greeting is small, and runs where there is no Node", async () => {
  const text = 'module Main { fun main() = do { trace_string("hello"); trace_string("world") } }';
  const source = path.join(scratchFolder({ "Main.coal": text }), "Main.coal");
  const code = fs.readFileSync(bundle(source, "--minify", "--platform", "browser"), "utf8");
  const logged = [];
  await vm.runInNewContext(`(async () => {${code}\n})()`, { console: { log: (line) => logged.push(line) } });
  expect(logged).toEqual(["hello", "world"]);
  expect(code.length).toBeLessThan(2000);
});
