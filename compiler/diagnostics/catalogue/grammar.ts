/** Messages for a token that the grammar refuses. */
import type { Message } from "../diagnostic.ts";
import { quote, syntax } from "./syntax.ts";
import { respelt } from "./words.ts";

/** What is written in other languages, and how Coal says it. */
const habits = {
  arrowFunction: ["A function value starts with `fn`.", "Write `fn(x) => ...`."],
  namedFn: [
    "`fn` makes a function with no name.",
    "To name one, write `fun name(x) = ...`, or `let name(x) = ...` inside an expression.",
  ],
  localFun: [
    "`fun` defines functions only at the top of a module or instance.",
    "Inside an expression, write `let name(x) = ... in ...`.",
  ],
  blockBody: [
    "A function's body is an expression after `=`, with no braces.",
    "Write `fun f(x) = x + 1`. For several actions, write `= do { ...; ... }`.",
  ],
  block: [
    "Braces here make a record, not a block.",
    "For local names write `let x = ... in ...`, and for several actions `do { ...; ... }`.",
  ],
  bareParameters: [
    "Parameters go in parentheses, with commas between them.",
    "Write `fun f(a, b) = ...` or `fn(a, b) => ...`.",
  ],
  noParameters: [
    "A `fun` needs parameters.",
    "Write `fun name() = ...`, or define a value with `let name = ...`.",
  ],
  generics: [
    "A function does not declare its type variables.",
    "Just use them: `fun first(xs : List<a>) = ...`.",
  ],
  resultArrow: ["A function's result type follows a `:`.", "Write `fun f(x : int32) : int32 = ...`."],
  signature: [
    "A type is not declared on a line of its own.",
    "Put it in the definition: `fun f(x : int32) : bool = ...` or `let n : int32 = ...`.",
  ],
  noKeyword: ["A definition starts with a keyword.", "Write `fun name(x) = ...` or `let name = ...`."],
  doubleColon: ["A type follows one colon; `::` builds a list.", "Write `:`."],
  typeArrow: ["A function type is written with `->`.", "Write `a -> b`."],
  bareArgument: [
    "Arguments go in parentheses, with commas between them.",
    "Write `f(a, b)` or `Some(x)`, unless an operator or a comma is missing here.",
  ],
  bareTypeArgument: ["The parameters of a type go in angle brackets.", "Write `List<a>` or `Result<a, e>`."],
  bareFields: [
    "The fields of a constructor go in parentheses.",
    "Write `Circle(double)`, or `Point({ x : int32 })` for named ones.",
  ],
  emptyFields: ["A constructor with no fields has no parentheses.", "Remove the `()`."],
  listType: ["A list type is written `List<a>`."],
  notAVariant: [
    "`type` lists constructors, which start with a capital letter.",
    "To give another type a name, write `type alias Name = ...`.",
  ],
  recordColon: ["A record gives a field its value with `=`; `:` is for types.", "Write `{ name = value }`."],
  recordTypeEquals: ["A field is given its type with `:`.", "Write `{ name : string }`."],
  recordPun: [
    "Each field of a record needs a value.",
    "Write `{ name = name }`. Braces do not group expressions; parentheses do.",
  ],
  recordUpdate: [
    "The record to update comes before the braces.",
    "Write `record{ name = value }` to replace a field, or `{ name = value | record }` to add one.",
  ],
  updateForm: [
    "An update names at least one field, and gives each its new value with `=`.",
    "Write `record{ name = value, count = record.count + 1 }`.",
  ],
  nestedUpdate: [
    "An update replaces a whole field, not a part of one.",
    "Nest the updates: `record{ inner = record.inner{ name = value } }`.",
  ],
  updateExtends: [
    "An update has no `|`: its record is the one before the braces.",
    "Write `record{ name = value }` to replace a field, or `{ name = value | record }` to add one.",
  ],
  updateInPattern: [
    "An update cannot stand in a pattern.",
    "To match some fields and name the whole record, write `{ name = pattern | _ } as record`.",
  ],
  fieldAssignment: [
    "A field cannot be assigned to.",
    "Make a changed copy, with a new name: `changed = record{ name = value }`.",
  ],
  bareSection: ["A `.` needs a record before it.", "For the function that reads this field, write `_.name`."],
  plusSign: ["A number cannot start with `+`.", "Leave it out."],
  strayOtherwise: [
    "`otherwise` is a guard, so it follows a pattern or a clause's `when` guards.",
    "For a clause that takes all other values, write the pattern `_`.",
  ],
  lateGuard: [
    "This guard comes after a result that is always chosen.",
    "Put every `when` straight after the pattern, and `otherwise` last.",
  ],
  dots: [
    "Coal has no `..` or `...`.",
    "For a range, use `range` from `List`. For the rest of a list write `x :: rest`, and of a record `{ a = x | rest }`.",
  ],
  index: [
    "Coal has no `[index]`.",
    "Use `Array.get(index, array)`, `List.element_at(index, list)` or `Map.lookup(key, map)`. Each gives an `Option`.",
  ],
  tupleIndex: [
    "A tuple's items are not reached by number.",
    "Take it apart with a pattern: `let (a, b) = pair in ...`.",
  ],
  barePoint: ["A decimal point needs a digit on each side.", "Write `0.5` or `1.0`."],
  assignment: [
    "`=` only gives a new name its value; nothing can be assigned to.",
    "To compare, write `==`. To name a value, write `let name = ... in ...`.",
  ],
  strayBind: [
    "`<-` can stand only in a statement of a `do` block, after a pattern.",
    "Write `do { x <- action; ... }`, with no `let`. To compare with a negative number, write `a < -1`.",
  ],
  ternaryBlock: [
    "The condition of an `if` is followed by `then`, not by braces.",
    "Write `if condition then a else b`.",
  ],
  matchSubject: [
    "The value to match goes in parentheses, and the clauses in braces.",
    "Write `match(value) { | pattern => result }`; `fold` is the same.",
  ],
  matchSeveral: ["`match` takes one value.", "To match several, make a tuple: `match((a, b)) { ... }`."],
  guardIf: ["A guard starts with `when`.", "Write `| pattern when (condition) => result`."],
  barForOr: ["Patterns that share a clause are joined with `or`.", "Write `| A or B => ...`."],
  clauseSeparator: ["Clauses have nothing between them; each starts with `|`.", "Remove this."],
  missingBar: ["This looks like a new clause, but it has no `|`.", "Start it with `|`."],
  callInPattern: [
    "A pattern cannot call a function.",
    "A constructor starts with a capital letter. To test a value, add a guard: `when (...)`.",
  ],
  atInExpression: [
    "`@` belongs in the pattern of a `fold`, or before a field of an `unfold`.",
    "Where the pattern says `@rest`, its result is plain `rest`.",
  ],
  topLevelPattern: [
    "A top-level `let` binds one name, not a pattern.",
    "Write `let pair = ...`, and take it apart where it is used: `let (a, b) = pair in ...`.",
  ],
  topLevelIn: [
    "This `in` has no `let` of its own; a top-level `let` takes none.",
    "To use local names, write `let name = let a = ... in ...`.",
  ],
  recursiveLet: [
    "A `let` cannot refer to itself, so there is no `let rec`.",
    "Recursion is written with `fold`.",
  ],
  mutableLet: ["Values never change, so there is no `let mut`.", "Give the new value a new name."],
  where: ["Coal has no `where` clauses.", "Write `let name = ... in ...` before the expression."],
  localWith: [
    "`with` can follow only the type of a top-level definition or a method.",
    "Remove it; a local's constraints are inferred.",
  ],
  blockComment: ["`{-` does not start a comment in Coal.", "Write `/* ... */`."],
  importForm: [
    "An import names a module, and then what to take from it.",
    "Write `import List(map, filter)`, or `import namespace List` to use `List.map`.",
  ],
  moduleForm: [
    "A module starts with its name, any exports in parentheses, and `{`.",
    "Write `module Main { ... }` or `module Shop.Cart(total) { ... }`.",
  ],
  instanceForm: [
    "An instance names a trait and one type.",
    "Write `instance Show<Shape> { ... }`, with any constraints after `with`.",
  ],
  return: [
    "There is no `return` statement: a function's body is its result.",
    "Write the value alone. In a `do` block, write `pure(value)`.",
  ],
  case: ["Coal chooses between cases with `match`.", "Write `match(value) { | pattern => result }`."],
  loop: ["Coal has no loops.", "Use `fold`, or a function such as `map` or `reduce`."],
  new: ["A constructor is called without `new`.", "Write `Circle(1.0)`."],
  await: [
    "Coal has no `async` or `await`.",
    "To use the result of an action, write `do { x <- action; ... }`.",
  ],
  export: [
    "A definition is not marked for export.",
    "A module exports everything, unless it lists its exports: `module Name(f, T) { ... }`.",
  ],
  deriving: [
    "There is no need for `deriving`.",
    "Remove it: `Show`, `Comparable` and `Ordered` are derived where they are used.",
  ],
} as const satisfies Record<string, readonly [message: string, hint?: string]>;

export type Habit = keyof typeof habits;

export function habit(name: Habit): Message {
  const [message, hint]: readonly [string, string?] = habits[name];
  return syntax(message, hint);
}

export const spelledDifferently = (found: string, wanted: string): Message =>
  respelt(
    wanted.includes("...") ? null : wanted,
    syntax(`Coal has no ${quote(found)}.`, `Write \`${wanted}\`.`),
  );

export const wrongSymbol = (found: string, wanted: string): Message =>
  respelt(wanted, syntax(`This should be \`${wanted}\`, not ${quote(found)}.`));

export const reservedWord = (word: string): Message =>
  syntax(
    `${quote(word)} is a reserved word, so it cannot be a name.`,
    `Choose another name, such as \`${word}_\`.`,
  );

export const needsCapital = (name: string): Message =>
  syntax(
    `${quote(name)} must start with a capital letter here.`,
    "Types, constructors, traits, modules and the fields of a cotype all do.",
  );

export const needsLowerCase = (name: string): Message =>
  syntax(
    `${quote(name)} must start with a small letter here.`,
    "Functions, variables, type variables and the fields of a record all do.",
  );

export const missingElse = (): Message =>
  syntax("This `if` has no `else`.", "An `if` always has a value: `if condition then a else b`.");

export const missingThen = (): Message =>
  syntax("This `if` has no `then`.", "Write `if condition then a else b`.");

export const missingIn = (): Message =>
  syntax(
    "This `let` has no `in`.",
    "Write `let x = 1 in x + 1`, or `let x = 1; y = 2 in x + y` for several names.",
  );

export const missingSeparator = (separator: string, items: "bindings" | "statements" | "items"): Message =>
  syntax(`A \`${separator}\` is missing after this.`, `Put one between the ${items}.`);

export const unclosed = (opener: string, closer: string, before: string | null): Message =>
  syntax(
    `This \`${opener}\` is never closed.`,
    before === null ? `Add the matching \`${closer}\`.` : `Add \`${closer}\` before the ${before}.`,
  );

export const tokenOnLine = (text: string, line: number): string => `${quote(text)} on line ${line}`;

export const unopened = (closer: string): Message =>
  syntax(`This \`${closer}\` has nothing to close.`, "Remove it.");

export const notADefinition = (text: string): Message =>
  syntax(
    `A definition cannot start with ${quote(text)}.`,
    "A module holds `import`, `fun`, `let`, `type`, `trait`, `instance`, `fold`, `cotype` and `unfold` definitions.",
  );

const wantedParts = {
  expression: "an expression",
  pattern: "a pattern",
  type: "a type",
  kind: "a kind, such as `*` or `* -> *`",
  name: "a name",
  capitalisedName: "a name with a capital letter",
  method: "a method, starting with `fun` or `let`",
  parameters: "parameters in parentheses",
  clause: "a clause, starting with `|`",
};

export type Part = keyof typeof wantedParts;

export const describePart = (part: Part): string => wantedParts[part];

export const missingAfter = (wanted: string, previous: string): Message =>
  syntax(`The definition stops too soon: ${quote(previous)} must be followed by ${wanted}.`);

export const foundInstead = (wanted: string, found: string): Message =>
  syntax(`I expected ${wanted} here, but found ${quote(found)}.`);

export const unexpected = (found: string, previous: string): Message =>
  syntax(`${quote(found)} cannot follow ${quote(previous)} here.`);

export const describeSymbol = (symbol: string): string => `\`${symbol}\``;
