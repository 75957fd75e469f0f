/** Says in people's words why the grammar refused a token. */
import * as messages from "../../diagnostics/catalogue/grammar.ts";
import { unclosedString } from "../../diagnostics/catalogue/syntax.ts";
import type { Problem } from "../../diagnostics/diagnostic.ts";
import { createLocator } from "../../diagnostics/source.ts";
import { isReservedWord } from "../lexer.ts";
import { isCloser, linesUpWith, textAt, type TokenKind } from "../tokens.ts";
import { closerOf, findMisaligned, surplusOf, unclosed } from "./brackets.ts";
import type { Failure } from "./failure.ts";
import { explainHabit, startsTerm } from "./habits.ts";

/** A string that runs over lines and straight into a word has lost its closing quote. */
function runawayString(f: Failure): Problem | null {
  const text = f.text(-1);
  if (!f.follows("<string>") || !f.touches() || !text.includes("\n") || !startsTerm(f)) return null;
  const start = f.tokens.starts[f.at - 1];
  return { ...unclosedString(), span: { start, end: start + text.indexOf("\n") } };
}

function wrongSortOfName(f: Failure): Problem | null {
  if (f.stopsShort || f.at === f.start) return null;
  const endsName = (kind: TokenKind | undefined): boolean =>
    ["=", ",", ")", "]", "}", ":", "=>", "::", "|"].includes(kind ?? "");
  const needsName = f.wants("<name>") && (!f.wantsExpression || f.is("<primitive>") || f.kind(1) === ")");
  if (
    needsName &&
    isReservedWord(f.text()) &&
    (endsName(f.kind(1)) || f.follows("fun", "let", ".") || f.is("<primitive>"))
  )
    return f.problem(messages.reservedWord(f.text()));
  if (f.follows("fn", "match", "fold") && endsName(f.kind()))
    return f.problem(messages.reservedWord(f.text(-1)), f.at - 1);
  if (f.is("<name>") && f.wants("<Name>")) return f.problem(messages.needsCapital(f.text()));
  return f.is("<Name>") && f.wants("<name>") ? f.problem(messages.needsLowerCase(f.text())) : null;
}

function unbalancedBracket(f: Failure): Problem | null {
  const { tokens, opener } = f;
  const found = tokens.kinds[f.at];
  if (opener === null) return isCloser(found) && !f.stopsShort ? f.problem(messages.unopened(found)) : null;
  const kind = tokens.kinds[opener];
  const isLeftOpen = surplusOf(tokens, kind, f.start, f.end) > 0;
  if (!isLeftOpen) {
    const isStray = isCloser(found) && found !== closerOf(kind) && f.wants(closerOf(kind));
    return isStray ? f.problem(messages.unopened(found)) : null;
  }
  if (!f.wants(closerOf(kind))) return null;
  const misaligned = findMisaligned(tokens, opener, f.at);
  if (misaligned !== null && tokens.kinds[misaligned] === kind) return unclosed(tokens, misaligned, null);
  const { line } = createLocator(tokens.text)(tokens.starts[f.at]);
  return unclosed(tokens, opener, f.is("<end>") ? null : messages.tokenOnLine(f.text(), line));
}

/** The `opening` keyword that still waits for its `closing` one. */
function waitingKeyword(f: Failure, opening: TokenKind, closing: TokenKind): number {
  let closed = 0;
  const isWaiting = (index: number): boolean => {
    const kind = f.tokens.kinds[index];
    if (kind === closing) closed++;
    return kind === opening && closed-- === 0;
  };
  return f.findBefore(f.at, isWaiting) ?? f.at;
}

function missingWord(f: Failure): Problem | null {
  const separator = (...words: Parameters<typeof messages.missingSeparator>): Problem =>
    f.problem(messages.missingSeparator(...words), f.at - 1);
  const beginsItem = !f.stopsShort && startsTerm(f);
  if (f.wants("else")) return f.problem(messages.missingElse(), waitingKeyword(f, "if", "else"));
  if (f.wants("then")) return f.problem(messages.missingThen(), waitingKeyword(f, "if", "then"));
  if (f.inDo && f.wants(";") && f.wants("}") && beginsItem) return separator(";", "statements");
  if (f.wants("in")) {
    if (f.wants(";") && f.is("<name>") && f.findAhead("=") !== null) return separator(";", "bindings");
    const keyword = waitingKeyword(f, "let", "in");
    if (!f.stopsShort || !linesUpWith(f.tokens, keyword, f.start))
      return f.problem(messages.missingIn(), keyword);
    // That `let` is the next definition, taken for the expression that this one lacks.
    const previous = textAt(f.tokens, keyword - 1);
    return f.problem(messages.missingAfter(messages.describePart("expression"), previous), keyword - 1);
  }
  return f.wants(",") && f.opener !== null && (beginsItem || f.is("@")) ? separator(",", "items") : null;
}

/** `let x = 1; x + 1` is refused only at the `+`, because `x` could have begun another binding. */
function semicolonForIn(f: Failure): Problem | null {
  const isBoundary = (index: number): boolean => [";", "=", "let", "|"].includes(f.tokens.kinds[index]);
  const boundary = f.findBefore(f.at, isBoundary);
  if (!f.wants("=") || f.inDo || boundary === null || f.tokens.kinds[boundary] !== ";") return null;
  const keyword = waitingKeyword(f, "let", "in");
  return keyword === f.at || keyword === f.start ? null : f.problem(messages.missingIn(), keyword);
}

function bareArgument(f: Failure): Problem | null {
  const isApplied = f.follows("<name>", "<Module.name>", "<Name>", "<Module.Name>") && f.wants("(");
  if (!isApplied || f.stopsShort || f.startsLine || !startsTerm(f) || f.wants("then")) return null;
  if (f.is("<name>") && f.kind(1) === "=") return null;
  return f.afterExpression || f.afterPattern
    ? f.problem(messages.habit("bareArgument"), f.at - 1, f.at)
    : null;
}

function describeWanted(f: Failure): string | null {
  const part = messages.describePart;
  if (f.wantsExpression) return part("expression");
  if (f.wantsPattern) return part("pattern");
  if (f.wantsType) return part("type");
  if (f.wants("*") && !f.afterExpression) return part("kind");
  if (f.wants("<name>")) return part("name");
  if (f.wants("<Name>")) return part("capitalisedName");
  if (f.wants("fun") && !f.afterExpression) return part("method");
  if (f.wants("=>")) return messages.describeSymbol("=>");
  if (f.afterExpression) return null;
  if (f.afterType && f.wants(">")) return messages.describeSymbol(">");
  if (f.wants("|") && f.wants("with")) return part(f.wants("(") ? "parameters" : "clause");
  const symbol = (["=", "{", ">", ")", "]", "}", ":", "(", "<"] as const).find((kind) => f.wants(kind));
  return symbol === undefined ? null : messages.describeSymbol(symbol);
}

function lastResort(f: Failure): Problem {
  if (f.at === f.start) return f.problem(messages.notADefinition(f.text()));
  const wanted = describeWanted(f);
  if (wanted === null) return f.problem(messages.unexpected(f.text(), f.text(-1)));
  // A bar that layout put in has no text: it marks the start of the next clause.
  if (f.stopsShort || f.text() === "") return f.problem(messages.missingAfter(wanted, f.text(-1)), f.at - 1);
  return f.problem(messages.foundInstead(wanted, f.text()));
}

export function explainFailure(f: Failure): Problem {
  return (
    runawayString(f) ??
    explainHabit(f) ??
    wrongSortOfName(f) ??
    bareArgument(f) ??
    unbalancedBracket(f) ??
    missingWord(f) ??
    semicolonForIn(f) ??
    lastResort(f)
  );
}
