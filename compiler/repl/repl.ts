/** What a REPL does with each input. Its host reads the lines, prints, and runs the programs. */
import { valueSignature } from "../analysis/signatures.ts";
import { showScheme } from "../check/terms/print.ts";
import * as messages from "../diagnostics/catalogue/repl.ts";
import { type Diagnostic, hasErrors } from "../diagnostics/diagnostic.ts";
import type { Compilation, CompiledModule } from "../engine/compilation.ts";
import type { Host } from "../engine/host.ts";
import type { Outcome } from "../engine/outcome.ts";
import type { Sources } from "../engine/sources.ts";
import { type ModuleId, nameOf } from "../resolve/symbols.ts";
import { readFragment } from "../syntax/fragment.ts";
import { checkExpression, evaluationOf } from "./expressions.ts";
import { awaitsMore } from "./gatherer.ts";
import { addPiece, instanceHeadOf, type Piece, piecesOf } from "./pieces.ts";
import { type Completions, completionsOf, documentationOf } from "./questions.ts";
import { INPUT_PATH, Workbench } from "./workbench.ts";

export interface ReplHost extends Pick<Host, "library" | "hash"> {
  /** The project's modules as they are now. */
  loadSources(): Outcome<Sources>;
  /** Adds modules to those that it has of this compilation, and runs one. Null if it did not finish. */
  run(compilation: Compilation, added: readonly CompiledModule[], program: ModuleId): Promise<string | null>;
  answer(text: string): void;
  /** Only for a person who is watching. */
  remark(text: string): void;
  complain(text: string): void;
  report(diagnostics: readonly Diagnostic[]): void;
}

const commands = ["type", "doc", "reload", "help", "quit"] as const;

const COMMAND = /^\s*:(\w*)\s*/;

export class Repl {
  private readonly host: ReplHost;
  private sources: Sources;
  private workbench: Workbench;
  /** Every import and definition that was accepted, for `:reload`. */
  private history: Piece[] = [];

  constructor(host: ReplHost, sources: Sources) {
    this.host = host;
    this.sources = sources;
    this.workbench = new Workbench(host, sources);
  }

  /** Gives whether to go on. */
  async enter(input: string): Promise<boolean> {
    const command = COMMAND.exec(input);
    if (command !== null) return this.obey(command[1], input.slice(command[0].length).trimEnd());
    const fragment = readFragment(input);
    if (awaitsMore(fragment)) this.host.complain(messages.unfinished());
    else if (fragment.kind === "expression") await this.evaluate(input);
    else if (fragment.kind === "definitions") this.defineUntilError(piecesOf(fragment));
    return true;
  }

  /** `input` is the text before the cursor. */
  complete(input: string): Completions {
    if (!/^:\w*$/.test(input)) return completionsOf(this.workbench, input.replace(COMMAND, ""));
    const choices = commands.map((name) => `:${name}`).filter((text) => text.startsWith(input));
    return { typed: input, choices };
  }

  private obey(start: string, argument: string): boolean {
    const { host, workbench } = this;
    const command = start === "" ? undefined : commands.find((name) => name.startsWith(start));
    if (command === undefined) host.complain(messages.unknownCommand(start));
    else if (command === "help") host.answer(messages.help());
    else if (command === "reload") this.reload();
    else if (command === "quit") return false;
    else if (argument === "") host.complain(messages.needsArgument(command, "map"));
    else if (command === "type") {
      const { value, diagnostics } = checkExpression(workbench, argument);
      host.report(diagnostics);
      if (value !== null) host.answer(`${argument} : ${showScheme(value.scheme)}`);
    } else {
      const documentation = documentationOf(workbench, argument);
      if (documentation === null) host.complain(messages.nothingKnown(argument));
      else host.answer(documentation);
    }
    return true;
  }

  private async evaluate(input: string): Promise<void> {
    const { host, workbench } = this;
    const { value: checked, diagnostics } = checkExpression(workbench, input);
    host.report(diagnostics);
    if (checked === null) return;
    const { program, type } = evaluationOf(workbench, checked);
    const shown =
      program === null ? "" : await host.run(workbench.compilation, workbench.takeFresh(), program);
    if (shown !== null && type !== null) host.answer(program === null ? type : `${shown} : ${type}`);
  }

  private defineUntilError(pieces: readonly Piece[]): void {
    for (const piece of pieces) if (!this.define(piece)) return;
  }

  /** Gives whether it was accepted. */
  private define(piece: Piece): boolean {
    if (this.replaceInstance(piece)) return true;
    const diagnostics = addPiece(this.workbench, piece);
    this.host.report(diagnostics);
    if (hasErrors(diagnostics)) return false;
    this.history.push(piece);
    const { compilation, kept } = this.workbench;
    const { values } = compilation.interfaceOf(kept[kept.length - 1].file.name);
    for (const { id, scheme } of values) this.host.remark(valueSignature(nameOf(id), scheme));
    return true;
  }

  /**
   * Two instances with one head cannot both be in reach, so everything is compiled again with the new one: in
   * the old one's place, or last if it needs what came later.
   */
  private replaceInstance(piece: Piece): boolean {
    const head = instanceHeadOf(piece);
    const index = head === null ? -1 : this.history.findLastIndex((old) => instanceHeadOf(old) === head);
    if (index === -1) return false;
    for (const history of [this.history.with(index, piece), [...this.history.toSpliced(index, 1), piece]]) {
      const workbench = new Workbench(this.host, this.sources);
      if (history.some((each) => hasErrors(addPiece(workbench, each)))) continue;
      this.workbench = workbench;
      this.history = history;
      return true;
    }
    return false;
  }

  /** An error in the project changes nothing. A definition that no longer fits the project is left out. */
  private reload(): void {
    const { host } = this;
    const { value: sources, diagnostics } = host.loadSources();
    const workbench = sources && new Workbench(host, sources);
    const found = workbench ? this.history.flatMap((piece) => addPiece(workbench, piece)) : [];
    const inProject = [...diagnostics, ...found.filter(({ source }) => source.path !== INPUT_PATH)];
    if (!sources || !workbench || hasErrors(inProject)) {
      host.report(inProject);
      return host.complain(messages.notReloaded());
    }
    host.report(found);
    if (hasErrors(found)) host.complain(messages.leftOut());
    this.sources = sources;
    this.workbench = workbench;
  }
}
