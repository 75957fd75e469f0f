/** The whole command line, with its help and its complaints. */
import type { Argv } from "yargs";
import { closestName } from "../diagnostics/spelling.ts";
import { packageVersion } from "../project/installation.ts";
import { type Command, type CommandName, commands, findMisuse, type Invocation } from "./commands.ts";
import { type Option, options } from "./commands.ts";

export type Parsed = Invocation | { readonly help: string } | { readonly misuse: string };

export async function fullParse(args: readonly string[]): Promise<Parsed> {
  const [first = "help"] = args;
  if (!Object.hasOwn(commands, first) && !/^(-|help$)/.test(first)) return { misuse: unknownCommand(first) };
  if (first === "help" && args.length > 1) return fullParse([...args.slice(1), "--help"]);
  const { default: yargs } = await import("yargs");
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
    .demandCommand(1, `Name a command: ${Object.keys(commands).join(", ")}`)
    .strict()
    .showHelpOnFail(false)
    .wrap(Math.min(110, process.stdout.columns || 110));
  for (const [name, command] of Object.entries<Command>(commands)) {
    const { operand } = command;
    const usage = operand ? `${name} [${operand.name}${operand.repeats ? ".." : ""}]` : name;
    parser.command(usage, command.describe, (builder) => define(builder, command));
  }

  return new Promise((resolve) => {
    void parser.parse(detachValues(args), {}, (error, argv, output) => {
      if (error || output)
        return resolve(error ? { misuse: withAdvice(error.message, first) } : { help: output });
      if (!Object.hasOwn(commands, argv._[0] ?? "")) return resolve({ misuse: "Name a command before --" });
      const invocation = toInvocation(argv._[0] as CommandName, argv);
      const misuse = findMisuse(invocation);
      resolve(misuse ? { misuse } : invocation);
    });
  });
}

function unknownCommand(name: string): string {
  const meant = name.endsWith(".coal") ? `run ${name}` : closestName(name, Object.keys(commands));
  return `There is no command ${name}.${meant ? ` Did you mean coalc ${meant}?` : ""}`;
}

/** Adds what was probably meant to a complaint about an unknown argument. */
function withAdvice(complaint: string, command: string): string {
  const word = /^Unknown arguments?: ([^,]+)/.exec(complaint)?.[1];
  if (word === undefined || !Object.hasOwn(commands, command)) return complaint;
  const { options: own }: Command = commands[command as CommandName];
  const meant = closestName(word, own);
  if (meant) return `${complaint}. Did you mean --${meant}?`;
  if (command === "run")
    return `${complaint}. Arguments for the program go after --, as in coalc run -- one two`;
  const owners = Object.entries<Command>(commands).filter(([, each]) =>
    each.options.some((name) => name === word),
  );
  if (owners.length === 0 || owners.some(([name]) => name === command)) return complaint;
  return `${complaint}. --${word} is for ${owners.map(([name]) => `coalc ${name}`).join(", ")}`;
}

/** `-Ilib` is `-I lib`, and not four flags. */
function detachValues(args: readonly string[]): string[] {
  const end = args.includes("--") ? args.indexOf("--") : args.length;
  return args.flatMap((arg, index) =>
    index < end && /^-[A-Za-z][^=]/.test(arg) ? [arg.slice(0, 2), arg.slice(2)] : arg,
  );
}

function define(builder: Argv, { operand, options: names }: Command): void {
  if (operand) builder.positional(operand.name, { type: "string", describe: operand.describe });
  for (const name of names) {
    const { repeats, ...option }: Option = options[name];
    const isText = option.type === "string";
    // `--no-out-dir` gives false, which counts as no value.
    const texts = (value: unknown): string[] =>
      [value].flat().map((item) => (item === false ? "" : String(item)));
    const coerce = (value: unknown): unknown => (repeats ? texts(value) : texts(value).at(-1));
    builder.option(name, { ...option, requiresArg: isText, ...(isText && { coerce }) });
  }
}

function toInvocation(name: CommandName, argv: Record<string, unknown>): Invocation {
  const { operand, options: names }: Command = commands[name];
  const list = (value: unknown): string[] => [value ?? []].flat().map(String);
  return {
    command: name,
    operands: operand ? list(argv[operand.name]) : [],
    values: Object.fromEntries(names.filter((key) => argv[key] !== undefined).map((key) => [key, argv[key]])),
    programArguments: list(argv["--"]),
  };
}
