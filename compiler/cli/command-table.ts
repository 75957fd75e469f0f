/** Every command, in the order of the help. All are loaded at start-up, so each imports what is heavy late. */
import type { Arguments, Command } from "./command.ts";
import { add } from "./commands/add.ts";
import { build } from "./commands/build.ts";
import { check } from "./commands/check.ts";
import { clean } from "./commands/clean.ts";
import { fmt } from "./commands/fmt.ts";
import { init } from "./commands/init.ts";
import { install } from "./commands/install.ts";
import { lsp } from "./commands/lsp.ts";
import { remove } from "./commands/remove.ts";
import { repl } from "./commands/repl.ts";
import { run } from "./commands/run.ts";
import { test } from "./commands/test.ts";
import { types } from "./commands/types.ts";
import { update } from "./commands/update.ts";
import { findBadValue } from "./options.ts";

export const commands: ReadonlyMap<string, Command> = new Map([
  ["build", build],
  ["run", run],
  ["check", check],
  ["test", test],
  ["types", types],
  ["fmt", fmt],
  ["repl", repl],
  ["init", init],
  ["add", add],
  ["install", install],
  ["update", update],
  ["remove", remove],
  ["clean", clean],
  ["lsp", lsp],
]);

export interface Invocation extends Arguments {
  readonly command: Command;
}

/** What is wrong with a command line that parses, or null. */
export function findMisuse({ command, operands, values, programArguments }: Invocation): string | null {
  const own = command.findMisuse?.(values);
  if (own) return own;
  if (programArguments.length > 0 && !command.takesProgramArguments)
    return "Only coalc run takes arguments after --";
  if (command.operand?.isRequired && !operands[0]) return `The ${command.operand.name} is missing`;
  return findBadValue(values);
}
