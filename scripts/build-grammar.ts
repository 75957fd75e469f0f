/** Turns coal.ohm into an Ohm recipe over token characters, which loads far faster than the grammar compiles. */
import { mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { grammar, makeRecipe } from "ohm-js";
import { tokenCharacters, tokenPairs } from "../compiler/syntax/tokens.ts";

/** A parsing expression as a recipe holds it: its kind, its place in the source, and its parts. */
type Term = [kind: string, place: object, ...parts: unknown[]];
type Rule = [kind: string, place: object, description: string | null, formals: string[], body: Term];
type Recipe = [kind: string, place: object, name: string, parent: null, start: string, Record<string, Rule>];

const folder = new URL("../compiler/syntax/", import.meta.url);

const makesNode = (rule: string): boolean => /^[A-Z]/.test(rule);

/** Ohm looks for white space in a rule with a capital, and between tokens there is none. */
const lexicalName = (rule: string): string => rule[0].toLowerCase() + rule.slice(1);

function characterOf(kind: string): string {
  const character = tokenCharacters.get(kind);
  if (character === undefined) throw new Error(`coal.ohm uses "${kind}", which is not a token`);
  return character;
}

/** Joins each run of single tokens into as few ranges as will do. Their order makes no difference. */
function choice(terms: Term[]): Term {
  const merged: Term[] = [];
  let codes: number[] = [];
  const flush = (): void => {
    codes.sort((a, b) => a - b);
    for (let first = 0, last = 0; first < codes.length; first = ++last) {
      while (codes[last + 1] === codes[last] + 1) last++;
      const [from, to] = [codes[first], codes[last]].map((code) => String.fromCharCode(code));
      merged.push(from === to ? ["terminal", {}, from] : ["range", {}, from, to]);
    }
    codes = [];
  };
  for (const term of terms.flatMap((term) => (term[0] === "alt" ? (term.slice(2) as Term[]) : [term]))) {
    const [kind, , from, to = from] = term as [string, object, string, string?];
    if (kind === "range" || (kind === "terminal" && from.length === 1)) {
      for (let code = from.charCodeAt(0); code <= to.charCodeAt(0); code++) codes.push(code);
    } else {
      flush();
      merged.push(term);
    }
  }
  flush();
  return merged.length === 1 ? merged[0] : ["alt", {}, ...merged];
}

function rewrite([kind, , ...parts]: Term, actuals: Term[], rules: Record<string, Rule>): Term {
  const rewriteAll = (terms: unknown): Term[] =>
    (terms as Term[]).map((term) => rewrite(term, actuals, rules));
  switch (kind) {
    case "terminal": {
      const spelling = parts[0] as string;
      return [kind, {}, (tokenPairs.get(spelling) ?? [spelling]).map(characterOf).join("")];
    }
    case "param":
      return actuals[parts[0] as number];
    case "app": {
      const name = parts[0] as string;
      if (makesNode(name)) return [kind, {}, lexicalName(name), []];
      return rewrite(rules[name][4], rewriteAll(parts[1]), rules);
    }
    case "alt":
      return choice(rewriteAll(parts));
    default:
      return [kind, {}, ...rewriteAll(parts)];
  }
}

export function buildGrammar(): void {
  const source = grammar(readFileSync(new URL("coal.ohm", folder), "utf8"));
  const [, , name, , start, rules] = JSON.parse(source.toRecipe()) as Recipe;
  const rewritten = Object.entries(rules)
    .filter(([rule]) => makesNode(rule))
    .map(([rule, [, , , , body]]) => [lexicalName(rule), ["define", {}, null, [], rewrite(body, [], rules)]]);
  const recipe = JSON.stringify([
    "grammar",
    {},
    name,
    null,
    lexicalName(start),
    Object.fromEntries(rewritten),
  ]);
  // Loading it checks that the rewritten rules are still well formed.
  makeRecipe(recipe);

  mkdirSync(new URL("generated/", folder), { recursive: true });
  const draft = new URL(`generated/recipe.${process.pid}.tmp`, folder);
  writeFileSync(draft, `// Built from coal.ohm.\nexport default ${JSON.stringify(recipe)};\n`);
  renameSync(draft, new URL("generated/recipe.ts", folder));
}

if (process.argv[1] === fileURLToPath(import.meta.url)) buildGrammar();
