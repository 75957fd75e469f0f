/** Messages about the rules that make every program end. */
import type { Message } from "../diagnostic.ts";
import { capitalised, problem, quoted, steps } from "./words.ts";

const foldShapes = [
  "Recursion is written with `fold`, where `@rest` is the result for the smaller value:",
  "  fold(n) { | Zero => ... | Succ(@rest) => ... }     // n : nat",
  "  fold(xs) { | [] => ... | x :: @rest => ... }       // xs : List<a>",
].join("\n");

export function directRecursion(name: string, form: string): Message {
  const message = `Name not in scope: ${name}. A definition cannot refer to itself.`;
  if (form === "unfold")
    return problem(
      "recursion",
      message,
      "An `unfold` goes on through an `@` field, which gives its next arguments: `@Next = n + 1`.",
    );
  if (form !== "fold") return problem("recursion", message, foldShapes);
  return problem(
    "recursion",
    message,
    `A \`fold\` recurses only in its patterns: in \`Succ(@rest)\`, \`rest\` is ${quoted(name)} of the smaller value.`,
  );
}

export const mutualRecursion = (cycle: readonly string[]): Message =>
  problem(
    "recursion",
    `These definitions refer to each other in a cycle: ${steps(cycle.map(quoted), " -> ")}.`,
    [
      "Mutual recursion is written with top-level folds, which call each other in their patterns:",
      `  fold ${cycle[0]} | Zero => ... | Succ(${cycle[1]}(@rest)) => ...`,
      `  fold ${cycle[1]} | Zero => ... | Succ(${cycle[2]}(@rest)) => ...`,
    ].join("\n"),
  );

/** For either kind of cycle among parsers, where no `fold` would serve. */
export const amongParsers = (cycle: Message): Message => ({
  ...cycle,
  hint: "A parser that contains itself is made with `recursive(fn(self) => ...)`, from `Parser`. Pass `self` to the parts that need it.",
});

export const methodReachesItself = (cycle: readonly string[]): Message =>
  problem(
    "recursion",
    cycle.length === 2
      ? `${capitalised(cycle[0])} calls itself, so it might never end.`
      : `A method reaches itself, so it might never end: ${steps(cycle, " -> ")}.`,
    "Walk the value with `fold`, and use an `@` variable in place of the call: `fold(value) { | Node(@left, @right) => ... }`.",
  );

export const derivedMayNotEnd = (method: string, maker: string): Message =>
  problem(
    "recursion",
    `${capitalised(method)} reaches itself through an instance that also uses ${quoted(maker)}, so it might never end.`,
    "That instance could pass on a new value rather than a smaller one. Write this one yourself, with `fold`.",
  );

export const foldedOutsideFold = (name: string): Message =>
  problem(
    "fold-pattern",
    `${quoted(`@${name}`)} can stand only in a clause of a \`fold\`.`,
    `Use \`fold\` to recurse, or write ${quoted(name)} for the value itself.`,
  );

export const foldedIsNotSmaller = (name: string): Message =>
  problem(
    "fold-pattern",
    `${quoted(`@${name}`)} has to stand inside a constructor or a list pattern, so that each step is on a smaller value.`,
    `Take the value apart, as in ${quoted(`Succ(@${name})`)} or ${quoted(`x :: @${name}`)}.`,
  );

export const namedFoldInExpression = (fold: string, name: string): Message =>
  problem(
    "fold-pattern",
    `${quoted(`${fold}(@${name})`)} can stand only in a top-level fold.`,
    `Write ${quoted(`@${name}`)} to recurse with this fold, or bind ${quoted(name)} and call ${quoted(`${fold}(${name})`)} in the body.`,
  );

export const notAFold = (fold: string, name: string): Message =>
  problem(
    "fold-pattern",
    `${quoted(fold)} is not a top-level fold, so a pattern cannot call it.`,
    `Define it with ${quoted(`fold ${fold}`)}, or bind ${quoted(name)} and call ${quoted(`${fold}(${name})`)} in the body.`,
  );

export type NegativeCause =
  { readonly kind: "arrow" | "variable" } | { readonly kind: "argument"; readonly of: string };

export function negativeType(type: string, owner: string, cause: NegativeCause): Message {
  const where =
    type === owner ? "its own definition" : `${quoted(owner)}, which is part of its own definition`;
  const how =
    cause.kind === "argument"
      ? ` ${quoted(cause.of)} puts that argument left of one.`
      : cause.kind === "variable"
        ? " The argument of a type variable counts as left of one."
        : "";
  return problem(
    "negative-type",
    `${quoted(type)} stands left of an arrow within ${where}.${how}`,
    "Such a type lets a program loop for ever. Have the function take other data, such as an index or a name.",
  );
}
