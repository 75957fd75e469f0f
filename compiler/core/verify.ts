/**
 * Checks what every pass may assume of Core: scope, binders bound once, arity and use counts. Tests run it
 * after each pass, so that a broken rule names the pass that broke it. It shares no code with `countUses`.
 */
import type { GlobalId } from "../resolve/symbols.ts";
import type { Atom, Block, Definition, Expression, Local } from "./ir.ts";
import { isAtom } from "./make.ts";
import { CorePrinter } from "./print.ts";
import { isInspection } from "./traverse.ts";

/**
 * Once `saturated`, each call has just the arguments that its function takes. Once `lifted`, a parameter may hold
 * a function that takes several, so only calls of globals can be checked. `final` code goes to the emitter.
 */
export type Stage = "curried" | "saturated" | "lifted" | "final";

/** A definition as a pass has left it, with its uses counted. */
export interface Checkpoint {
  readonly pass: string;
  readonly definition: Definition;
  readonly stage: Stage;
  /** How many arguments a global takes at once. */
  readonly arityOf: (id: GlobalId) => number;
}

/** What the verifier has seen of one variable. */
interface Seen {
  readonly home: Block;
  /** How many arguments it takes, if it is a label or a function. */
  readonly arity: number | null;
  isInScope: boolean;
  uses: number;
  calls: number;
  inspections: number;
  usedIn: Block | null;
}

/** The labels that an expression may jump to, which are those that it is in tail position of. */
type Exits = ReadonlySet<Local>;

const NO_EXITS: Exits = new Set();
const NEVER_EMITTED = new Set<Expression["kind"]>(["recur", "lazy", "force"]);

/** Throws an error that shows the definition, if it breaks a rule. */
export function verify(checkpoint: Checkpoint): void {
  new Verifier(checkpoint).run();
}

class Verifier {
  private readonly checkpoint: Checkpoint;
  private readonly seen = new Map<Local, Seen>();
  private readonly jumpLabels = new Set<Atom>();
  private readonly cells = new Set<Atom>();

  constructor(checkpoint: Checkpoint) {
    this.checkpoint = checkpoint;
  }

  run(): void {
    this.block(this.checkpoint.definition.body, NO_EXITS);
    for (const [local, seen] of this.seen) {
      for (const count of ["uses", "calls", "inspections"] as const) {
        if (local[count] !== seen[count])
          this.fail(local, `has ${seen[count]} ${count}, counted as ${local[count]}`);
      }
      if (local.home !== seen.home) this.fail(local, "is not bound in the block that was counted");
      if (seen.uses === 1 && local.usedIn !== seen.usedIn)
        this.fail(local, "is not used in the block that was counted");
    }
  }

  private fail(subject: Atom | string, complaint: string): never {
    const { pass, definition } = this.checkpoint;
    const printer = new CorePrinter();
    const code = printer.definition(definition);
    const name = typeof subject === "string" ? subject : printer.atom(subject);
    throw new Error(`After ${pass}, ${name} ${complaint}.\n\n${code}`);
  }

  private bind(local: Local, home: Block, arity: number | null = null): void {
    if (this.seen.has(local)) this.fail(local, "is bound twice");
    this.seen.set(local, { home, arity, isInScope: true, uses: 0, calls: 0, inspections: 0, usedIn: null });
  }

  private unbind(local: Local): void {
    this.lookUp(local).isInScope = false;
  }

  private lookUp(local: Local): Seen {
    const seen = this.seen.get(local);
    if (!seen?.isInScope) this.fail(local, "is not in scope");
    return seen;
  }

  private block(block: Block, exits: Exits, parameters: readonly Local[] = []): void {
    for (const parameter of parameters) this.bind(parameter, block);
    for (const { local, value } of block.bindings) {
      this.expression(value, block, NO_EXITS);
      if (value.kind === "lazy") this.cells.add(local);
      this.bind(local, block, value.kind === "lambda" ? value.parameters.length : null);
    }
    this.expression(block.result, block, exits);
    for (const { local } of block.bindings) this.unbind(local);
    for (const parameter of parameters) this.unbind(parameter);
  }

  private expression(expression: Expression, block: Block, exits: Exits): void {
    const { kind } = expression;
    if (kind === "overloaded") this.fail("a dictionary", "is left");
    if (this.checkpoint.stage === "final" && NEVER_EMITTED.has(kind)) this.fail(`a ${kind}`, "is left");
    this.operands(expression, block);
    switch (expression.kind) {
      case "jump":
        return this.jump(expression.operands, exits);
      case "call":
        return this.call(expression.operands);
      case "build":
        return this.expect("a build", "fields", expression.shape.keys.length, expression.operands.length);
      case "extend":
        return this.expect("an extend", "fields", expression.labels.length, expression.operands.length - 1);
      case "lambda":
        if (expression.parameters.length === 0) this.fail("a function", "has no parameters");
        return this.block(expression.body, NO_EXITS, expression.parameters);
      case "codata":
        for (const { body } of expression.fields) this.block(body, NO_EXITS);
        return;
      case "match":
        for (const { body } of expression.cases) this.block(body, exits);
        if (expression.otherwise) this.block(expression.otherwise, exits);
        return;
      case "join": {
        const { label, parameters, continuation, body } = expression;
        this.block(continuation, exits, parameters);
        this.bind(label, block, parameters.length);
        this.block(body, this.withExit(exits, label));
        return this.unbind(label);
      }
      case "recur":
      case "loop": {
        const { label, parameters, operands, body } = expression;
        this.expect(label, "arguments", parameters.length, operands.length);
        this.bind(label, block, parameters.length);
        this.block(body, kind === "loop" ? this.withExit(exits, label) : NO_EXITS, parameters);
        return this.unbind(label);
      }
    }
  }

  private withExit(exits: Exits, label: Local): Exits {
    this.jumpLabels.add(label);
    return new Set(exits).add(label);
  }

  private operands(expression: Expression, block: Block): void {
    const { kind } = expression;
    const operands = isAtom(expression) ? [expression] : expression.operands;
    operands.forEach((operand, index) => {
      const isFirst = index === 0;
      if (this.jumpLabels.has(operand) && !(isFirst && kind === "jump"))
        this.fail(operand, "is used as a value");
      if (this.cells.has(operand) !== (kind === "force"))
        this.fail(operand, kind === "force" ? "is forced, and is not lazy" : "is lazy, and is not forced");
      const isCallee = isFirst && (kind === "call" || kind === "jump");
      if (!isCallee && !(isFirst && kind === "resumable") && (this.saturatedArity(operand) ?? 1) > 1)
        this.fail(operand, "takes several arguments at once, and is used as a value");
      if (operand.kind !== "local") return;
      const seen = this.lookUp(operand);
      seen.uses++;
      seen.usedIn = block;
      if (isCallee) seen.calls++;
      if (isFirst && isInspection(expression)) seen.inspections++;
    });
  }

  private jump([label, ...args]: readonly Atom[], exits: Exits): void {
    if (label.kind !== "local" || !exits.has(label))
      this.fail(label, "is jumped to from outside its tail position");
    this.expect(label, "arguments", this.lookUp(label).arity, args.length);
  }

  private call([callee, ...args]: readonly Atom[]): void {
    if (args.length === 0) this.fail(callee, "is called with no arguments");
    this.expect(callee, "arguments", this.saturatedArity(callee), args.length);
  }

  /** A function that is not known takes one argument at a time. Null while any number will do. */
  private saturatedArity(atom: Atom): number | null {
    const { stage, arityOf } = this.checkpoint;
    if (stage === "curried") return null;
    if (atom.kind === "global") return Math.max(1, arityOf(atom.id));
    return atom.kind === "local" && stage === "saturated" ? (this.lookUp(atom).arity ?? 1) : null;
  }

  private expect(subject: Atom | string, items: string, expected: number | null, given: number): void {
    if (expected !== null && given !== expected)
      this.fail(subject, `takes ${expected} ${items}, and is given ${given}`);
  }
}
