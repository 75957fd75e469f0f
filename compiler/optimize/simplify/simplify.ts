/**
 * The simplifier: one walk that copies a body while it substitutes atoms, inlines, and resolves what is
 * done to known values. Each rule is an equation of a pure, strict language. Only functions and
 * continuations move, never work, so nothing is computed more often than before. It relies on `countUses`.
 */
import type * as core from "../../core/ir.ts";
import type { Atom, Binding, Block, Expression, Local } from "../../core/ir.ts";
import * as make from "../../core/make.ts";
import type { Context } from "../library.ts";
import { calleeFor, mergeCalls } from "../workers.ts";
import { bodyToInline, isWorthRepeating } from "./inlining.ts";
import { Knowledge } from "./knowledge.ts";
import { finishMatch, remainingTest } from "./matches.ts";
import { simplifyOperation } from "./operations.ts";

/** One copy of a body: what its variables stand for, and the call that it replaces. */
interface Frame {
  readonly replacements: Map<Local, Atom | Moved>;
  readonly place: core.ThrowPlace | null;
}

/** A function or continuation that waits to be written out where it is used. */
interface Moved {
  readonly kind: "moved";
  readonly parameters: readonly Local[];
  readonly body: Block;
  readonly frame: Frame;
}

const DEEPEST_INLINING = 120;

export function simplify(body: Block, context: Context): Block {
  return new Simplifier(context).block(body, { replacements: new Map(), place: null });
}

class Simplifier {
  private readonly context: Context;
  private readonly known: Knowledge;
  private depth = 0;
  private loops: number;

  constructor(context: Context) {
    this.context = context;
    this.known = new Knowledge(context.library);
    this.loops = context.recursive ? 1 : 0;
  }

  block(block: Block, frame: Frame, subject?: Atom, test?: core.Test): Block {
    const mark = this.known.enterBlock();
    if (subject && test) this.known.learnTest(subject, test);
    const bindings: Binding[] = [];
    let result = this.into(bindings, block, frame, false);
    if (result === subject && test?.kind === "literal" && typeof test.value === "boolean") result = test;
    this.known.leaveBlock(mark);
    const last = bindings.at(-1);
    if (last?.local === result) {
      result = last.value;
      bindings.pop();
    }
    return { bindings, result };
  }

  /** Adds the block's bindings to `out`, and gives its result. */
  private into(out: Binding[], block: Block, frame: Frame, inspected: boolean): Expression {
    this.depth++;
    for (const { local, value } of block.bindings) {
      if (value.kind === "lambda" && local.movable) {
        frame.replacements.set(local, {
          kind: "moved",
          parameters: value.parameters,
          body: value.body,
          frame,
        });
      } else {
        const merged = mergeCalls(value, local, block, this.context.library);
        const simple = this.expression(merged, frame, out, local.inspections > 0);
        this.replace(local, this.known.bind(out, simple, local.name), frame);
      }
    }
    const result = this.expression(block.result, frame, out, inspected);
    this.depth--;
    return result;
  }

  private atom(atom: Atom, frame: Frame): Atom {
    if (atom.kind === "local") {
      const replacement = frame.replacements.get(atom) ?? atom;
      if (replacement.kind === "moved") throw new Error("a moved function is used as a value");
      return replacement;
    }
    const value = this.known.valueOf(atom);
    return value && make.isAtom(value) ? value : atom;
  }

  private fresh(binders: readonly Local[], frame: Frame): Local[] {
    return binders.map((binder) => {
      const local = make.local(binder.name, binder.labels);
      frame.replacements.set(binder, local);
      return local;
    });
  }

  private expression(expression: Expression, frame: Frame, out: Binding[], inspected: boolean): Expression {
    if (make.isAtom(expression)) return this.atom(expression, frame);
    if (expression.kind === "call" || expression.kind === "jump")
      return this.callOrJump(expression, frame, out, inspected);
    const operands = expression.operands.map((operand) => this.atom(operand, frame));
    switch (expression.kind) {
      case "lambda":
        return this.lambda(expression, frame);
      case "match":
        return this.match(expression, operands[0], frame, out, inspected);
      case "join":
        return this.join(expression, frame, out, inspected);
      case "recur":
      case "loop":
        return this.recursion(expression, operands, frame, out, inspected);
      case "codata":
        return {
          ...expression,
          fields: expression.fields.map(({ label, body }) => ({ label, body: this.block(body, frame) })),
        };
      case "lazy":
        // A call that lacks arguments does no work, so there is nothing to put off.
        if (this.known.arityOf(operands[0]) < operands.length) break;
        return this.call(operands[0], operands.slice(1), frame.place, out, false);
      case "primitive": {
        const thunk = expression.name === "cached" ? this.known.valueOf(operands[2]) : undefined;
        // A thunk that gives a function at once has been joined to it, and does no work of its own.
        if (thunk?.kind === "lambda" && thunk.parameters.length > 1)
          return this.call(operands[2], [make.UNIT], null, out, inspected);
        if (thunk?.kind === "lambda" && isWorthRepeating(thunk.body))
          return this.inline(thunk, [make.UNIT], null, out, inspected);
        return simplifyOperation(
          make.primitive(expression.name, operands, expression.place ?? frame.place),
          this.known,
          out,
        );
      }
    }
    return simplifyOperation(make.withOperands(expression, operands), this.known, out);
  }

  private lambda({ parameters, body }: Pick<core.Lambda, "parameters" | "body">, frame: Frame): core.Lambda {
    const fresh = this.fresh(parameters, frame);
    const simple = this.block(body, frame);
    const { result } = simple;
    if (simple.bindings.length > 0 || result.kind !== "lambda") return make.lambda(fresh, simple);
    return make.lambda([...fresh, ...result.parameters], result.body);
  }

  private callOrJump(
    expression: core.Call | (Expression & { kind: "jump" }),
    frame: Frame,
    out: Binding[],
    inspected: boolean,
  ): Expression {
    const [target] = expression.operands;
    const args = expression.operands.slice(1).map((operand) => this.atom(operand, frame));
    const place = expression.kind === "call" ? (expression.place ?? frame.place) : null;
    const moved = target.kind === "local" ? frame.replacements.get(target) : undefined;
    if (moved?.kind !== "moved") {
      const callee = this.atom(target, frame);
      return expression.kind === "jump"
        ? { kind: "jump", operands: [callee, ...args] }
        : this.call(callee, args, place, out, inspected);
    }
    const count = moved.parameters.length;
    args
      .slice(0, count)
      .forEach((argument, index) => this.pass(argument, moved.parameters[index], moved.frame));
    if (args.length < count)
      return this.lambda({ parameters: moved.parameters.slice(args.length), body: moved.body }, moved.frame);
    const result = this.into(out, moved.body, moved.frame, inspected);
    return args.length === count
      ? result
      : this.call(this.known.bind(out, result), args.slice(count), place, out, inspected);
  }

  private replace(variable: Local, atom: Atom, frame: Frame): void {
    frame.replacements.set(variable, atom);
    if (variable.labels) this.known.learnLabels(atom, variable.labels);
  }

  private pass(argument: Atom, parameter: Local, frame: Frame): void {
    this.replace(parameter, argument, frame);
    // The user's own name for a value beats none, but a library's would only be noise.
    if (argument.kind === "local" && argument.name === "" && !frame.place) argument.name = parameter.name;
  }

  private call(
    callee: Atom,
    args: readonly Atom[],
    place: core.ThrowPlace | null,
    out: Binding[],
    inspected: boolean,
  ): Expression {
    const arity = this.known.arityOf(callee);
    if (arity === 0) return make.call(callee, args, place);
    if (args.length > arity) {
      const worker = calleeFor(callee, args.length, this.context.library);
      if (worker !== callee) return this.call(worker, args, place, out, inspected);
      const result = this.known.bind(out, this.call(callee, args.slice(0, arity), place, out, false));
      return this.call(result, args.slice(arity), place, out, inspected);
    }
    if (args.length < arity) {
      const partial = make.lambdaOf(arity - args.length, (rest) =>
        make.call(callee, [...args, ...rest], place),
      );
      return this.lambda(partial, { replacements: new Map(), place });
    }
    const site = { args, inspected, inLoop: this.loops > 0 };
    const chosen = this.depth <= DEEPEST_INLINING && bodyToInline(callee, site, this.known, this.context);
    return chosen ? this.inline(chosen, args, place, out, inspected) : make.call(callee, args, place);
  }

  private inline(
    { parameters, body }: core.Lambda,
    args: readonly Atom[],
    place: core.ThrowPlace | null,
    out: Binding[],
    inspected: boolean,
  ): Expression {
    const frame: Frame = { replacements: new Map(), place };
    parameters.forEach((parameter, index) => this.replace(parameter, args[index], frame));
    return this.into(out, body, frame, inspected);
  }

  private match(
    match: core.Match,
    subject: Atom,
    frame: Frame,
    out: Binding[],
    inspected: boolean,
  ): Expression {
    const { cases, otherwise } = match;
    const sure = this.known.testOf(subject);
    const last = otherwise ?? cases[cases.length - 1].body;
    if (sure) {
      const chosen = cases.find(({ tests }) => tests.some((test) => make.sameTest(test, sure)));
      return this.into(out, chosen?.body ?? last, frame, inspected);
    }
    if (cases.length === 1 && !otherwise) return this.into(out, last, frame, inspected);
    const simpleCases = cases.map(({ tests, body }) => ({
      tests,
      body: this.block(body, frame, subject, tests.length === 1 ? tests[0] : undefined),
    }));
    return finishMatch(
      subject,
      simpleCases,
      otherwise && this.block(otherwise, frame, subject, remainingTest(cases)),
      this.known,
    );
  }

  private join(join: core.Join, frame: Frame, out: Binding[], inspected: boolean): Expression {
    const { label, parameters, continuation, body } = join;
    const { bindings, result } = continuation;
    const [target] = result.kind === "jump" ? result.operands : [];
    const isPlainJump = target?.kind === "local" && frame.replacements.get(target)?.kind !== "moved";
    if (label.movable || (bindings.length === 0 && (make.isAtom(result) || isPlainJump))) {
      frame.replacements.set(label, { kind: "moved", parameters, body: continuation, frame });
      return this.into(out, body, frame, inspected);
    }
    const [freshLabel, ...fresh] = this.fresh([label, ...parameters], frame);
    if (join.hasHiddenTypes) this.known.learnHiddenTypes(fresh);
    const simple = this.block(continuation, frame);
    return make.join(freshLabel, fresh, simple, this.block(body, frame), join.hasHiddenTypes);
  }

  private recursion(
    recursion: core.Recursion,
    operands: readonly Atom[],
    frame: Frame,
    out: Binding[],
    inspected: boolean,
  ): Expression {
    const { kind, label, parameters, body, polymorphic, hasHiddenTypes } = recursion;
    if (label.movable) {
      parameters.forEach((parameter, index) => this.pass(operands[index], parameter, frame));
      return this.into(out, body, frame, inspected);
    }
    const [freshLabel, ...fresh] = this.fresh([label, ...parameters], frame);
    fresh.forEach((parameter, index) => {
      const start = operands[index];
      if (parameter.name === "" && start.kind === "local") parameter.name = start.name;
    });
    this.known.learnLabel(freshLabel, fresh.length);
    if (hasHiddenTypes) this.known.learnHiddenTypes(fresh);
    this.loops++;
    const simple = this.block(body, frame);
    this.loops--;
    return make.recursion(kind, freshLabel, fresh, operands, simple, polymorphic, hasHiddenTypes);
  }
}
