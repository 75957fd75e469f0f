import { existsSync, readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";
import { tokenize } from "../../compiler/syntax/lexer.ts";
import { checkout } from "../support/places.js";

await oniguruma.loadWASM(
  readFileSync(createRequire(import.meta.url).resolve("vscode-oniguruma/release/onig.wasm")),
);
const grammar = await new textmate.Registry({
  onigLib: Promise.resolve(oniguruma),
  loadGrammar: async () => JSON.parse(readFileSync(join(checkout, "editors/coal.tmLanguage.json"), "utf8")),
}).loadGrammar("source.coal");

/** The innermost scope of each character. */
function scopesOf(text) {
  let state = textmate.INITIAL;
  return text.split("\n").flatMap((line) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    const scopes = new Array(line.length + 1).fill("source.coal");
    for (const token of tokens) scopes.fill(token.scopes.at(-1), token.startIndex, token.endIndex);
    return scopes;
  });
}

const sample = String.raw`module Shop.Cart {
  import namespace List
  /// Sums up.
  fun total(do, n : nat) = /* a "note
    still */ fold(n) { | Succ(@rest) when (true) => 0x1F + 2.5e-3f otherwise => c.Next.now }
  let text = "a\n\q // kept
    line" +++ List.show('\'') |.trim // gone
  let act = do { x <- #{fetch : unit -> IO<a>}(); _ }
  let moved = do { step = _.pace; r{ east = step(r), north = 0 } }
}`;

test.each([
  ["Shop.Cart", "entity.name.namespace"],
  ["namespace", "keyword.control.import"],
  ["/// Sums", "comment.line.documentation"],
  ["total", "entity.name.function"],
  ["do,", "variable.other"],
  ["nat", "support.type.primitive"],
  ["still", "comment.block"],
  ["fold", "keyword.control"],
  ["Succ", "entity.name.type"],
  ["@rest", "variable.other.folded"],
  ["true", "constant.language"],
  ["3f", "constant.numeric"],
  ["otherwise", "keyword.control"],
  ["Next", "variable.other.property"],
  ["\\n", "constant.character.escape"],
  ["\\q", "invalid.illegal.escape"],
  ["kept", "string.quoted.double"],
  ["line", "string.quoted.double"],
  ["List.show", "entity.name.namespace"],
  ["show", "entity.name.function.call"],
  ["trim", "variable.other"],
  ["gone", "comment.line.double-slash"],
  ["do {", "keyword.control"],
  ["fetch", "support.function.foreign"],
  ["_ }", "variable.language.wildcard"],
  ["step =", "variable.other"],
  ["_.pace", "variable.language.section"],
  ["pace;", "variable.other.property"],
  ["east", "variable.other.property"],
  ["north", "variable.other.property"],
])("%s is %s", (text, scope) => {
  expect(scopesOf(sample)[sample.indexOf(text)]).toBe(`${scope}.coal`);
});

function scopeFor(kind) {
  if (kind === "<string>" || kind === "<char>") return /^string/;
  if (kind === "<integer>" || kind === "<decimal>") return /^constant\.numeric/;
  if (kind === "<primitive>") return /^support\.type/;
  if (kind === "<name>") return /^(variable|entity\.name\.function|support|keyword\.control\.coal)/;
  if (/^<\w/.test(kind)) return /^(entity|variable|support)/;
  return /^[a-z]/.test(kind)
    ? /^(keyword|storage|constant\.language)/
    : /^(keyword|punctuation|variable\.other\.folded)/;
}

const files = ["examples", "stdlib-coal"]
  .filter((folder) => existsSync(join(checkout, folder)))
  .flatMap((folder) =>
    readdirSync(join(checkout, folder), { recursive: true }).map((file) => join(folder, file)),
  )
  .filter((file) => file.endsWith(".coal") && !file.includes("node_modules"));

test.each(files)("%s is highlighted as the compiler reads it", (file) => {
  const text = readFileSync(join(checkout, file), "utf8");
  const scopes = scopesOf(text);
  const { kinds, starts, ends } = tokenize(text).tokens;
  const wrong = kinds.slice(0, -1).flatMap((kind, index) => {
    const found = [scopes[starts[index]], scopes[ends[index] - 1]];
    return found.every((scope) => scopeFor(kind).test(scope))
      ? []
      : [[text.slice(starts[index], ends[index]), ...found]];
  });
  expect(wrong).toEqual([]);
});
