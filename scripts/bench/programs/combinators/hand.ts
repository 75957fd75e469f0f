import fs from "node:fs";

// These combinators keep no account of what was expected, and recurse on the engine's stack.
type Parser<T> = (text: string, at: number) => { value: T; end: number } | null;
type Test = (c: string) => boolean;

const bind =
  <A, B>(parser: Parser<A>, next: (value: A) => Parser<B>): Parser<B> =>
  (text, at) => {
    const first = parser(text, at);
    return first && next(first.value)(text, first.end);
  };
const map =
  <A, B>(parser: Parser<A>, convert: (value: A) => B): Parser<B> =>
  (text, at) => {
    const result = parser(text, at);
    return result && { value: convert(result.value), end: result.end };
  };
const literal =
  (part: string): Parser<string> =>
  (text, at) =>
    text.startsWith(part, at) ? { value: part, end: at + part.length } : null;
const satisfy =
  (test: Test): Parser<string> =>
  (text, at) =>
    at < text.length && test(text[at]) ? { value: text[at], end: at + 1 } : null;
const takeWhile =
  (test: Test): Parser<string> =>
  (text, at) => {
    let end = at;
    while (end < text.length && test(text[end])) end++;
    return { value: text.slice(at, end), end };
  };
const oneOf =
  <T>(...parsers: Parser<T>[]): Parser<T> =>
  (text, at) => {
    for (const parser of parsers) {
      const result = parser(text, at);
      if (result) return result;
    }
    return null;
  };
const many =
  <T>(parser: Parser<T>): Parser<T[]> =>
  (text, at) => {
    const value: T[] = [];
    let end = at;
    for (let item = parser(text, end); item; item = parser(text, end)) {
      value.push(item.value);
      end = item.end;
    }
    return { value, end };
  };

function chainLeft<T>(operand: Parser<T>, operator: Parser<(a: T, b: T) => T>): Parser<T> {
  const links = many(bind(operator, (combine) => map(operand, (right) => ({ combine, right }))));
  return bind(operand, (first) =>
    map(links, (rest) => rest.reduce((left, { combine, right }) => combine(left, right), first)),
  );
}

type Operator = "+" | "-" | "*";
type Term =
  | { kind: "constant"; value: number }
  | { kind: "variable"; name: string }
  | { kind: Operator; left: Term; right: Term };

const spaces = takeWhile((c) => c === " " || c === "\n");
const token = <T>(parser: Parser<T>): Parser<T> => bind(parser, (value) => map(spaces, () => value));
const symbol = (part: string): Parser<string> => token(literal(part));
const runOf = (test: Test): Parser<string> =>
  token(bind(satisfy(test), (first) => map(takeWhile(test), (rest) => first + rest)));
const name = runOf((c) => (c >= "a" && c <= "z") || (c >= "A" && c <= "Z"));
const number = map(
  runOf((c) => c >= "0" && c <= "9"),
  Number,
);
const operator = (kind: Operator): Parser<(left: Term, right: Term) => Term> =>
  map(symbol(kind), () => (left, right) => ({ kind, left, right }));

const close = symbol(")");
const atom = oneOf<Term>(
  map(number, (value) => ({ kind: "constant", value })),
  map(name, (name) => ({ kind: "variable", name })),
  bind(symbol("("), () => bind(term, (inside) => map(close, () => inside))),
);
const term: Parser<Term> = chainLeft(chainLeft(atom, operator("*")), oneOf(operator("+"), operator("-")));
const assignment = bind(name, (target) =>
  bind(symbol("="), () => bind(term, (value) => map(symbol(";"), () => ({ target, value })))),
);

const variables = new Map<string, number>();

function evaluate(whole: Term): number {
  switch (whole.kind) {
    case "constant":
      return whole.value;
    case "variable":
      return variables.get(whole.name) ?? 1;
    case "+":
      return (evaluate(whole.left) + evaluate(whole.right)) | 0;
    case "-":
      return (evaluate(whole.left) - evaluate(whole.right)) | 0;
    case "*":
      return Math.imul(evaluate(whole.left), evaluate(whole.right));
  }
}

const program = many(assignment)(fs.readFileSync(0, "utf8"), 0)?.value ?? [];
for (const { target, value } of program) variables.set(target, evaluate(value));
console.log([...variables.values()].reduce((total, n) => (total + n) | 0, 0));
