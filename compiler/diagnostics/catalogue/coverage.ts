/** Messages about what patterns cover. */
import type { Message } from "../diagnostic.ts";

export const MISSING_SHOWN = 5;

function list(missing: readonly string[]): string {
  const shown = missing.slice(0, MISSING_SHOWN).map((pattern) => `\`${pattern}\``);
  const last = missing.length > MISSING_SHOWN ? "more" : shown.pop();
  return shown.length === 0 ? `${last}` : `${shown.join(", ")} and ${last}`;
}

const isAnything = (missing: readonly string[]): boolean =>
  missing.length === 1 && /^[_, ]+$/.test(missing[0]);

export function nonExhaustive(missing: readonly string[], hasGuards: boolean): Message {
  const addClause = isAnything(missing)
    ? `End with a clause for the rest: \`| ${missing[0]} => ...\`.`
    : `Add a clause for ${missing.length === 1 ? "it" : "each"}.`;
  return {
    code: "non-exhaustive",
    message: isAnything(missing)
      ? "These clauses do not cover every value."
      : `These clauses do not cover ${list(missing)}.`,
    hint: hasGuards
      ? `${addClause} A clause with guards counts only if it ends in \`otherwise\`.`
      : addClause,
  };
}

export const noClauses = (): Message => ({
  code: "non-exhaustive",
  message: "This `match` has no clauses, which will do only for a value of type `void`.",
  hint: "Add a clause: `| _ => ...`.",
  remedies: [{ kind: "clauses", patterns: ["_"], constructors: [], isPartial: false }],
});

export const refutable = (missing: readonly string[]): Message => ({
  code: "non-exhaustive",
  message: isAnything(missing)
    ? "This pattern has to match every value, but a literal matches only one."
    : `This pattern has to match every value, but it misses ${list(missing)}.`,
  hint: "Use a `match` with a clause for each case.",
});

export const unreachableClause = (): Message => ({
  code: "unreachable-clause",
  message: "This clause is never reached: the clauses above it take every value it matches.",
  hint: "Remove it, or move it above the more general clause.",
});

export const unreachableGuard = (): Message => ({
  code: "unreachable-clause",
  message: "This is never reached, because the guard before it always holds.",
});

export const tooComplex = (): Message => ({
  code: "limit",
  message: "These patterns overlap in too many ways to check that they cover every value.",
  hint: "Match a few parts of the value at a time, with one `match` inside another.",
});
