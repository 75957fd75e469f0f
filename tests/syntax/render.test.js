import { renderDiagnostic, toJson } from "../../compiler/diagnostics/render.ts";

function diagnostic(marked, message = { code: "syntax", message: "Wrong." }) {
  const span = { start: marked.indexOf("«"), end: marked.indexOf("»") - 1 };
  return { ...message, span, source: { path: "src/M.coal", text: marked.replace(/[«»]/g, "") } };
}

const render = (...parts) => renderDiagnostic(diagnostic(...parts), { color: false }).split("\n");
const excerpt = (marked) => render(marked).slice(1, -1);

test("shows the place, the code, the source, the sentence and the hint", () => {
  expect(render("a\nlet «bc» = 1\n", { code: "unused-action", message: "Unused.", hint: "Run it." })).toEqual(
    ["src/M.coal:2:5: warning[unused-action]", " 2 | let bc = 1", "   |     ^^", "Unused.", "Hint: Run it."],
  );
});

test.each([
  ["tabs", "\ta\t«b»", "    a   b", 8, 1],
  ["wide characters", "日本 «語🦊» x", "日本 語🦊 x", 5, 4],
  ["joined characters", "e\u0301👨‍👩‍👧«x»", "e\u0301👨‍👩‍👧x", 3, 1],
  ["control characters", "\x1b[2J«x»", "\ufffd[2Jx", 4, 1],
  ["an empty span", "ab«»", "ab", 2, 1],
])("the underline lines up under %s", (_, marked, shown, indent, width) => {
  expect(excerpt(marked)).toEqual([` 1 | ${shown}`, `   | ${" ".repeat(indent)}${"^".repeat(width)}`]);
});

test("a long span shows its first lines and its last", () => {
  expect(excerpt(`x «a {\n${"  b\n".repeat(8)}}» y`)).toEqual([
    "  1 | x a {",
    "    |   ^^^",
    "  2 |   b",
    "    |   ^",
    "  … |",
    " 10 | } y",
    "    | ^",
  ]);
});

test("a long line is cut down to the part round the span", () => {
  const [line, underline] = excerpt(`${"1, ".repeat(50000)}«oops»${", 2".repeat(50000)}`);
  expect(line).toMatch(/^ 1 \| ….{120}…$/);
  expect(underline.slice(line.indexOf("oops") - 1)).toBe(" ^^^^");
});

test("colour adds nothing but escape codes", () => {
  const coloured = renderDiagnostic(diagnostic("a «b»"), { color: true }).split("\x1b");
  expect(coloured.length).toBeGreaterThan(1);
  expect(coloured.map((part) => part.replace(/^\[[\d;]+m/, "")).join("")).toBe(render("a «b»").join("\n"));
});

test("JSON counts from 1 and has a hint only if there is one", () => {
  expect(toJson(diagnostic("a\n «b\nc»d"))).toStrictEqual({
    severity: "error",
    code: "syntax",
    message: "Wrong.",
    file: "src/M.coal",
    line: 2,
    column: 2,
    endLine: 3,
    endColumn: 2,
  });
});
