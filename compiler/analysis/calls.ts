/** The call whose arguments the cursor is among. */
import { showScheme } from "../check/terms/print.ts";
import { type Scheme, type Type, unalias } from "../check/types.ts";
import type { Part } from "../resolve/parts.ts";
import type * as ast from "../syntax/ast.ts";
import { isCloser, isOpener, type Tokens } from "../syntax/tokens.ts";
import { declarationOf } from "./declarations.ts";
import type { ModuleAnalysis } from "./module-analysis.ts";
import { writtenName } from "./signatures.ts";
import { typeOfLocal, typeOfPart } from "./types.ts";

export interface CallInProgress {
  readonly name: string;
  /** Each as `name : type`, or as a type alone. */
  readonly parameters: readonly string[];
  /** With the constraints. */
  readonly result: string;
  readonly doc: string | null;
  readonly activeParameter: number;
}

interface Call {
  readonly part: Part;
  readonly callee: ast.Node;
  readonly given: readonly ast.Node[];
}

export function callAt(analysis: ModuleAnalysis, offset: number): CallInProgress | null {
  const { tokens } = analysis.syntax;
  for (const { opener, lastComma } of parenthesesAround(tokens, offset)) {
    const call = callOpenedAt(analysis, tokens.starts[opener]);
    const signature = call && signatureOf(analysis, call);
    if (!call || !signature) continue;
    const written = call.given.filter(({ span }) => span.end <= lastComma).length;
    return { ...signature, activeParameter: written + insertedBefore(call.part) };
  }
  return null;
}

/** The innermost first. What mending has closed is still open to the one who is typing. */
function* parenthesesAround(
  { kinds, starts, ends }: Tokens,
  offset: number,
): Generator<{ opener: number; lastComma: number }> {
  let last = starts.findLastIndex((start, index) => start < offset && start < ends[index]);
  let depth = 0;
  let lastComma = -1;
  for (; last >= 0; last--) {
    const kind = kinds[last];
    if (isCloser(kind)) depth++;
    else if (isOpener(kind) && depth > 0) depth--;
    else if (isOpener(kind)) {
      if (kind === "(") yield { opener: last, lastComma };
      lastComma = -1;
    } else if (kind === "," && depth === 0 && lastComma === -1) lastComma = starts[last];
  }
}

function callOpenedAt(analysis: ModuleAnalysis, offset: number): Call | null {
  let part = analysis.partAt(offset);
  // The parentheses of `f()` are its argument.
  if (part?.node.span.start === offset && "literal" in part.node) part = part.parent;
  if (part?.sort === "pattern" && part.node.kind === "constructor")
    return { part, callee: part.node.name, given: part.node.arguments };
  if (part?.sort !== "expression" || part.node.kind !== "call") return null;
  const { callee, arguments: given } = part.node;
  return callee.span.end <= offset && offset <= given[0].span.start ? { part, callee, given } : null;
}

/** `x $. f(a)` and `f(a) .$ x` put an argument before those that are written. */
function insertedBefore({ node, parent }: Part): number {
  if (parent?.sort !== "expression" || parent.node.kind !== "operators") return 0;
  const { operands, operators } = parent.node;
  const index = operands.findIndex((operand) => operand === node);
  if (index > 0 && operators[index - 1].name !== "$.") return 0;
  let count = index === 0 ? 0 : 1;
  for (let next = index; operators[next]?.name === ".$"; next++) count++;
  return count;
}

function signatureOf(
  analysis: ModuleAnalysis,
  { part, callee }: Call,
): Omit<CallInProgress, "activeParameter"> | null {
  const calleePart = analysis.parts.find(({ node }) => node === callee) ?? part;
  const occurrence = analysis.occurrences.findLast(
    (each) => each.part === calleePart && each.span.end === callee.span.end,
  );
  const symbol = occurrence?.symbol;
  const declared = symbol && declarationOf(analysis, symbol);
  const scheme =
    declared?.scheme ??
    (symbol?.kind === "local" ? typeOfLocal(analysis, symbol, part) : typeOfPart(analysis, calleePart));
  if (!scheme) return null;
  const { parameters, result } = splitFunction(scheme);
  if (parameters.length === 0) return null;
  return {
    name: symbol ? writtenName(symbol.name) : "fn",
    parameters: parameters.map((type, index) => {
      const name = declared?.parameterNames?.[index];
      const text = showScheme({ ...scheme, constraints: [], type });
      return name ? `${name} : ${text}` : text;
    }),
    result: showScheme({ ...scheme, type: result }),
    doc: declared?.doc ?? null,
  };
}

/** Takes at most `count` parameters. */
export function splitFunction({ type }: Scheme, count = Infinity): { parameters: Type[]; result: Type } {
  const parameters: Type[] = [];
  let result = type;
  while (parameters.length < count) {
    const plain = unalias(result);
    if (plain.kind !== "function") break;
    parameters.push(plain.parameter);
    result = plain.result;
  }
  return { parameters, result };
}
