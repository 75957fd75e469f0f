/** Turns the blocks of one top-level function into statements. It relies on counted uses. */
import type * as es from "estree";
import type * as core from "../core/ir.ts";
import type { Atom, Block, Expression, Local } from "../core/ir.ts";
import { isAtom, just } from "../core/make.ts";
import { blockMentions, contains, isBranching, sizeOf, visit } from "../core/traverse.ts";
import { isPure, isWrite } from "../optimize/costs.ts";
import { assignTogether } from "./assignments.ts";
import * as js from "./builders.ts";
import { branch, choose, leaves } from "./conditions.ts";
import { constantOf, passesTest, switchLabel, switchSubject } from "./data.ts";
import { repeat } from "./loops.ts";
import { emitOperation } from "./operations.ts";
import {
  assigning,
  type Exit,
  exitOf,
  goTo,
  type Position,
  RETURN,
  soleValue,
  withLabel,
} from "./position.ts";
import type { Recursing, Surroundings } from "./surroundings.ts";
import { mergeTemporaries } from "./temporaries.ts";

/** A temporary with one use is written out at that use, until the expression would get this large. */
const LARGEST_EXPRESSION = 24;

export class FunctionBody {
  readonly fresh: (hint: string) => es.Identifier;
  recursing: Recursing = null;
  private readonly surroundings: Surroundings;
  private readonly values = new Map<Local, es.Expression>();
  /** The sizes of the temporaries that may be written out at their use. */
  private readonly sizes = new Map<Atom, number>();
  /** The temporaries that cannot wait, and need no name if their use comes straight after them. */
  private readonly temporaries = new Set<es.Node>();
  private readonly labels = new Map<
    Atom,
    { readonly exit: Exit; readonly variables: readonly es.Identifier[] }
  >();
  private readonly deliveries = new Map<Exit, number>();
  /** The parameters of the functions being written, which a loop may take over as its variables. */
  private readonly parameters = new Set<Atom>();

  constructor(surroundings: Surroundings) {
    this.surroundings = surroundings;
    this.fresh = surroundings.linker.names.forFunction();
  }

  /** Makes a variable stand for an expression that has no cost. */
  alias(variable: Local, value: es.Expression): void {
    this.values.set(variable, value);
  }

  declareParameters(parameters: readonly Local[], keepUnused: boolean): es.Identifier[] {
    const count = keepUnused ? parameters.length : parameters.findLastIndex(({ uses }) => uses > 0) + 1;
    for (const parameter of parameters) this.parameters.add(parameter);
    return parameters
      .slice(0, count)
      .map((parameter) => this.declare(parameter, parameter.uses === 0 ? "_" : "value"));
  }

  block({ bindings, result }: Block, position: Position): es.Statement[] {
    if (bindings.length === 0) return this.tail(result, position);
    const statements: es.Statement[] = [];
    // A field that is only copied somewhere needs no name of its own.
    const stored = new Set<Atom>(isAtom(result) || isBranching(result) ? [] : result.operands);
    for (const { value } of bindings)
      if (value.kind === "build") for (const field of value.operands) stored.add(field);
    for (const { local, value } of bindings) this.bind(local, value, statements, stored.has(local));
    return mergeTemporaries(statements.concat(this.tail(result, position)), this.temporaries);
  }

  /** Statements that leave the block's value in `target`. */
  assignment(block: Block, target: es.MemberExpression): es.Statement[] {
    const position = assigning(target);
    return withLabel(position.result.exit, this.block(block, position));
  }

  private declare(variable: Local, hint: string): es.Identifier {
    const name = this.fresh(variable.name || hint);
    this.values.set(variable, name);
    return name;
  }

  private atom(atom: Atom): es.Expression {
    if (atom.kind === "literal") return js.literal(atom.value);
    if (atom.kind === "global") return this.surroundings.linker.global(atom.id);
    if (atom.kind === "constant") return constantOf(atom.of, this.surroundings.linker);
    const value = this.values.get(atom);
    if (!value) throw new Error(`the variable ${atom.name} is not bound`);
    return value;
  }

  private bind(variable: Local, value: Expression, statements: es.Statement[], isStored: boolean): void {
    const expression = isBranching(value)
      ? this.branching(variable, value, statements)
      : this.expression(value);
    if (!expression) return;
    const inner = isAtom(value) ? [] : value.operands;
    const own = isBranching(value) ? sizeOf(just(value), LARGEST_EXPRESSION) : 1;
    const size = inner.reduce((total, operand) => total + (this.sizes.get(operand) ?? 0), own);
    const isOnce = variable.uses === 1 && variable.usedIn === variable.home && size <= LARGEST_EXPRESSION;
    const isTemporary = isOnce && (variable.name === "" || value.kind === "select");
    if (isTemporary) this.sizes.set(variable, size);
    if (isTemporary && (variable.name === "" || isStored) && this.mayWait(value)) {
      this.values.set(variable, expression);
    } else if (variable.uses === 0) {
      statements.push(js.statement(expression));
    } else {
      const name = this.declare(variable, hintFor(value));
      if (isTemporary) this.temporaries.add(name);
      statements.push(js.constant(name, expression));
    }
  }

  /** A memo has been read just before the branch that fills it, and another read must not come between. */
  private mayWait(value: Expression): boolean {
    return (
      isPure(value, this.surroundings.effectful) && !(value.kind === "match" && contains(value, isWrite))
    );
  }

  /** Gives an expression for the value, after any statements; or null, if those set the variable themselves. */
  private branching(variable: Local, value: Expression, statements: es.Statement[]): es.Expression | null {
    const target = js.id("");
    const position = assigning(target);
    const { exit } = position.result;
    const own = this.block(just(value), position);
    const last = this.deliveries.get(exit) === 1 && !exit.label ? soleValue(own.slice(-1), position) : null;
    const expression = last ?? soleValue(own, position);
    if (!expression) {
      target.name = this.declare(variable, "result").name;
      statements.push(js.variable(target));
    }
    for (const statement of expression ? own.slice(0, -1) : withLabel(exit, own)) statements.push(statement);
    return expression;
  }

  private expression(expression: Expression): es.Expression {
    if (isAtom(expression)) return this.atom(expression);
    switch (expression.kind) {
      case "lambda": {
        const outer = this.recursing;
        this.recursing = null;
        const arrow = js.arrow(
          this.declareParameters(expression.parameters, false),
          this.block(expression.body, RETURN),
        );
        this.recursing = outer;
        return arrow;
      }
      case "codata": {
        const { name, captured } = this.surroundings.codataClass(expression);
        return js.construct(
          name,
          captured.map((variable) => this.atom(variable)),
        );
      }
      case "match":
      case "join":
      case "loop":
      case "recur":
        throw new Error(`a ${expression.kind} is not an expression`);
      default:
        return emitOperation(
          expression,
          expression.operands.map((operand) => this.atom(operand)),
          this.recursing,
          this.surroundings,
        );
    }
  }

  private tail(expression: Expression, position: Position): es.Statement[] {
    switch (expression.kind) {
      case "match":
        return this.match(expression, position);
      case "join":
        return this.join(expression, position);
      case "loop":
        return this.loop(expression, position);
      case "jump":
        return this.jump(expression.operands, position);
      default:
        return this.deliver(this.expression(expression), position);
    }
  }

  private deliver(value: es.Expression, position: Position): es.Statement[] {
    const { result } = position;
    if (result) this.deliveries.set(result.exit, (this.deliveries.get(result.exit) ?? 0) + 1);
    return result
      ? [js.statement(js.assign(result.target, value)), ...goTo(result.exit, position, this.fresh)]
      : [js.returns(value)];
  }

  private jump([label, ...args]: readonly Atom[], position: Position): es.Statement[] {
    const target = this.labels.get(label);
    if (!target) throw new Error("a jump has no label");
    const values = args.map((argument) => this.atom(argument));
    return [
      ...assignTogether(target.variables, values, this.fresh),
      ...goTo(target.exit, position, this.fresh),
    ];
  }

  private match(match: core.Match, position: Position): es.Statement[] {
    const { linker } = this.surroundings;
    const cases = match.otherwise ? match.cases : match.cases.slice(0, -1);
    const otherwise = match.otherwise ?? match.cases[match.cases.length - 1].body;
    const subject = this.atom(match.operands[0]);
    if (cases.length === 0) return this.block(otherwise, position);
    const [{ tests, body }] = cases;
    if (cases.length === 1 && tests.length === 1) {
      const test = passesTest(subject, tests[0], linker);
      const [yes, no] = [this.block(body, position), this.block(otherwise, position)];
      const [yesValue, noValue] = [soleValue(yes, position), soleValue(no, position)];
      const isShort =
        yesValue &&
        noValue &&
        sizeOf(just(match), LARGEST_EXPRESSION) <= (position.result ? LARGEST_EXPRESSION : 12);
      return isShort ? this.deliver(choose(test, yesValue, noValue), position) : branch(test, yes, no);
    }
    const inside: Position = { ...position, bareBreak: position.next };
    const arm = (block: Block, isLast = false): es.Statement[] => {
      const statements = this.block(block, inside);
      const closed = isLast || leaves(statements) ? statements : [...statements, js.breaks(null)];
      return closed.some(({ type }) => type === "VariableDeclaration") ? [js.block(closed)] : closed;
    };
    const arms = cases.flatMap((one) =>
      one.tests.map((test, index) =>
        js.switchCase(switchLabel(test), index === one.tests.length - 1 ? arm(one.body) : []),
      ),
    );
    return [
      js.switchOn(switchSubject(subject, tests[0]), [...arms, js.switchCase(null, arm(otherwise, true))]),
    ];
  }

  private join({ label, parameters, continuation, body }: core.Join, position: Position): es.Statement[] {
    const exit = exitOf("break", label.name);
    const variables = parameters.map((parameter) => this.declare(parameter, "value"));
    this.labels.set(label, { exit, variables });
    const early = this.block(body, { ...position, next: exit });
    return [
      ...variables.map((name) => js.variable(name)),
      ...withLabel(exit, early),
      ...this.block(continuation, position),
    ];
  }

  private loop({ label, parameters, operands, body }: core.Recursion, position: Position): es.Statement[] {
    const before: es.Statement[] = [];
    const eachStep: es.Statement[] = [];
    const closures = closuresIn(body);
    const variables = parameters.map((parameter, index) => {
      const start = operands[index];
      const value = this.atom(start);
      // A closure must keep the value that the variable had in its own step.
      const isCaptured = closures.some((closure) => blockMentions(closure.body, parameter));
      const isSpare =
        start.kind === "local" &&
        this.parameters.has(start) &&
        start.uses === 1 &&
        start.usedIn === start.home;
      if (isSpare && !isCaptured && value.type === "Identifier") {
        this.values.set(parameter, value);
        return value;
      }
      const name = this.declare(parameter, "state");
      const variable = isCaptured ? this.fresh(`next_${name.name}`) : name;
      if (isCaptured) eachStep.push(js.constant(name, variable));
      before.push(js.variable(variable, value));
      return variable;
    });
    const exit = exitOf("continue", label.name);
    this.labels.set(label, { exit, variables });
    const step = this.block(body, { ...position, next: exit, bareBreak: position.next, bareContinue: exit });
    return [...before, ...repeat([...eachStep, ...step], exit)];
  }
}

/** The outermost ones. */
function closuresIn(block: Block): core.Lambda[] {
  const closures: core.Lambda[] = [];
  visit(block, (inner) => {
    if (inner.kind === "lambda") closures.push(inner);
    return inner.kind !== "lambda";
  });
  return closures;
}

function hintFor(value: Expression): string {
  if (value.kind === "select" && typeof value.key === "string" && /^[a-z]\w*$/.test(value.key))
    return value.key;
  if (value.kind === "lambda") return "fn";
  return value.kind === "observe" ? value.label.toLowerCase() : "value";
}
