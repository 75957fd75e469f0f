/** Refuses a method that reaches itself through instances, unless it is derived and goes on with smaller values. */
import * as messages from "../../diagnostics/catalogue/recursion.ts";
import type { Report } from "../../diagnostics/diagnostic.ts";
import type { Span } from "../../diagnostics/source.ts";
import { components, shortestPath, type Successors } from "../../resolve/graph.ts";
import type { Checker } from "../checker.ts";
import type { Environment } from "../environment.ts";
import { checkDerivedCycle } from "./derived-cycles.ts";
import type { KnownInstance } from "./instances.ts";
import { methodsHandedTo, ownTraits, signatureOf } from "./methods.ts";
import type { Caller, Callers, ReachAnalysis } from "./reach.ts";

export function reportCycles(own: Callers, analysis: ReachAnalysis, checker: Checker, report: Report): void {
  const callees = (caller: Caller): Iterable<Caller> => analysis.calleesOf(caller).keys();
  const owners = new Map<Caller, KnownInstance>();
  for (const [id, byKey] of own.methods) {
    for (const caller of byKey.values()) owners.set(caller, checker.instances.byId.get(id) as KnownInstance);
  }
  const refused = new Set<Caller>();
  for (const component of components(owners.keys(), callees)) {
    if (component.length === 1 && !analysis.calleesOf(component[0]).has(component[0])) continue;
    const cycle = forbiddenCycle(component, callees);
    if (cycle !== null) {
      for (const member of component) refused.add(member);
      const names = cycle
        .filter((step) => step.kind !== "forwarded" || step === cycle[0])
        .map(({ name }) => name);
      report(analysis.calleesOf(cycle[0]).get(cycle[1]) as Span, messages.methodReachesItself(names));
    } else if (component.some(({ kind }) => kind === "derived")) {
      const members = new Map(component.map((member) => [member, owners.get(member) as KnownInstance]));
      checkDerivedCycle(members, analysis, checker, report);
    }
  }
  for (const [key, caller] of [...own.methods.values()].flatMap((byKey) => [...byKey])) {
    if (caller.kind === "written" && !refused.has(caller))
      checkSelfApplication(key, caller, analysis, checker.environment, report);
  }
}

/** A cycle through a written method, or else one of forwarded methods alone, on which nothing gets smaller. */
function forbiddenCycle(component: readonly Caller[], callees: Successors<Caller>): Caller[] | null {
  const written = component.find(({ kind }) => kind === "written");
  if (written !== undefined) return shortestPath(written, written, new Set(component), callees);
  const forwarded = new Set(component.filter(({ kind }) => kind === "forwarded"));
  for (const method of forwarded) {
    const cycle = shortestPath(method, method, forwarded, callees);
    if (cycle !== null) return cycle;
  }
  return null;
}

/** A method that is handed a dictionary, and can hand it on to itself, loops without naming any instance. */
function checkSelfApplication(
  key: string,
  method: Caller,
  analysis: ReachAnalysis,
  environment: Environment,
  report: Report,
): void {
  const scheme = signatureOf(key, environment)?.scheme;
  const handed = scheme === undefined ? 0 : ownTraits(scheme).length;
  if (handed === 0) return;
  const calledOnThem = analysis.reachOf(method).slice(-handed).flat();
  const returning = calledOnThem.find((called) => methodsHandedTo(called, environment).has(key));
  if (returning !== undefined)
    report(analysis.firstCall(method, returning), messages.methodReachesItself([method.name, method.name]));
}
