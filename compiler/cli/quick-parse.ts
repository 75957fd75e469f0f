/** Loading yargs takes longer than most builds, so plainly correct command lines are read without it. */
import { parseArgs, type ParseArgsConfig } from "node:util";
import { type Command, type CommandName, commands, findMisuse, type Invocation } from "./commands.ts";
import { type Option, options } from "./commands.ts";

/** Null leaves the decision, and any message, to yargs. */
export function quickParse(args: readonly string[]): Invocation | null {
  const [name, ...rest] = args;
  if (!Object.hasOwn(commands, name ?? "")) return null;
  const command: Command = commands[name as CommandName];
  const end = rest.includes("--") ? rest.indexOf("--") : rest.length;
  const parsed = tryParse(command, rest.slice(0, end));
  const most = command.operand ? (command.operand.repeats ? Infinity : 1) : 0;
  if (!parsed || parsed.positionals.length > most) return null;
  if (parsed.positionals.some((operand) => /^(help|true|false|-|)$/.test(operand))) return null;

  const values: Record<string, unknown> = {};
  for (const key of command.options) {
    const option: Option = options[key];
    const value = option.default ? !parsed.values[`no-${key}`] : parsed.values[key];
    if (value === undefined) continue;
    if (option.choices?.includes(value as string) === false) return null;
    values[key] = value;
  }
  const programArguments = rest.slice(end + 1);
  const invocation = { command: name as CommandName, operands: parsed.positionals, values, programArguments };
  return findMisuse(invocation) ? null : invocation;
}

function tryParse(
  command: Command,
  args: string[],
): { values: Record<string, unknown>; positionals: string[] } | null {
  const config: NonNullable<ParseArgsConfig["options"]> = {};
  for (const key of command.options) {
    const { type, alias, repeats, default: isOn }: Option = options[key];
    config[isOn ? `no-${key}` : key] = { type, multiple: !!repeats, ...(alias && { short: alias }) };
  }
  if (args.some((arg) => /^-\w=/.test(arg))) return null;
  try {
    return parseArgs({ args, options: config, allowPositionals: true });
  } catch {
    return null;
  }
}
