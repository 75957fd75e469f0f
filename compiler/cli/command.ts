/** What a file in commands/ describes: its part of the command line, and what it does with it. */
import type { Options, ValuesOf } from "./options.ts";

export interface Arguments<Values = ValuesOf<Options>> {
  readonly operands: readonly string[];
  readonly values: Values;
  /** What follows `--`. */
  readonly programArguments: readonly string[];
}

export interface Command<Own extends Options = Options> {
  readonly describe: string;
  readonly operand?: {
    readonly name: string;
    readonly describe: string;
    readonly repeats?: true;
    readonly isRequired?: true;
  };
  /** By name, in the order of the help. */
  readonly options: Own;
  readonly takesProgramArguments?: true;
  /** What is wrong with a combination of options that each parse, or null. */
  findMisuse?(values: ValuesOf<Own>): string | null;
  /** Gives the exit code, or undefined to leave that to a program that it has started. */
  perform(given: Arguments<ValuesOf<Own>>): Promise<number | undefined>;
}

/** Gives `perform` the types of the command's own options. */
export const defineCommand = <const Own extends Options>(command: Command<Own>): Command =>
  command as Command;
