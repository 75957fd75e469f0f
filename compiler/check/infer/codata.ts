/** Observations and `unfold`. */
import * as messages from "../../diagnostics/catalogue/codata.ts";
import * as reasons from "../../diagnostics/catalogue/reasons.ts";
import { repeatedLabel } from "../../diagnostics/catalogue/types.ts";
import type { Span } from "../../diagnostics/source.ts";
import { builtin, type ModuleId, moduleName, moduleOf, nameOf } from "../../resolve/symbols.ts";
import type * as ast from "../../syntax/ast.ts";
import type { Checker } from "../checker.ts";
import type { CotypeDeclaration } from "../environment.ts";
import type { TypeDeclaration } from "../interface.ts";
import { freshVariables, thaw } from "../terms/convert.ts";
import { showTerm } from "../terms/print.ts";
import {
  arrows,
  forEachVariable,
  invalid,
  LIST,
  named,
  type Named,
  shapeOf,
  type Term,
  tuple,
  unit,
} from "../terms/term.ts";
import type { Expression, UnfoldField } from "../typed.ts";
import { checkExpression, inferExpression } from "./expressions.ts";
import { type Inference, isUnknown } from "./inference.ts";
import { checkPattern } from "./patterns.ts";

/** `subject.Label`, which may have to wait until the subject's type is known. */
export interface Observation {
  readonly span: Span;
  readonly subject: Term;
  readonly label: ast.Name;
  readonly expected: Term;
  readonly reason: reasons.Reason;
}

/** The cotypes with a field: the module's own and its imports', or failing those any in reach. */
function cotypesWith(
  { environment, scope, cotypesByLabel }: Checker,
  label: string,
): readonly CotypeDeclaration[] {
  const cached = cotypesByLabel.get(label);
  if (cached !== undefined) return cached;
  const hasLabel = (type: TypeDeclaration): type is CotypeDeclaration =>
    type.kind === "cotype" && type.fields.some((field) => field.label === label);
  const declaredIn = (modules: Iterable<ModuleId>): CotypeDeclaration[] =>
    [...modules].flatMap((module) => environment.imports.interfaceOf(module).types.filter(hasLabel));
  const near = [
    ...[...environment.types.values()].filter(hasLabel).filter(({ id }) => environment.isOwn(id)),
    ...declaredIn(scope.imports),
  ];
  const found = near.length > 0 ? near : declaredIn(environment.reachableFrom(scope.imports));
  cotypesByLabel.set(label, found);
  return found;
}

const instanceOf = (inference: Inference, { id, parameters }: CotypeDeclaration): Named =>
  named(id, freshVariables(parameters, inference.level));

/** The declared fields of a type, if it is a cotype. */
function fieldsOf({ checker }: Inference, type: Term): Map<string, Term> | null {
  const shape = shapeOf(type);
  const declaration = shape.kind === "named" ? checker.environment.type(shape.id) : null;
  if (shape.kind !== "named" || declaration?.kind !== "cotype") return null;
  return new Map(declaration.fields.map((field) => [field.label, thaw(field.type, shape.arguments)]));
}

function checkFieldsAreVisible(inference: Inference, cotype: Term, span: Span): void {
  const { environment } = inference.checker;
  const shape = shapeOf(cotype);
  if (shape.kind !== "named" || environment.isOwn(shape.id)) return;
  const home = moduleOf(shape.id);
  const { exports } = environment.imports.interfaceOf(home);
  if (exports.some((entry) => entry.kind === "type" && entry.id === shape.id && entry.hidesFields))
    inference.report(span, messages.fieldsAreHidden(nameOf(shape.id), moduleName(home)));
}

export function checkObservation(
  inference: Inference,
  node: ast.Expression & { kind: "observe" },
  expected: Term,
  reason: reasons.Reason,
): Expression {
  const { span, label } = node;
  const subject = inferExpression(inference, node.codata);
  const observation = { span, subject: subject.type, label, expected, reason };
  if (!observe(inference, observation)) inference.observations.push(observation);
  return { kind: "observe", span, codata: subject.node, label: label.text };
}

/** Gives false if it has to wait. */
function observe(inference: Inference, { span, subject, label, expected, reason }: Observation): boolean {
  if (isUnknown(subject)) {
    const candidates = cotypesWith(inference.checker, label.text);
    if (candidates.length !== 1) return false;
    inference.expect(span, subject, instanceOf(inference, candidates[0]));
  }
  const fields = fieldsOf(inference, subject);
  const type = fields?.get(label.text);
  if (type !== undefined) checkFieldsAreVisible(inference, subject, label.span);
  if (type === undefined && shapeOf(subject).kind !== "invalid") {
    const labels = [...(fields?.keys() ?? [])];
    const similar = inference.checker.scope.suggest(label.text, () => labels);
    inference.fail(
      label.span,
      fields === null
        ? messages.notCodata(label.text, showTerm(subject))
        : messages.noSuchObservation(label.text, showTerm(subject), labels, similar),
    );
  }
  inference.expect(span, type ?? invalid, expected, reason);
  return true;
}

/** Tries the waiting observations from `mark` on. Those that still wait keep their types from being generalised. */
export function settleObservations(inference: Inference, mark: number, isLast: boolean): void {
  if (inference.observations.length === mark) return;
  let waiting = inference.observations.splice(mark);
  for (let count = Infinity; waiting.length < count;) {
    count = waiting.length;
    waiting = waiting.filter((observation) => !observe(inference, observation));
  }
  for (const observation of waiting) {
    if (isLast) {
      settleUnknown(inference, observation);
      continue;
    }
    const both = tuple([observation.subject, observation.expected]);
    forEachVariable(both, (found) => (found.level = Math.min(found.level, inference.level)));
    inference.observations.push(observation);
  }
}

/** Where nothing gives the subject's type, a cotype that the module can name is preferred to the others. */
function settleUnknown(inference: Inference, observation: Observation): void {
  const { subject, expected, label, span } = observation;
  const candidates = cotypesWith(inference.checker, label.text);
  const inScope = candidates.filter(({ id }) => {
    const entry = inference.checker.scope.names.types.get(nameOf(id));
    return entry?.kind === "type" && entry.id === id;
  });
  if (inScope.length === 1 && isUnknown(subject))
    inference.expect(span, subject, instanceOf(inference, inScope[0]));
  if (observe(inference, observation)) return;
  const names = candidates.map(({ id }) => nameOf(id));
  inference.fail(
    label.span,
    names.length === 0
      ? messages.unknownObservation(label.text)
      : messages.ambiguousObservation(label.text, names),
  );
  inference.giveUp(tuple([subject, expected]));
}

export function checkUnfold(
  inference: Inference,
  definition: ast.UnfoldDefinition,
  expected: Term,
): Expression {
  const { span, name } = definition;
  const types = definition.parameters.map(() => inference.fresh());
  const parameters = definition.parameters.map((pattern, index) =>
    checkPattern(inference, pattern, types[index], reasons.noReason),
  );
  const result = unfoldResult(inference, definition);
  inference.expect(span, arrows(types, result), expected);
  const declared = fieldsOf(inference, result);
  if (declared !== null) checkFieldsAreVisible(inference, result, name.span);
  const given = new Set<string>();
  let hasStrangers = false;
  const fields = definition.fields.map(({ label, corecursive, value }): UnfoldField => {
    const type = declared?.get(label.text) ?? invalid;
    if (given.has(label.text)) inference.fail(label.span, repeatedLabel(label.text));
    else if (declared !== null && !declared.has(label.text)) {
      const labels = [...declared.keys()];
      const similar = inference.checker.scope.suggest(label.text, () => labels);
      inference.fail(label.span, messages.noSuchObservation(label.text, showTerm(result), labels, similar));
      hasStrangers ||= similar !== null;
    }
    given.add(label.text);
    if (!corecursive)
      return {
        label: label.text,
        value: checkExpression(inference, value, type, reasons.codataField(label.text)),
        next: null,
      };
    const { next, seed } = corecursion(inference, label, type, types, result);
    return {
      label: label.text,
      value: checkExpression(inference, value, seed, reasons.nextArguments(label.text, name.text)),
      next,
    };
  });
  const missing = [...(declared?.keys() ?? [])].filter((label) => !given.has(label));
  if (missing.length > 0 && !hasStrangers)
    inference.fail(name.span, messages.unfoldLacksFields(name.text, showTerm(result), missing));
  const shape = shapeOf(result);
  return { kind: "unfold", span, cotype: shape.kind === "named" ? shape.id : "", parameters, fields };
}

function unfoldResult(inference: Inference, { annotation, fields, name }: ast.UnfoldDefinition): Term {
  if (annotation !== null) {
    const type = inference.reader.read(annotation);
    if (fieldsOf(inference, type) !== null || type.kind === "invalid") return type;
    inference.fail(annotation.span, messages.unfoldOfOtherType(showTerm(type)));
    return invalid;
  }
  const some = fields.length === 0 ? [] : cotypesWith(inference.checker, fields[0].label.text);
  const labels = new Set(fields.map(({ label }) => label.text));
  const exact = some.filter(
    (cotype) => cotype.fields.length === labels.size && cotype.fields.every(({ label }) => labels.has(label)),
  );
  const candidates = exact.length > 0 ? exact : some;
  if (candidates.length === 1) return instanceOf(inference, candidates[0]);
  inference.fail(
    name.span,
    messages.unfoldNeedsType(
      name.text,
      candidates.map(({ id }) => nameOf(id)),
    ),
  );
  return invalid;
}

/** What an `@` field has to give, for its declared `type` to come from calling the unfold again. */
function corecursion(
  inference: Inference,
  label: ast.Name,
  type: Term,
  parameters: readonly Term[],
  result: Term,
): { next: UnfoldField["next"]; seed: Term } {
  const wrappers: ("Option" | "List")[] = [];
  let core = shapeOf(type);
  while (core.kind === "named" && (core.id === LIST || core.id === builtin("Option"))) {
    wrappers.push(core.id === LIST ? "List" : "Option");
    core = shapeOf(core.arguments[0]);
  }
  let count = parameters.length;
  for (let rest = core; rest.kind === "function"; rest = shapeOf(rest.result)) count--;
  if (core.kind === "invalid") return { next: null, seed: invalid };
  if (count < 0 || !inference.fits(arrows(parameters.slice(count), result), core)) {
    inference.fail(
      label.span,
      messages.fieldCannotRecur(label.text, showTerm(type), showTerm(arrows(parameters, result))),
    );
    return { next: null, seed: invalid };
  }
  const changing = parameters.slice(0, count);
  const first = count > 1 ? tuple(changing) : (changing[0] ?? unit);
  return {
    next: { count, wrappers },
    seed: wrappers.reduceRight<Term>((inner, wrapper) => named(builtin(wrapper), [inner]), first),
  };
}
