/** The server is asked at the cursor while programs are typed, and while they are damaged at random. */
import fs from "node:fs";
import path from "node:path";
import fc from "fast-check";
import { checkout } from "../support/places.js";
import { CURSOR, useEditor } from "./editor.js";

const newProject = useEditor();

const fixtures = ["syntax/bindings-in-do", "samples/folds", "codata/lazy-and-remembered"];

const textOf = (name) => fs.readFileSync(path.join(checkout, "fixtures/programs", name, "Main.coal"), "utf8");

/** A fault in the server is logged, which fails the test. Gives how many of the questions had an answer. */
async function askAtCursor(project, marked, methods) {
  const edited = await project.edit("src/Main.coal", marked);
  const { line, character } = project.documentOf(edited.uri).positionAt(marked.indexOf(CURSOR));
  const range = { start: { line, character: 0 }, end: { line: line + 1, character: 0 } };
  const forActions = { range, context: { diagnostics: [] } };
  const answers = await Promise.all(methods.map((method) => edited.ask(method, forActions)));
  expect([marked, project.editor.bugs]).toEqual([marked, []]);
  // The protocol wants a completion's range on one line, round the cursor.
  const isMisplaced = ({
    textEdit: {
      range: { start, end },
    },
  }) => start.line !== line || end.line !== line || start.character > character || end.character < character;
  expect([marked, answers.flatMap((answer) => answer?.items ?? []).filter(isMisplaced)]).toEqual([
    marked,
    [],
  ]);
  return answers.filter((answer) => answer !== null && answer.items?.length !== 0).length;
}

test.each(fixtures.slice(0, 2))("every prefix of %s", async (name) => {
  const project = newProject();
  const text = textOf(name);
  let answered = 0;
  for (let length = 0; length <= text.length; length++)
    answered += await askAtCursor(project, text.slice(0, length) + CURSOR, ["hover", "completion"]);
  expect(answered).toBeGreaterThan(text.length / 2);
});

test("a piece cut out, or replaced by a token, anywhere", async () => {
  const project = newProject();
  const damage = fc.record({
    text: fc.constantFrom(...fixtures.map(textOf)),
    at: fc.nat(),
    length: fc.nat(30),
    token: fc.constantFrom(
      "",
      ".",
      ",",
      "(",
      ")",
      "{",
      "}",
      "|",
      '"',
      " |. ",
      " let ",
      " fun ",
      " : ",
      "A.",
      "/*",
      "😀",
    ),
  });
  const methods = [
    "hover",
    "completion",
    "signatureHelp",
    "definition",
    "documentHighlight",
    "documentSymbol",
    "codeAction",
  ];
  for (const { text, at, length, token } of fc.sample(damage, { seed: 13, numRuns: 120 })) {
    const start = at % text.length;
    await askAtCursor(project, text.slice(0, start) + token + CURSOR + text.slice(start + length), methods);
  }
});
