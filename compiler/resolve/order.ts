/** Puts a module's values in the order in which to infer them, and refuses recursion by name. */
import * as messages from "../diagnostics/catalogue/recursion.ts";
import type { Report } from "../diagnostics/diagnostic.ts";
import type { Body } from "./bodies.ts";
import type { ResolvedBody } from "./meanings.ts";
import { components, shortestPath } from "./graph.ts";
import { type GlobalId, moduleOf, nameOf, standardModule } from "./symbols.ts";

export interface ResolvedValue extends ResolvedBody {
  readonly id: GlobalId;
  readonly definition: Body;
}

export interface ValueGroup {
  /** Several only for folds that have no type and reach each other through patterns. */
  readonly members: readonly ResolvedValue[];
  /** The values with which these form a forbidden cycle. */
  readonly cycle: ReadonlySet<GlobalId>;
}

type User = Pick<ResolvedBody, "references">;

const PARSER = standardModule("Parser");

const noCycle: ReadonlySet<GlobalId> = new Set();

export const isAnnotatedFold = ({ definition }: ResolvedValue): boolean =>
  definition.kind === "fold" && definition.annotation !== null;

/** Gives the groups that each of the `roots` needs and no earlier root did, and last those that remain. */
export function orderValues(
  values: ReadonlyMap<GlobalId, ResolvedValue>,
  roots: readonly User[],
  report: Report,
): ValueGroup[][] {
  const targets = (body: User): ResolvedValue[] =>
    body.references.flatMap(({ target }) => values.get(target) ?? []);
  const stages: ValueGroup[][] = [[]];
  for (const component of components<User>([...roots, ...values.values()], targets)) {
    const members = component.filter((body): body is ResolvedValue => "definition" in body);
    if (members.length === 0) {
      stages.push([]);
      continue;
    }
    members.sort((left, right) => left.definition.span.start - right.definition.span.start);
    const groups = stages[stages.length - 1];
    const inside = new Set(members);
    if (reportCycle(members, inside, values, targets, report)) {
      const cycle = new Set(members.map(({ id }) => id));
      for (const member of members) groups.push({ members: [member], cycle });
    } else if (members.length === 1) {
      groups.push({ members, cycle: noCycle });
    } else {
      const inferredWith = (value: ResolvedValue): ResolvedValue[] =>
        targets(value).filter((target) => inside.has(target) && !isAnnotatedFold(target));
      for (const group of components(members, inferredWith)) groups.push({ members: group, cycle: noCycle });
    }
  }
  return stages;
}

/** To run a parser, with `parse`, is not to build one. */
function buildsParser({ meanings }: ResolvedValue): boolean {
  return [...meanings.values()].some(
    (used) => used.kind === "value" && moduleOf(used.id) === PARSER && nameOf(used.id) !== "parse",
  );
}

function reportCycle(
  members: readonly ResolvedValue[],
  inside: ReadonlySet<ResolvedValue>,
  values: ReadonlyMap<GlobalId, ResolvedValue>,
  targets: (value: ResolvedValue) => ResolvedValue[],
  report: Report,
): boolean {
  for (const member of members) {
    for (const { target, span, inPattern } of member.references) {
      const next = values.get(target);
      if (inPattern || next === undefined || !inside.has(next)) continue;
      const { name, kind } = member.definition;
      let message = messages.directRecursion(name.text, kind);
      if (next !== member) {
        const path = [member, ...(shortestPath(next, member, inside, targets) ?? [])];
        message = messages.mutualRecursion(path.map(({ definition }) => definition.name.text));
      }
      report(span, members.some(buildsParser) ? messages.amongParsers(message) : message);
      return true;
    }
  }
  return false;
}
