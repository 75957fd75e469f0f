/** Names that are all different, so that nothing is shadowed. Many are ones that a compiler could trip over. */
import type { Choices } from "../random.ts";

const words = (text: string): string[] => text.trim().split(/\s+/);

const AWKWARD_VALUES = words(`
  class new this eval arguments undefined null await yield delete default switch case const var function typeof
  static super enum async of get globalThis console process require exports __proto__ constructor toString valueOf
  nil stack depth runSteps first last cell imul i cached from_file from_ from_int`);

const AWKWARD_TYPES = words(
  "Promise Function BigInt Infinity NaN JSON RangeError Reflect Action Boolean Date",
);

/** Generated code calls `+`, `-` and `*` by their names in backticks, so those are not here. */
const OPERATORS = words("++ +++ < <= > >= != && || << >> ^ :: |. <|> / %").map((name) => `\`${name}\``);

export const LABELS = words("__proto__ constructor hasOwnProperty prototype toString value x y tag _0");

export class Names {
  private readonly choices: Choices;
  private readonly taken = new Set<string>();
  private readonly awkwardPercent: number;

  constructor(choices: Choices) {
    this.choices = choices;
    this.awkwardPercent = choices.pick([5, 10, 40]);
  }

  /** The name has the case of the prefix. Only `f`, for a function, and `m`, for a method, may give an operator. */
  next(prefix: string): string {
    const isAwkward = this.choices.chance(this.awkwardPercent);
    const free = isAwkward ? this.awkward(prefix).filter((name) => !this.taken.has(name)) : [];
    const name = free.length > 0 ? this.choices.pick(free) : `${prefix}${this.taken.size + 1}`;
    this.taken.add(name);
    return name;
  }

  private awkward(prefix: string): readonly string[] {
    if (/^[A-Z]/.test(prefix)) return AWKWARD_TYPES;
    return ["f", "m"].includes(prefix) && this.choices.chance(50) ? OPERATORS : AWKWARD_VALUES;
  }
}
