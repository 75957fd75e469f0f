/** Loading yargs takes longer than most builds, so plainly correct command lines are read without it. */
import { parseArgs, type ParseArgsConfig } from "node:util";
import type { Command } from "./command.ts";
import { commands, findMisuse, type Invocation } from "./command-table.ts";

/** Null leaves the decision, and any message, to yargs. */
export function quickParse(args: readonly string[]): Invocation | null {
  const [name, ...rest] = args;
  const command = commands.get(name);
  if (!command) return null;
  const end = rest.includes("--") ? rest.indexOf("--") : rest.length;
  const parsed = tryParse(command, rest.slice(0, end));
  if (!parsed || parsed.positionals.length > mostOperands(command)) return null;
  if (parsed.positionals.some((operand) => /^(help|true|false|-|)$/.test(operand))) return null;

  const values: Record<string, unknown> = {};
  for (const [key, option] of Object.entries(command.options)) {
    const value = option.default ? !parsed.values[`no-${key}`] : parsed.values[key];
    if (value === undefined) continue;
    if (option.choices?.includes(value as string) === false) return null;
    values[key] = value;
  }
  const programArguments = rest.slice(end + 1);
  const invocation = { command, operands: parsed.positionals, values, programArguments };
  return findMisuse(invocation) ? null : invocation;
}

function mostOperands({ operand }: Command): number {
  if (!operand) return 0;
  return operand.repeats ? Infinity : 1;
}

function tryParse(
  command: Command,
  args: string[],
): { values: Record<string, unknown>; positionals: string[] } | null {
  const config: NonNullable<ParseArgsConfig["options"]> = {};
  for (const [key, { type, alias, repeats, default: isOn }] of Object.entries(command.options)) {
    config[isOn ? `no-${key}` : key] = { type, multiple: !!repeats, ...(alias && { short: alias }) };
  }
  if (args.some((arg) => /^-\w=/.test(arg))) return null;
  try {
    return parseArgs({ args, options: config, allowPositionals: true });
  } catch {
    return null;
  }
}
