/** Recognises what was written the way JavaScript, Haskell, Elm or Rust would have it. */
import * as messages from "../../diagnostics/catalogue/grammar.ts";
import type { Habit } from "../../diagnostics/catalogue/grammar.ts";
import { unknownOperator } from "../../diagnostics/catalogue/syntax.ts";
import type { Problem } from "../../diagnostics/diagnostic.ts";
import { endsTerm, isCapitalised, textAt } from "../tokens.ts";
import type { Failure } from "./failure.ts";

// prettier-ignore
const spellings: ReadonlyMap<string, string> = new Map(Object.entries({
  "===": "==", "!==": "!=", "/=": "!=", "=<": "<=", "**": "^", "|>": "|.", "<|": ".|", ":=": "=",
  ">>=": "do { x <- action; ... }",
  and: "&&", mod: "%", elif: "else if", elsif: "else if", elseif: "else if",
  function: "fun", func: "fun", def: "fun", const: "let", var: "let", val: "let", lambda: "fn(x) => ...",
  data: "type", enum: "type", newtype: "type", struct: "type alias", class: "trait", interface: "trait",
  impl: "instance",
}));

// prettier-ignore
const words: ReadonlyMap<string, Habit> = new Map(Object.entries({
  return: "return", case: "case", switch: "case", for: "loop", while: "loop", new: "new", await: "await",
  async: "await", export: "export", pub: "export", public: "export", private: "export", deriving: "deriving",
} as const));

/** Symbols that touch between two operands, and together are an operator of the writer's own. */
function inventedOperator(f: Failure): Problem | null {
  if (!f.afterExpression && !f.wantsExpression) return null;
  const isSymbol = (offset: number): boolean => /^[-+*/%^<>=!&|:.$]+$/.test(f.text(offset));
  let [first, last] = [0, 0];
  while (f.touches(first) && isSymbol(first - 1)) first--;
  while (f.touches(last + 1) && isSymbol(last + 1)) last++;
  if (!isSymbol(0) || first === last || !endsTerm(f.kind(first - 1) ?? "<end>")) return null;
  const text = f.tokens.text.slice(f.tokens.starts[f.at + first], f.tokens.ends[f.at + last]);
  // A range, an assignment and a prefix after an operator all have better explanations.
  if (spellings.has(text) || /\.\.|[-!=]$/.test(text)) return null;
  return f.problem(unknownOperator(text), f.at + first, f.at + last);
}

/** Symbols that lex as several of Coal's, one of which was refused. */
function foreignOperator(f: Failure): Problem | null {
  for (const length of [3, 2]) {
    for (let first = Math.max(f.start, f.at - length + 1); first <= f.at; first++) {
      const last = first + length - 1;
      const text = f.tokens.text.slice(f.tokens.starts[first], f.tokens.ends[last] ?? 0);
      const wanted = /^\W/.test(text) ? spellings.get(text) : undefined;
      if (wanted !== undefined) return f.problem(messages.spelledDifferently(text, wanted), first, last);
      if (text === "{-") return f.problem(messages.habit("blockComment"), first, last);
    }
  }
  return null;
}

/** Another language's keyword is a name to Coal, so the refused token may be the one after it, or after its `(...)`. */
function foreignWord(f: Failure): Problem | null {
  const { kinds } = f.tokens;
  const isDefinitionStart = f.at === f.start;
  const suspects = f.is("<name>") && (isDefinitionStart || !f.wants("<name>")) ? [f.at] : [];
  if (f.afterExpression && !f.startsLine && f.follows("<name>") && startsTerm(f)) suspects.unshift(f.at - 1);
  if (f.afterExpression && f.follows(")") && f.is("{"))
    suspects.push((f.findBefore(f.at - 1, (index) => kinds[index] === "(") ?? f.at) - 1);
  if (f.opener !== null && f.is(";", "=", "in", "let", "<name>") && textAt(f.tokens, f.opener - 1) === "for")
    suspects.unshift(f.opener - 1);
  for (const index of suspects) {
    const word = textAt(f.tokens, index);
    const habit = words.get(word);
    if (habit !== undefined) return f.problem(messages.habit(habit), index);
    const wanted = spellings.get(word);
    // `data`, `val` and the like are fine names, except where a definition starts.
    const isKeywordHere = isDefinitionStart || /^(and|mod|el\w*if|function|const|var|lambda)$/.test(word);
    if (wanted !== undefined && isKeywordHere)
      return f.problem(messages.spelledDifferently(word, wanted), index);
  }
  return null;
}

export function startsTerm(f: Failure): boolean {
  const kind = f.tokens.kinds[f.at];
  if (f.is(")", "]", "}", ">")) return false;
  return endsTerm(kind) || f.is("[", "{", "fn", "if", "match", "do", "let");
}

const afterName = (f: Failure): boolean => f.kind(-2) === "fun" || f.kind(-2) === "unfold";
const inFieldStart = (f: Failure): boolean =>
  f.opener !== null && f.tokens.kinds[f.opener] === "{" && !f.inDo;
const afterLabel = (f: Failure): boolean => inFieldStart(f) && f.follows("<name>") && f.expected.size === 1;
/** A `{` that touches a value is meant for an update, unless it is the block of an `if`. */
const opensUpdate = (f: Failure): boolean =>
  f.is("{") && f.afterExpression && f.touches() && !f.wants("then");
const inUpdate = (f: Failure): boolean =>
  f.opener !== null &&
  inFieldStart(f) &&
  endsTerm(f.tokens.kinds[f.opener - 1]) &&
  f.wants(",") &&
  f.afterExpression;
const afterParameters = (f: Failure): boolean =>
  f.follows(")") && f.wants(":") && f.wants("=") && !f.afterPattern;

/** In order: the first that holds gives the message. */
const signs: readonly (readonly [Habit, (f: Failure) => boolean])[] = [
  ["importForm", (f) => f.keyword === "import" && (f.opener === null || f.is(".", "*", "as"))],
  [
    "moduleForm",
    (f) =>
      f.keyword === "module" &&
      !(f.follows("module") && f.is("<name>")) &&
      (f.opener === null || f.is(".", "*")),
  ],
  [
    "namedFn",
    (f) => (f.follows("fn") && f.is("<name>") && f.kind(1) === "(") || (f.at === f.start && f.is("fn")),
  ],
  ["signature", (f) => f.at === f.start && f.is("<name>") && (f.kind(1) === ":" || f.kind(1) === "::")],
  ["noKeyword", (f) => f.at === f.start && f.is("<name>") && f.findAhead("=") !== null],
  ["topLevelPattern", (f) => f.at === f.start + 1 && f.follows("let") && f.is("(", "[", "{")],
  ["topLevelPattern", (f) => f.at === f.start + 1 && f.follows("let") && f.is("<Name>") && f.kind(1) === "("],
  [
    "topLevelPattern",
    (f) =>
      f.at === f.start + 2 &&
      f.keyword === "let" &&
      f.is("::", ",", "as") &&
      !isCapitalised(f.kind(1) ?? "<end>") &&
      f.kind(1) !== "<primitive>",
  ],
  [
    "topLevelIn",
    (f) => f.is("in") && f.keyword === "let" && f.opener === null && f.afterExpression && !f.wants("else"),
  ],
  ["recursiveLet", (f) => f.kind(-2) === "let" && f.text(-1) === "rec" && f.is("<name>")],
  ["mutableLet", (f) => f.kind(-2) === "let" && f.text(-1) === "mut" && f.is("<name>")],
  ["localFun", (f) => f.is("fun") && f.kind(1) === "<name>" && f.wantsExpression && !f.stopsShort],
  ["arrowFunction", (f) => f.is("fun") && f.kind(1) === "(" && f.wantsExpression],
  ["generics", (f) => f.is("<") && afterName(f)],
  [
    "noParameters",
    (f) => f.is("=") && f.wants("|") && f.wants("with") && f.opener === null && f.keyword === "fun",
  ],
  ["bareParameters", (f) => f.is("<name>") && f.wants("(") && (afterName(f) || f.follows("fn"))],
  ["bareParameters", (f) => f.is("<name>") && f.kind(-2) === "let" && f.wants("(") && !f.startsLine],
  ["resultArrow", (f) => f.is("->") && afterParameters(f)],
  ["blockBody", (f) => f.is("{") && f.wants("=") && f.wants("with") && (afterParameters(f) || f.afterType)],
  ["doubleColon", (f) => f.is("::") && f.wants(":")],
  [
    "typeArrow",
    (f) =>
      f.is("=>") && f.afterType && f.keyword !== "instance" && (!f.wants("=") || f.findAhead("=") !== null),
  ],
  [
    "instanceForm",
    (f) =>
      f.keyword === "instance" &&
      f.opener === null &&
      !f.stopsShort &&
      !f.wantsType &&
      !f.afterType &&
      !f.follows("}"),
  ],
  ["listType", (f) => f.is("[") && (f.wantsType || (f.afterType && f.kind(1) === "]"))],
  [
    "notAVariant",
    (f) => f.keyword === "type" && f.follows("=") && !f.wantsType && f.is("{", "(", "<primitive>"),
  ],
  ["notAVariant", (f) => f.keyword === "type" && f.kind(-2) === "=" && f.is("<", "->") && !f.afterType],
  ["emptyFields", (f) => f.keyword === "type" && f.is(")") && f.follows("(")],
  [
    "bareTypeArgument",
    (f) =>
      f.wants("<") &&
      !f.afterExpression &&
      !f.startsLine &&
      f.follows("<Name>") &&
      f.is("<name>", "<Name>", "<primitive>", "(", "["),
  ],
  [
    "bareFields",
    (f) => f.keyword === "type" && f.wants("(") && f.follows("<Name>") && !f.startsLine && startsTerm(f),
  ],
  ["recordColon", (f) => f.is(":") && f.wants("=") && inFieldStart(f) && f.expected.size === 1],
  ["recordTypeEquals", (f) => f.is("=") && f.wants(":") && inFieldStart(f) && f.expected.size === 1],
  ["recordUpdate", (f) => afterLabel(f) && f.wants("=") && f.is("|", "with")],
  [
    "recordUpdate",
    (f) => f.is(".") && f.kind(1) === "." && inFieldStart(f) && f.wants("<name>") && !f.wantsExpression,
  ],
  ["recordUpdate", (f) => f.is("with") && f.afterExpression && f.kind(1) === "{"],
  ["recordUpdate", (f) => f.is("{") && f.follows(".")],
  ["nestedUpdate", (f) => opensUpdate(f) && f.kind(1) === "<name>" && f.kind(2) === "."],
  ["updateForm", opensUpdate],
  ["updateExtends", (f) => f.is("|") && inUpdate(f)],
  ["updateInPattern", (f) => f.is("{") && f.afterPattern && f.follows("<name>") && f.touches()],
  [
    "bareSection",
    (f) => f.is(".") && f.wantsExpression && f.kind(1) === "<name>" && f.touches(1) && !f.follows("."),
  ],
  ["recordPun", (f) => afterLabel(f) && f.wants("=") && f.is(",", "}")],
  ["block", (f) => afterLabel(f) && f.wants("=") && f.opener === f.at - 2 && !f.stopsShort],
  [
    "block",
    (f) =>
      f.follows("{") &&
      f.wants("|") &&
      f.wants("<name>") &&
      (f.is("let", "if", "match") ? f.kind(1) !== "=" : f.is("<integer>")),
  ],
  ["dots", (f) => f.is(".") && (f.follows(".") || f.kind(1) === ".")],
  [
    "barePoint",
    (f) =>
      (f.is(".") && f.kind(1) === "<integer>" && f.touches(1)) ||
      (f.follows(".") && f.kind(-2) === "<integer>"),
  ],
  ["tupleIndex", (f) => f.follows(".") && f.is("<integer>", "<decimal>")],
  ["index", (f) => f.is("[") && f.afterExpression && f.touches()],
  ["ternaryBlock", (f) => f.is("{") && f.wants("then")],
  [
    "matchSubject",
    (f) =>
      (f.follows("match") && !f.is("=", ",", ")", ":")) ||
      (f.follows("fold") && !f.wants("<name>") && f.is("<name>")),
  ],
  ["matchSubject", (f) => f.follows(")") && f.wants("{") && f.expected.size === 1 && f.is("with", "|")],
  [
    "matchSeveral",
    (f) => f.is(",") && f.opener !== null && f.tokens.kinds[f.opener - 1] === "match" && f.wants(")"),
  ],
  ["guardIf", (f) => f.is("if", "where") && f.wants("when") && f.afterPattern],
  ["strayOtherwise", (f) => f.is("otherwise") && f.afterExpression],
  ["lateGuard", (f) => f.is("when") && f.afterExpression && f.inClauses],
  ["barForOr", (f) => f.is("|") && f.wants("when") && f.afterPattern],
  ["clauseSeparator", (f) => f.is(",", ";") && f.inClauses && (f.kind(1) === "|" || f.kind(1) === "}")],
  [
    "missingBar",
    (f) => f.inClauses && f.startsLine && !f.stopsShort && startsTerm(f) && f.findAhead("=>") !== null,
  ],
  [
    "arrowFunction",
    (f) =>
      f.is("=>", "->") && f.afterExpression && !f.wants("=>") && f.follows(")", "<name>") && !f.inClauses,
  ],
  ["missingBar", (f) => f.is("=>") && f.afterExpression && f.inClauses],
  ["callInPattern", (f) => f.wants("@") && f.expected.size === 1 && f.follows("(")],
  ["atInExpression", (f) => f.is("@") && f.wantsExpression],
  ["strayBind", (f) => f.is("<-") && (f.afterExpression || f.wants("="))],
  ["assignment", (f) => f.is("=") && f.follows("+", "-", "*") && f.touches()],
  [
    "fieldAssignment",
    (f) => f.is("=") && f.afterExpression && f.inDo && f.follows("<name>") && f.kind(-2) === ".",
  ],
  [
    "plusSign",
    (f) =>
      f.is("+") && f.wantsExpression && f.touches(1) && ["<integer>", "<decimal>"].includes(f.kind(1) ?? ""),
  ],
  ["where", (f) => f.is("where") && f.afterExpression],
  ["localWith", (f) => f.is("with") && f.afterType],
];

function wrongSymbol(f: Failure): Problem | null {
  const instead = (wanted: string): Problem => f.problem(messages.wrongSymbol(f.text(), wanted));
  if (f.is("=", "->", "then") && f.wants("=>")) return instead("=>");
  if (f.is("=>", "==") && f.wants("=")) return instead("=");
  if (f.is("or") && f.afterExpression) return instead("||");
  if (f.is(";") && f.wants(",") && !f.wants(";") && !f.startsLine && f.findAhead(")", "]", "}") !== null)
    return instead(",");
  if (f.is(",") && f.wants(";") && (f.wants("in") || f.inDo)) return instead(";");
  return f.is("=") && f.afterExpression ? f.problem(messages.habit("assignment")) : null;
}

export function explainHabit(f: Failure): Problem | null {
  const isOutline = f.keyword === "import" || f.keyword === "module";
  const foreign = inventedOperator(f) ?? foreignOperator(f) ?? (isOutline ? null : foreignWord(f));
  if (foreign !== null) return foreign;
  const habit = signs.find(([, holds]) => holds(f))?.[0];
  if (habit === undefined) return wrongSymbol(f);
  return f.problem(messages.habit(habit), f.stopsShort ? f.at - 1 : f.at);
}
