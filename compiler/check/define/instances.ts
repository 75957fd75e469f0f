/** Checks the methods and parents of an instance, and infers its context from them. */
import * as reasons from "../../diagnostics/catalogue/reasons.ts";
import * as messages from "../../diagnostics/catalogue/traits.ts";
import type { Report } from "../../diagnostics/diagnostic.ts";
import type { ResolvedBody } from "../../resolve/meanings.ts";
import { nameOf } from "../../resolve/symbols.ts";
import type * as ast from "../../syntax/ast.ts";
import type { Checker } from "../checker.ts";
import { withinLimits } from "../declare/guard.ts";
import type { DeclaredInstance } from "../declare/instances.ts";
import { closeGoals, finishBodies, solve } from "../infer/generalise.ts";
import { Inference } from "../infer/inference.ts";
import { Task } from "../schedule.ts";
import { rigidVariables, thaw } from "../terms/convert.ts";
import { showPredicate } from "../terms/print.ts";
import { invalid, TOP_LEVEL, type Variable, variablesOf } from "../terms/term.ts";
import { type Assumptions, assumeContext, growContext } from "../traits/context.ts";
import { Givens, type Goal, goalFor } from "../traits/goal.ts";
import { methodKey, methodsOfTrait } from "../traits/methods.ts";
import { type Caller, forwardingCaller } from "../traits/reach.ts";
import type { Instance, Method } from "../typed.ts";
import type { Scheme } from "../types.ts";
import { checkBody } from "./body.ts";
import { readWithClause } from "./with-clause.ts";

export interface ResolvedMethod {
  readonly body: ResolvedBody;
  readonly source: ast.ValueDefinition;
}

export class InstanceTask extends Task {
  readonly declared: DeclaredInstance;
  result: Instance | null = null;
  callers = new Map<string, Caller>();
  private readonly checker: Checker;
  private readonly methods: readonly ResolvedMethod[];
  /** The constraints that this run found missing from the context. */
  private needs: Goal[] = [];

  constructor(checker: Checker, declared: DeclaredInstance, methods: readonly ResolvedMethod[]) {
    super(declared.definition.head.span);
    this.checker = checker;
    this.declared = declared;
    this.methods = methods;
    declared.known.task = this;
  }

  run(report: Report): boolean {
    const { environment } = this.checker;
    const { known, definition, written } = this.declared;
    const trait = environment.trait(known.trait);
    const context = assumeContext(known, environment);
    const origin = { span: this.span, subject: messages.thisInstance };
    const parents = trait.parents.map((parent) => ({
      trait: parent,
      dictionary: goalFor({ trait: parent, type: known.type }, origin),
    }));
    const outside = new Inference(this.checker, report, "rigid", context.givens);
    this.needs = solve(outside, [...written, ...parents.map(({ dictionary }) => dictionary)]);
    this.callers = new Map();
    for (const { dictionary } of parents) {
      for (const method of methodsOfTrait(dictionary.trait, environment))
        this.callers.set(
          method.key,
          forwardingCaller(known, method, dictionary, context.parameters, this.span),
        );
    }
    const schemes = new Map(trait.methods.map(({ name, scheme }) => [name, scheme]));
    const methods = this.methods.flatMap(
      (method) =>
        withinLimits(method.source.name.span, report, () =>
          this.checkMethod(method, schemes.get(method.source.name.text), context, report),
        ) ?? [],
    );
    this.checkNames([...schemes.keys()], report);
    this.result = {
      id: known.id,
      trait: known.trait,
      head: known.type,
      span: definition.span,
      dictionaryParameters: context.parameters,
      parents,
      methods,
    };
    const hasGrown = growContext(known, context, this.needs, environment);
    if (hasGrown) this.users.add(this);
    return hasGrown;
  }

  private checkNames(wanted: readonly string[], report: Report): void {
    const trait = nameOf(this.declared.known.trait);
    const missing = new Set(wanted);
    for (const { source } of this.methods) missing.delete(source.name.text);
    const given = new Set<string>();
    for (const { text, span } of this.methods.map(({ source }) => source.name)) {
      if (given.has(text)) report(span, messages.repeatedMethod(text));
      else if (!wanted.includes(text)) {
        const similar = this.checker.scope.suggest(text, () => missing);
        report(span, messages.notAMethod(text, trait, wanted, similar));
        if (similar !== null) missing.delete(similar);
      }
      given.add(text);
    }
    if (missing.size > 0 && !this.declared.definition.mayLackMethods)
      report(this.span, messages.missingMethods(showPredicate(this.declared.known), [...missing]));
  }

  /** The scheme is missing if the trait has no such method. */
  private checkMethod(
    { source, body: resolved }: ResolvedMethod,
    scheme: Scheme | undefined,
    context: Assumptions,
    report: Report,
  ): Method {
    const { known, variables } = this.declared;
    const name = source.name.text;
    const own = rigidVariables(scheme?.variables.slice(1) ?? [], TOP_LEVEL);
    const terms = [known.type, ...own];
    const givens = new Givens(this.checker.environment, context.givens);
    const parameters = givens.assume(
      scheme?.constraints.slice(1).map(({ trait, type }) => ({ trait, type: thaw(type, terms) })) ?? [],
    );
    const inference = new Inference(this.checker, report, "stand-in", givens);
    for (const [text, variable] of variables) inference.reader.variables.set(text, variable);
    const { goals, uses } = inference.startBody(resolved);
    if (scheme === undefined) inference.faults.doubt();
    const body = checkBody(
      inference,
      source,
      scheme ? thaw(scheme.type, terms) : invalid,
      reasons.method(name, nameOf(known.trait)),
    );
    readWithClause(inference, source);
    const [open] = closeGoals(inference, [goals], () => new Set([...known.variables, ...own]));
    this.settleOpenGoals(inference, name, open, own);
    if (scheme !== undefined) this.checkLacks(inference, source.name, own, scheme);
    finishBodies(inference, [body]);
    this.callers.set(methodKey(known.trait, name), {
      name: messages.methodOf(name, showPredicate(known)),
      kind: "written",
      parameters: [...context.parameters, ...parameters],
      uses,
    });
    return { name, span: source.span, dictionaryParameters: parameters, body, locals: inference.locals };
  }

  /** A constraint on the head's variables joins the context. One on the method's `own` cannot be handed to its callers. */
  private settleOpenGoals(
    inference: Inference,
    name: string,
    open: readonly Goal[],
    own: readonly Variable[],
  ): void {
    const { known } = this.declared;
    for (const goal of solve(inference, open, own)) {
      const { span, subject } = goal.origin;
      const isOnHead = [...variablesOf(goal.type)].every((found) => known.variables.includes(found));
      if (isOnHead) this.needs.push(goal);
      else if (inference.isTrusted)
        inference.fail(
          span,
          messages.methodNeedsMore(name, nameOf(known.trait), showPredicate(goal), subject),
        );
    }
  }

  /** A method's `own` rows may lack only the labels that the trait says. */
  private checkLacks(inference: Inference, name: ast.Name, own: readonly Variable[], scheme: Scheme): void {
    for (const [index, { lacks }] of own.entries()) {
      const declared = scheme.variables[index + 1].lacks ?? [];
      const label = [...(lacks ?? [])].find((lacked) => !declared.includes(lacked));
      if (label !== undefined)
        inference.fail(
          name.span,
          messages.methodAddsField(name.text, nameOf(this.declared.known.trait), label),
        );
    }
  }
}
