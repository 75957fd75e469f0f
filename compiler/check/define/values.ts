/** Infers a top-level value, or a group of folds that are inferred together. */
import { noReason } from "../../diagnostics/catalogue/reasons.ts";
import { quoted } from "../../diagnostics/catalogue/words.ts";
import type { Report } from "../../diagnostics/diagnostic.ts";
import type { Body } from "../../resolve/bodies.ts";
import { isAnnotatedFold, type ValueGroup } from "../../resolve/order.ts";
import type { GlobalId } from "../../resolve/symbols.ts";
import type * as ast from "../../syntax/ast.ts";
import type { Checker, OwnValue } from "../checker.ts";
import { TypeReader } from "../declare/annotations.ts";
import { withinLimits } from "../declare/guard.ts";
import { closeGoals, finishBodies } from "../infer/generalise.ts";
import { Inference } from "../infer/inference.ts";
import { riskyInteger } from "../infer/literals.ts";
import { Task } from "../schedule.ts";
import { freezeScheme, invalidScheme } from "../terms/convert.ts";
import { arrows, invalid, type Term, tuple, unit, type Variable, variablesOf } from "../terms/term.ts";
import { minimise, passOn, supply } from "../traits/goal.ts";
import type { Caller } from "../traits/reach.ts";
import type { Definition, Wanted } from "../typed.ts";
import type { Scheme } from "../types.ts";
import { checkBody } from "./body.ts";
import { checkWithClause, readWithClause } from "./with-clause.ts";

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
    const { members, cycle } = this.group;
    const inference = new Inference(checker, report, "rigid", null);
    const types = members.map(() => inference.fresh());
    const peers = new Map<GlobalId, Term>();
    members.forEach((member, index) => {
      if (member.definition.kind === "fold" && !isAnnotatedFold(member)) peers.set(member.id, types[index]);
    });
    const parts = members.map((member, index) => {
      const dictionaries: Wanted[] = [];
      const { goals, uses } = inference.startBody(member, {
        self: member.id,
        types: peers,
        dictionaries,
        cycle,
      });
      const body = checkBody(inference, member.definition, types[index], noReason);
      const written = readWithClause(inference, member.definition);
      return { member, body, written, dictionaries, goals, uses };
    });
    const variables = (): Set<Variable> => variablesOf(tuple(types));
    const open = closeGoals(
      inference,
      parts.map(({ goals }) => goals),
      variables,
    );
    const isPlain = open.every((goals) => goals.length === 0);
    const predicates = isPlain ? [] : minimise(open.flat(), variables(), checker.environment);
    let hasChanged = false;
    this.results = parts.map(({ member: { id, definition }, body, written, dictionaries, uses }, index) => {
      const parameters = supply(open[index], predicates, checker.environment);
      for (const parameter of parameters) dictionaries.push(passOn(parameter));
      checkWithClause(inference, definition, written, predicates);
      const own = checker.values.get(id) as OwnValue;
      const integer = definition.kind === "let" ? riskyInteger(definition.body) : undefined;
      const scheme = inference.faults.hasTypeErrors
        ? declaredScheme(checker, definition)
        : { ...freezeScheme(types[index], predicates), ...(integer && { integer }) };
      const isDoubtful = !inference.isTrusted;
      hasChanged ||=
        this.users.size > 0 &&
        (isDoubtful !== own.isDoubtful || JSON.stringify(scheme) !== JSON.stringify(own.scheme));
      own.scheme = scheme;
      own.isDoubtful = isDoubtful;
      return {
        definition: {
          id,
          span: definition.span,
          dictionaryParameters: parameters,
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
