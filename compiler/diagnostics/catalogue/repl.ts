/** What the REPL says of itself. */
import type { Message } from "../diagnostic.ts";

export const greeting = (version: string): string => `coalc ${version}. Type :help for help.`;

export const help = (): string =>
  [
    "Type an expression, an action, a definition or an import. Tab completes a name.",
    "Input goes on over lines while it is unfinished. Ctrl-C drops it, or stops a computation.",
    "",
    "  :type EXPRESSION   Show its type",
    "  :doc NAME          Show the type and description of a name, an operator or a module",
    "  :reload            Read the project's files again, and keep your definitions",
    "  :help              Show this",
    "  :quit              Leave, as Ctrl-D does",
  ].join("\n");

export const unknownCommand = (name: string): string =>
  `There is no command :${name}. Type :help to see them.`;

export const needsArgument = (command: string, example: string): string =>
  `:${command} needs something to work on, as in :${command} ${example}`;

export const nothingKnown = (name: string): string => `Nothing called \`${name}\` is in scope.`;

export const unfinished = (): string => "The input ends in the middle of an expression or a definition.";

export const foreignCall = (): Message => ({
  code: "foreign",
  message: "A foreign call needs a module with a foreign file beside it, and a typed line has none.",
  hint: "Put the call in a module of the project, and import that.",
});

export const notReloaded = (): string => "Nothing was reloaded.";

export const leftOut = (): string =>
  "What has an error is out of scope, and will be tried again at the next :reload.";

export const stopped = (): string => "Stopped.";

export const exited = (status: number | string): string => `The computation ended with ${status}.`;
