/** Hints for what only the native compiler has. docs/differences.md lists the same things. */
import { quoted } from "./words.ts";

const onlyNative = (advice: string): string => `Only the native compiler has it. ${advice}`;

/** By the name of a value, a constructor, a trait or a module. */
export const nativeNames: ReadonlyMap<string, string> = new Map([
  ["__eval_io", onlyNative("An action runs when `main` reaches it: get its result with `<-` in a `do`.")],
  [
    "unsafe_perform",
    onlyNative(
      "Get an action's result with `<-` in a `do`. To print from pure code, use `trace` from `Debug`.",
    ),
  ],
  ["PermissionDenied", onlyNative("Here a refusal by the system is an `IOError`.")],
  ["NumericBase", onlyNative("Write `Numeric`, which has its methods as well as `-` and `negate`.")],
  [
    "Coal.Monad.Free",
    onlyNative("Describe the steps with a `type` of your own, and run them with a `fold`."),
  ],
]);

export const resultOrder = (written: string, turned: string): string =>
  `A \`Result\` has its value first and its error second. If ${quoted(written)} has the error first, as in later native Coal, write ${quoted(turned)}.`;

export const plainRemainder =
  "`%` gives a plain number, not an `Option` as in later native Coal. Use it as it is: `x % 0` is `x`.";

export const lastBind =
  "A `do` that ends in `x <- step` gives that step's result, not `()` as in later native Coal. End it with `pure(())`.";
