/** Infers a top-level value, or a group of folds that are inferred together. */
import { noReason } from "../../diagnostics/catalogue/reasons.ts";
import { quoted } from "../../diagnostics/catalogue/words.ts";
import type { Report } from "../../diagnostics/diagnostic.ts";
import type { Body } from "../../resolve/bodies.ts";
import { isAnnotatedFold, type ResolvedValue, type ValueGroup } from "../../resolve/order.ts";
import type { GlobalId } from "../../resolve/symbols.ts";
import type * as ast from "../../syntax/ast.ts";
import type { Checker, OwnValue } from "../checker.ts";
import { TypeReader } from "../declare/annotations.ts";
import { withinLimits } from "../declare/guard.ts";
import { closeGoals, finishBodies } from "../infer/generalise.ts";
import { type BodyState, Inference, type PeerCall } from "../infer/inference.ts";
import { riskyInteger } from "../infer/literals.ts";
import { Task } from "../schedule.ts";
import { freezeScheme, invalidScheme } from "../terms/convert.ts";
import { arrows, invalid, type Term, tuple, unit, type Variable, variablesOf } from "../terms/term.ts";
import { type Goal, minimise } from "../traits/goal.ts";
import type { Caller } from "../traits/reach.ts";
import type { Definition, Expression } from "../typed.ts";
import type { Scheme } from "../types.ts";
import { checkBody } from "./body.ts";
import { checkNamesDiffer, shareConstraints } from "./groups.ts";
import { checkWithClause, readWithClause, type Written } from "./with-clause.ts";

interface CheckedBody extends Pick<BodyState, "goals" | "uses"> {
  readonly member: ResolvedValue;
  readonly type: Term;
  readonly body: Expression;
  readonly written: readonly Written[];
  /** The type variables that its annotations name. */
  readonly named: ReadonlyMap<string, Variable>;
  readonly calls: readonly PeerCall[];
}

export class ValueTask extends Task {
  results: { readonly definition: Definition; readonly caller: Caller }[] = [];
  private readonly checker: Checker;
  private readonly group: ValueGroup;

  constructor(checker: Checker, group: ValueGroup) {
    super(group.members[0].definition.name.span);
    this.checker = checker;
    this.group = group;
    for (const member of group.members) {
      const isDeclared = isAnnotatedFold(member);
      const scheme = isDeclared ? declaredScheme(checker, member.definition) : invalidScheme;
      checker.values.set(member.id, { scheme, isDoubtful: !isDeclared, task: this });
    }
  }

  run(report: Report): boolean {
    const { checker } = this;
    const inference = new Inference(
      checker,
      report,
      this.group.members.length > 1 ? "stand-in" : "rigid",
      null,
    );
    const parts = this.checkBodies(inference);
    const variables = (): Set<Variable> => variablesOf(tuple(parts.map(({ type }) => type)));
    const open = closeGoals(
      inference,
      parts.map(({ goals }) => goals),
      variables,
    );
    for (const { member, named } of parts) checkNamesDiffer(inference, member, named);
    const isPlain = open.every((goals) => goals.length === 0);
    const contexts = shareConstraints(
      inference,
      parts.map(({ member, type, calls }, index) => ({ id: member.id, type, calls, open: open[index] })),
      isPlain ? [] : minimise(open.flat(), variables(), checker.environment),
    );
    let hasChanged = false;
    this.results = parts.map(({ member, type, body, named, written, uses }, index) => {
      const { id, definition } = member;
      const { predicates, parameters, defaults } = contexts[index];
      checkWithClause(inference, definition, named, written, predicates);
      if (this.publish(inference, member, type, predicates)) hasChanged = true;
      return {
        definition: {
          id,
          span: definition.span,
          dictionaryParameters: parameters,
          defaults,
          body,
          locals: inference.locals,
        },
        caller: { kind: "value", name: quoted(definition.name.text), parameters, uses },
      };
    });
    finishBodies(
      inference,
      parts.map(({ body }) => body),
    );
    // Were an error to take constraints away again, the runs could go round for ever.
    return hasChanged && !inference.faults.hasTypeErrors;
  }

  private checkBodies(inference: Inference): CheckedBody[] {
    const { members, cycle } = this.group;
    const types = members.map(() => inference.fresh());
    const peers = new Map<GlobalId, Term>();
    members.forEach((member, index) => {
      if (member.definition.kind === "fold" && !isAnnotatedFold(member)) peers.set(member.id, types[index]);
    });
    return members.map((member, index) => {
      const type = types[index];
      const calls: PeerCall[] = [];
      const { goals, uses } = inference.startBody(member, { self: member.id, types: peers, calls, cycle });
      inference.reader.variables.clear();
      const body = checkBody(inference, member.definition, type, noReason);
      const written = readWithClause(inference, member.definition);
      return { member, type, body, written, named: new Map(inference.reader.variables), calls, goals, uses };
    });
  }

  /** Sets the scheme that other definitions see. Gives whether one of them has used a different one. */
  private publish(
    inference: Inference,
    { id, definition }: ResolvedValue,
    type: Term,
    predicates: readonly Goal[],
  ): boolean {
    const own = this.checker.values.get(id) as OwnValue;
    const integer = definition.kind === "let" ? riskyInteger(definition.body) : undefined;
    const scheme = inference.faults.hasTypeErrors
      ? declaredScheme(this.checker, definition)
      : { ...freezeScheme(type, predicates), ...(integer && { integer }) };
    const isDoubtful = !inference.isTrusted;
    const hasChanged =
      this.users.size > 0 &&
      (isDoubtful !== own.isDoubtful || JSON.stringify(scheme) !== JSON.stringify(own.scheme));
    own.scheme = scheme;
    own.isDoubtful = isDoubtful;
    return hasChanged;
  }
}

/** As much of a definition's type as its annotations give. What is wrong in them is reported with the body. */
function declaredScheme(checker: Checker, definition: Body): Scheme {
  const ignore: Report = () => {};
  const reader = new TypeReader(checker, "rigid", ignore);
  const typeOf = (pattern: ast.Pattern): Term => {
    if (pattern.kind === "annotated") return reader.read(pattern.type);
    return pattern.kind === "literal" && pattern.literal.kind === "unit" ? unit : invalid;
  };
  const scheme = withinLimits(definition.span, ignore, () => {
    const parameters = "parameters" in definition ? definition.parameters.map(typeOf) : [];
    return freezeScheme(
      arrows(parameters, definition.annotation === null ? invalid : reader.read(definition.annotation)),
      [],
    );
  });
  return scheme ?? invalidScheme;
}
