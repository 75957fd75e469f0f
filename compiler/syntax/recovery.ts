/** After a syntax error: where to go on from, and what the skipped tokens were meant to declare. */
import type { Import, InvalidDefinition, Item, Name } from "./ast.ts";
import type { Reader } from "./to-ast/reader.ts";
import { moduleNameAfter } from "./header.ts";
import {
  endsTerm,
  isCapitalised,
  isCloser,
  isDefinitionKeyword,
  isOpener,
  linesUpWith,
  startsLine,
  type Tokens,
} from "./tokens.ts";

/** Such as `const x` or `f : T`, which deserves an error of its own. */
const looksLikeForeignDefinition = ({ kinds }: Tokens, index: number): boolean =>
  kinds[index] === "<name>" && ["<name>", "<Name>", "fun", ":"].includes(kinds[index + 1]);

/** The first definition at or after the token `failure`. Brackets may be unbalanced, so indentation counts too. */
export function nextDefinition(tokens: Tokens, start: number, failure: number): number {
  const { kinds } = tokens;
  const last = kinds.length - 1;
  const end = kinds[last - 1] === "}" && last - 1 > start ? last - 1 : last;
  const beganWell = isDefinitionKeyword(tokens, start);
  let depth = 0;
  let onFirstLine = true;
  for (let index = start; index < end; index++) {
    const kind = kinds[index];
    if (index > start && startsLine(tokens, index)) onFirstLine = false;
    if (index > failure && looksLikeForeignDefinition(tokens, index) && linesUpWith(tokens, index, start))
      return index;
    if (index > start && index >= failure && isDefinitionKeyword(tokens, index)) {
      const before = kinds[index - 1];
      const isLocal = kind === "let" && ["=", "=>", "in", "then", "else", "{", "("].includes(before);
      if (!isLocal && linesUpWith(tokens, index, start)) return index;
      const isNamed = kinds[index + 1] === "<name>" || isCapitalised(kinds[index + 1]);
      const followsTerm = endsTerm(before) || before === ";";
      const mayBeNested = kind === "let" || (kind === "fun" && !onFirstLine && beganWell);
      if (depth <= 0 && isNamed && followsTerm && !mayBeNested) return index;
    }
    if (isOpener(kind)) depth++;
    else if (isCloser(kind)) depth--;
  }
  return end;
}

/** The method of a trait that comes after the one at `start`. */
export function nextSignature(tokens: Tokens, start: number): number {
  const { kinds } = tokens;
  let depth = 0;
  for (let index = start + 1; index < kinds.length - 1; index++) {
    const kind = kinds[index];
    const isNamed = (kind === "<name>" || kind === "<operator>") && kinds[index - 1] !== "fun";
    const mayBegin = kind === "fun" || (isNamed && kinds[index + 1] === ":");
    if (mayBegin && (depth <= 0 || linesUpWith(tokens, index, start))) return index;
    if (isOpener(kind)) depth++;
    else if (isCloser(kind)) depth--;
  }
  return kinds.length - 1;
}

/** Errs towards too many names: an extra one hides an error until the next run, a missing one invents errors. */
export function invalidDefinition(reader: Reader, start: number, end: number): InvalidDefinition {
  const { kinds, tokens } = reader;
  const values: Name[] = [];
  const types: Name[] = [];
  const constructors: Name[] = [];
  const keyword = kinds[start];
  const isInstance = keyword === "instance" || (keyword === "trait" && kinds[start + 3] !== "<name>");
  const declaresValue = ["fun", "let", "fold", "unfold"].includes(keyword);
  const declaresType = !isInstance && !declaresValue;
  let inHead = true;
  let depth = 0;
  for (let index = start; index < end; index++) {
    const kind = kinds[index];
    const before = index === start ? null : kinds[index - 1];
    if (kind === "<name>") {
      const isOutermost = before !== null && (index === start + 1 || (before === "fun" && depth <= 0));
      const wasSwallowed = (before === "let" || before === "fun") && linesUpWith(tokens, index - 1, start);
      const isMethod =
        keyword === "trait" && !isInstance && !inHead && (kinds[index + 1] === ":" || before === "fun");
      const isInPattern = keyword === "let" && inHead && kinds[start + 1] !== "<name>";
      if (before === null || isOutermost || wasSwallowed || isMethod || isInPattern)
        values.push(reader.name(index));
    } else if (kind === "<Name>") {
      if (declaresType && inHead && types.length === 0) types.push(reader.name(index));
      else if (declaresType && (before === "=" || before === "|")) constructors.push(reader.name(index));
      else if (declaresValue && index === start + 1) constructors.push(reader.name(index));
    } else if (kind === "=" || (kind === "{" && keyword !== "let")) inHead = false;
    if (isOpener(kind)) depth++;
    else if (isCloser(kind)) depth--;
  }
  const instanceOf = isInstance && isCapitalised(kinds[start + 1]) ? reader.name(start + 1) : null;
  return { kind: "invalid", span: reader.between(start, end), values, types, constructors, instanceOf };
}

/** What a broken import seems to ask for, if it names a module. */
export function salvageImport(reader: Reader, start: number, end: number): Import | null {
  const module = moduleNameAfter(reader.tokens, start);
  if (module === null) return null;
  const items: Item[] = [];
  let depth = 0;
  for (let index = start + 2; index < end; index++) {
    const kind = reader.kinds[index];
    if (isOpener(kind)) depth++;
    else if (isCloser(kind)) depth--;
    else if (depth === 1 && (kind === "<name>" || kind === "<Name>") && reader.kinds[index - 1] !== "as")
      items.push({ name: reader.name(index), members: null });
  }
  const isNamespace = reader.kinds[start + 1] === "namespace" || items.length === 0;
  return { span: reader.between(start, end), module, items: isNamespace ? null : items };
}
