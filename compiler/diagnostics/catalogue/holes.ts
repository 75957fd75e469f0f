/** The message for a `_` that stands for an expression. */
import type { Message } from "../diagnostic.ts";
import { type Described, noun } from "./mismatch.ts";
import { listed, MOST_LISTED, problem, withRemedies } from "./words.ts";

export function hole(type: Described, constraints: readonly string[], fitting: readonly string[]): Message {
  const wanted = type.outline === "unknown" ? `any type ${noun(type)}` : noun(type);
  const needs = constraints.length === 0 ? "" : `, with ${listed(constraints)}`;
  const hint =
    fitting.length === 0
      ? "No name in scope fits by itself."
      : `In scope, ${listed(fitting)} ${fitting.length === 1 ? "fits" : "fit"}.`;
  const message = problem("hole", `This hole needs ${wanted}${needs}.`, hint);
  return withRemedies(message, { kind: "hole", names: fitting.slice(0, MOST_LISTED) });
}

const writtenOut = {
  operator: "`fn(x) => x + 1`",
  call: "`fn(x) => f(x, y)`",
  update: "`fn(r) => r{ name = value }`",
};

export type PlaceholderForm = keyof typeof writtenOut;

export const holeAsParameter = (form: PlaceholderForm): Message =>
  problem(
    "hole",
    "A function is expected here, but a lone `_` is a hole. Only `_.label` makes a function.",
    `Write it out with \`fn\`, as in ${writtenOut[form]}.`,
  );

export const holeOfUnknownType = (): Message =>
  problem(
    "hole",
    "This hole is still to be filled.",
    "Its type will be known once the errors around it are mended.",
  );
