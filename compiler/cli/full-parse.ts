/** The whole command line, with its help and its complaints. */
import type { Argv } from "yargs";
import { closestName } from "../diagnostics/spelling.ts";
import { importModule } from "../project/import-module.ts";
import { packageVersion } from "../project/installation.ts";
import type { Command } from "./command.ts";
import { commands, findMisuse, type Invocation } from "./command-table.ts";

export type Parsed = Invocation | { readonly help: string } | { readonly misuse: string };

export async function fullParse(args: readonly string[]): Promise<Parsed> {
  const [first = "help"] = args;
  if (!commands.has(first) && !/^(-|help$)/.test(first)) return { misuse: unknownCommand(first) };
  if (first === "help" && args.length > 1) return fullParse([...args.slice(1), "--help"]);
  const { default: yargs } = await importModule<{ default: () => Argv }>("yargs");
  const parser = yargs()
    .scriptName("coalc")
    .usage("$0 <command>\n\nCompiles Coal to JavaScript.")
    .locale("en")
    .version(packageVersion())
    .alias("help", "h")
    .parserConfiguration({
      "populate--": true,
      "camel-case-expansion": false,
      "dot-notation": false,
      "greedy-arrays": false,
      "parse-numbers": false,
      "parse-positional-numbers": false,
    })
    .demandCommand(1, `Name a command: ${[...commands.keys()].join(", ")}`)
    .strict()
    .showHelpOnFail(false)
    .wrap(Math.min(110, process.stdout.columns || 110));
  for (const [name, command] of commands) {
    const { operand } = command;
    const usage = operand ? `${name} [${operand.name}${operand.repeats ? ".." : ""}]` : name;
    parser.command(usage, command.describe, (builder) => define(builder, command));
  }

  return new Promise((resolve) => {
    void parser.parse(detachValues(args), {}, (error, argv, output) => {
      if (error) return resolve({ misuse: withAdvice(error.message, first) });
      if (output) return resolve({ help: output });
      const command = commands.get(String(argv._[0]));
      if (!command) return resolve({ misuse: "Name a command before --" });
      const invocation = toInvocation(command, argv);
      const misuse = findMisuse(invocation);
      resolve(misuse ? { misuse } : invocation);
    });
  });
}

function unknownCommand(name: string): string {
  const meant = name.endsWith(".coal") ? `run ${name}` : closestName(name, [...commands.keys()]);
  return `There is no command ${name}.${meant ? ` Did you mean coalc ${meant}?` : ""}`;
}

/** Adds what was probably meant to a complaint about an unknown argument. */
function withAdvice(complaint: string, name: string): string {
  const word = /^Unknown arguments?: ([^,]+)/.exec(complaint)?.[1];
  const command = commands.get(name);
  if (word === undefined || !command) return complaint;
  const meant = closestName(word, Object.keys(command.options));
  if (meant) return `${complaint}. Did you mean --${meant}?`;
  if (command.takesProgramArguments)
    return `${complaint}. Arguments for the program go after --, as in coalc ${name} -- one two`;
  const owners = [...commands.keys()].filter((other) => Object.hasOwn(commands.get(other)!.options, word));
  if (owners.length === 0 || owners.includes(name)) return complaint;
  return `${complaint}. --${word} is for ${owners.map((owner) => `coalc ${owner}`).join(", ")}`;
}

/** `-Ilib` is `-I lib`, and not four flags. */
function detachValues(args: readonly string[]): string[] {
  const end = args.includes("--") ? args.indexOf("--") : args.length;
  return args.flatMap((arg, index) =>
    index < end && /^-[A-Za-z][^=]/.test(arg) ? [arg.slice(0, 2), arg.slice(2)] : arg,
  );
}

function define(builder: Argv, { operand, options }: Command): void {
  if ("version" in options) builder.version(false);
  if (operand) builder.positional(operand.name, { type: "string", describe: operand.describe });
  for (const [name, { repeats, ...option }] of Object.entries(options)) {
    const isText = option.type === "string";
    // `--no-out-dir` gives false, which counts as no value.
    const texts = (value: unknown): string[] =>
      [value].flat().map((item) => (item === false ? "" : String(item)));
    const coerce = (value: unknown): unknown => (repeats ? texts(value) : texts(value).at(-1));
    builder.option(name, { ...option, requiresArg: isText, ...(isText && { coerce }) });
  }
}

function toInvocation(command: Command, argv: Record<string, unknown>): Invocation {
  const { operand, options } = command;
  const given = Object.keys(options).filter((key) => argv[key] !== undefined);
  const list = (value: unknown): string[] => [value ?? []].flat().map(String);
  return {
    command,
    operands: operand ? list(argv[operand.name]) : [],
    values: Object.fromEntries(given.map((key) => [key, argv[key]])),
    programArguments: list(argv["--"]),
  };
}
