import { once } from "node:events";
import fs from "node:fs";
import http from "node:http";
import path from "node:path";
import { gzipSync } from "node:zlib";
import { formatSource } from "../../compiler/format/format.ts";
import { fromFragment, toFragment } from "../../playground/src/address.ts";
import { parseLessons } from "../../playground/src/lessons.ts";
import { describeInChromium, launchChromium } from "../support/browser.js";
import { outputOfNode } from "../support/node.js";
import { checkout } from "../support/places.js";
import { scratchFolder } from "../support/scratch.js";

const lessons = parseLessons(fs.readFileSync(path.join(checkout, "playground/tour.md"), "utf8"));
const root = scratchFolder();
const site = path.join(root, "any/path");

beforeAll(() => {
  outputOfNode(["--import", "tsx", "scripts/playground.ts", "--out-dir", site], { cwd: checkout });
});

test("the site is at most 600 kB gzipped", () => {
  const files = fs.readdirSync(site, { recursive: true }).filter((file) => path.extname(file) !== "");
  const sizes = files.map((file) => gzipSync(fs.readFileSync(path.join(site, file))).length);
  expect(files).toContain("index.html");
  expect(sizes.reduce((sum, size) => sum + size)).toBeLessThanOrEqual(600_000);
});

test("the lessons are formatted", () => {
  expect(lessons).toHaveLength(12);
  for (const { source } of lessons) expect(formatSource({ path: "", text: source }).text).toBe(source);
});

test("an address gives back its source, and one that is cut short is known to be", () => {
  const state = { lesson: 3, source: 'let s = "é😀?>~&#"\n' };
  const fragment = toFragment(state);
  expect(fromFragment(fragment, 12)).toEqual(state);
  for (let end = fragment.indexOf("&") + 1; end < fragment.length; end++)
    expect(fromFragment(fragment.slice(0, end), 12)).toBeNull();
});

describeInChromium("the playground", () => {
  const types = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css" };
  const server = http.createServer(({ url }, response) => {
    const file = path.join(root, url.replace(/\/$/, "/index.html"));
    if (!fs.existsSync(file)) response.writeHead(404).end();
    else response.writeHead(200, { "content-type": types[path.extname(file)] }).end(fs.readFileSync(file));
  });
  const faults = [];
  let browser, page, address;

  beforeAll(async () => {
    await once(server.listen(0, "127.0.0.1"), "listening");
    address = `http://127.0.0.1:${server.address().port}/any/path/`;
    browser = await launchChromium();
    page = await browser.newPage();
    page.setDefaultTimeout(300_000);
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("request", (request) => {
      if (!request.url().startsWith(address) && !request.url().startsWith("blob:"))
        faults.push(request.url());
    });
  });
  afterEach(() => expect(faults.splice(0)).toEqual([]));
  afterAll(async () => {
    await browser?.close();
    server.close();
  });

  const button = (name) => page.getByRole("button", { name });
  const editor = () => page.getByRole("textbox", { name: "Coal source" });
  const output = () => page.getByRole("log").textContent();
  const statusIs = (text) => page.getByRole("status").filter({ hasText: text }).waitFor();

  async function open(definitions) {
    await page.goto(address + toFragment({ lesson: 1, source: `module Main {\n${definitions}\n}\n` }));
    await editor()
      .filter({ hasText: definitions.split("\n").at(-1) })
      .waitFor();
    await statusIs("Ready");
  }

  async function run(status) {
    await button("Run").click();
    await statusIs(status);
    return output();
  }

  async function tooltipAt(locator) {
    await locator.hover();
    return page.locator(".cm-tooltip-hover").filter({ hasText: /\w/ });
  }

  test("each lesson prints what the tour says, and only when Run is pressed", async () => {
    await page.goto(address);
    for (const [index, lesson] of lessons.entries()) {
      if (index > 0) await button("Next lesson").click();
      await page.getByRole("heading", { name: lesson.title }).waitFor();
      await statusIs("Ready");
      expect(await output()).toBe("");
      expect(await run(/Done|Not run|Ended/)).toBe(lesson.output);
    }
    await page.getByRole("tab", { name: "Types" }).click();
    expect(await page.getByRole("tabpanel").textContent()).toMatch(/customer pays[^]*to_pay/);
    await page.keyboard.press("ArrowLeft");
    expect(await page.getByRole("tabpanel").textContent()).toMatch(/function \S*to_pay/);
  });

  test("an error is underlined, explained on hover, and keeps the program from running", async () => {
    await open('fun main() = println(lenght("a"))');
    const tooltip = await tooltipAt(page.locator(".cm-lintRange-error"));
    await tooltip.filter({ hasText: "Did you mean `length`?" }).waitFor();
    expect(await run("Not run")).toMatch(/^Main\.coal:2:22: error\[unknown-name\]/);
  });

  test("completion, formatting and running work by keyboard, and a reload keeps the edit", async () => {
    await open("let quantity=6\nfun main()=println(1)");
    await editor().focus();
    for (const key of ["Control+End", "ArrowUp", "ArrowUp", "End", "ArrowLeft"])
      await page.keyboard.press(key);
    await page.keyboard.type("+quan");
    await page.getByRole("option", { name: "quantity" }).click();
    await button("Format").press("Enter");
    await editor().filter({ hasText: "println(1 + quantity)" }).waitFor();
    await page.keyboard.press("Control+Enter");
    await statusIs("Done");
    expect(await output()).toBe("7\n");
    await page.reload();
    await editor().filter({ hasText: "println(1 + quantity)" }).waitFor();
  });

  test("a line that opens a block indents the next, and Format says why it does nothing", async () => {
    await open("  let x = ");
    await editor().focus();
    for (const key of ["Control+Home", "ArrowDown", "End", "{", "Enter", "+"]) await page.keyboard.press(key);
    expect(await page.locator(".cm-line").nth(2).textContent()).toBe("    +");
    await button("Format").click();
    expect(await page.getByRole("alert").textContent()).toContain("syntax error");
  });

  test("the last lesson keeps the focus in the tour, and Undo does not leave it", async () => {
    await page.goto(`${address}#lesson=11`);
    await page.getByRole("heading", { name: lessons[10].title }).waitFor();
    await button("Next lesson").press("Enter");
    expect(await page.evaluate("document.activeElement.id")).toBe("lessons");
    await editor().press("Control+z");
    expect(await run("Done")).toBe(lessons[11].output);
  });

  test("Stop, or the next Run, ends an endless loop", async () => {
    await open(
      `import Runtime(event_loop)
      fun main() = do { println(1); n <- pure(0); println(event_loop(n, fn(k) => Some(k + 1))) }`.replace(
        /\n +/,
        "\n",
      ),
    );
    for (let time = 0; time < 2; time++) {
      await button("Run").click();
      await page.getByRole("log").filter({ hasText: "1" }).waitFor();
    }
    await button("Stop").click();
    await statusIs("Stopped");
    expect(await output()).toBe("1\n");
    // The compiler's, and the spare one for the next run.
    while (page.workers().length > 2) await page.waitForTimeout(100);
  });

  test("a flood of output is cut off", async () => {
    await open(
      'import Runtime(event_loop_io)\nfun main() = event_loop_io(0, fn(n) => map(fn(_) => Some(n), println("again")))',
    );
    const text = await run("Stopped");
    expect(text).toMatch(/printed too much/);
    expect(text.length).toBeLessThan(51_000);
    const notice = await page.getByText("printed too much").boundingBox();
    expect(notice.y).toBeLessThan(page.viewportSize().height);
  });

  test("HTML is only text in the output, and is dropped from a doc comment", async () => {
    const html = "<b id=made>bold</b>";
    await open(
      `import IO(exit, print_string)\n/// A ${html} one.\ntype Odd\nfun main() = do { print_string("${html}"); exit(3) }`,
    );
    expect(await run("Ended with code 3")).toBe(html);
    const tooltip = await tooltipAt(editor().getByText("Odd", { exact: true }));
    expect(await tooltip.textContent()).toContain("A bold one.");
    expect(await page.locator("#made").count()).toBe(0);
  });

  test("a damaged link says so, and gives the first lesson", async () => {
    await page.goto(`${address}#lesson=4&source=900.bW9kdWxl`);
    expect(await page.getByRole("alert").textContent()).toContain("damaged");
    expect(await run("Done")).toBe(lessons[0].output);
    await editor().press("Space");
    expect(await page.getByRole("alert").count()).toBe(0);
  });

  test("nothing is wider than a phone", async () => {
    await page.setViewportSize({ width: 320, height: 640 });
    await page.goto(`${address}#lesson=8`);
    await run("Done");
    expect(await page.evaluate("document.documentElement.scrollWidth")).toBe(320);
  });
});
