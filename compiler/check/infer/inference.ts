/**
 * The state of inferring one definition: Hindley-Milner, with the expected type passed down so that an
 * error points at the smallest wrong part and says why the type was expected.
 */
import { kindsDiffer } from "../../diagnostics/catalogue/declarations.ts";
import { noReason, type Reason } from "../../diagnostics/catalogue/reasons.ts";
import type { Message, Problem, Report } from "../../diagnostics/diagnostic.ts";
import type { Span } from "../../diagnostics/source.ts";
import type { Local, ResolvedBody } from "../../resolve/meanings.ts";
import type { Entry } from "../../resolve/library.ts";
import type { GlobalId } from "../../resolve/symbols.ts";
import type * as ast from "../../syntax/ast.ts";
import type { Checker } from "../checker.ts";
import { type NewVariables, TypeReader } from "../declare/annotations.ts";
import type { Predicate } from "../terms/convert.ts";
import { showTerm } from "../terms/print.ts";
import { poison, shapeOf, type Term, TOP_LEVEL, type Variable, variable } from "../terms/term.ts";
import type { Clash } from "../terms/unify.ts";
import { explainFailure } from "../traits/explain.ts";
import { containerTraits, type Givens, type Goal, goalFor, type Origin } from "../traits/goal.ts";
import type { Use } from "../traits/reach.ts";
import type { DictionaryParameter, Pattern, Wanted } from "../typed.ts";
import type { Observation } from "./codata.ts";
import { Faults } from "./faults.ts";
import { explainMismatch } from "./mismatch.ts";
import { hintForNativeHabit } from "./native-habits.ts";

export interface LocalScheme {
  readonly type: Term;
  readonly variables: readonly Variable[];
  readonly predicates: readonly Predicate[];
  readonly parameters: readonly DictionaryParameter[];
  /** As in a top-level value's scheme. */
  readonly integer?: string;
}

/** A use of a value that is inferred together with the one being checked. */
export interface PeerCall {
  readonly id: GlobalId;
  readonly origin: Origin;
  /** Filled in at the end, when the constraints are known. */
  readonly dictionaries: Wanted[];
}

/** The top-level values that are inferred together with the one being checked. */
export interface Peers {
  readonly self: GlobalId | null;
  readonly types: ReadonlyMap<GlobalId, Term>;
  readonly calls: PeerCall[];
  readonly cycle: ReadonlySet<GlobalId>;
}

const noPeers: Peers = { self: null, types: new Map(), calls: [], cycle: new Set() };

/** What one body asks for. The bodies of a group share the rest of their inference. */
export interface BodyState {
  readonly meanings: ResolvedBody["meanings"];
  readonly peers: Peers;
  readonly goals: Goal[];
  readonly uses: Use[];
}

export class Inference {
  readonly checker: Checker;
  readonly reader: TypeReader;
  readonly givens: Givens | null;
  readonly faults: Faults;
  /** For a problem that casts no doubt on the types. */
  readonly report: Report;
  readonly locals = new Map<Local, LocalScheme>();
  readonly decimals: Variable[] = [];
  readonly observations: Observation[] = [];
  /** What can only be done once the types are final. */
  readonly finishers: (() => void)[] = [];
  /** The pattern of a `do`'s last statement is not in the typed tree, but must be irrefutable all the same. */
  readonly lastPatterns: Pattern[] = [];
  /** The goals of traits such as `Monad`, which may turn out to be on a part of a type's arguments. */
  private readonly containerGoals: Goal[] = [];
  private current: BodyState = { meanings: new Map(), peers: noPeers, goals: [], uses: [] };
  private depth = TOP_LEVEL;

  constructor(checker: Checker, report: Report, newVariables: NewVariables, givens: Givens | null) {
    this.checker = checker;
    this.report = report;
    this.givens = givens;
    this.faults = new Faults(report, () => this.misreadContainer());
    this.reader = new TypeReader(checker, newVariables, (span, message) => this.fail(span, message));
  }

  get body(): BodyState {
    return this.current;
  }

  get level(): number {
    return this.depth;
  }

  get isTrusted(): boolean {
    return this.faults.isClean && !this.reader.metInvalid;
  }

  startBody({ meanings }: ResolvedBody, peers = noPeers): BodyState {
    this.current = { meanings, peers, goals: [], uses: [] };
    return this.current;
  }

  /** The variables made during `work` belong to a `let`, which may generalise them. */
  insideLet<Result>(work: () => Result): Result {
    this.depth++;
    const result = work();
    this.depth--;
    return result;
  }

  fail(span: Span, message: Message): void {
    this.faults.add(span, message);
  }

  /**
   * Taking `Pair<v, e>` for an `m<a>` makes `e` the value, and every type that follows from that is wrong.
   * So if there is no instance for such an `m`, that is the cause of them all.
   */
  private misreadContainer(): Problem | null {
    const partial = this.containerGoals.filter(({ type }) => {
      const shape = shapeOf(type);
      return shape.kind === "named" && shape.arguments.length > 0;
    });
    if (partial.length === 0) return null;
    const copies = partial.map((goal) => goalFor(goal, goal.origin));
    for (const failure of this.checker.solver.solve(copies, this.givens).failures) {
      if (failure.kind === "missing") return { ...explainFailure(failure), span: failure.goal.origin.span };
    }
    return null;
  }

  meaningOf(name: ast.Node): Local | Entry {
    return this.current.meanings.get(name) as Local | Entry;
  }

  record(node: ast.Node, type: Term): void {
    this.checker.recording?.types.set(node, type);
  }

  fresh(): Variable {
    return variable(this.level);
  }

  want(trait: GlobalId, type: Term, origin: Origin): Goal {
    const goal = goalFor({ trait, type }, origin);
    this.current.goals.push(goal);
    if (containerTraits.has(trait)) this.containerGoals.push(goal);
    if (type.kind === "variable" && this.checker.environment.trait(trait).parameterKind !== "*")
      type.traits = new Set([...(type.traits ?? []), trait]);
    return goal;
  }

  /** Unifies the types if that can be done, and otherwise leaves them as they are. */
  fits(found: Term, expected: Term): boolean {
    return this.checker.unifier.unify(expected, found) === null;
  }

  /** Gives whether the types agree. */
  expect(span: Span, found: Term, expected: Term, reason: Reason = noReason): boolean {
    const clash = this.checker.unifier.unify(expected, found);
    if (clash === null || this.fitsIgnoringKinds(span, found, expected, clash)) return true;
    this.faults.addMismatch(span, expected, reason, () => {
      const message = explainMismatch(clash, expected, found, reason, this.checker.scope);
      const hint = hintForNativeHabit(this, clash, expected, found);
      return hint === null ? message : { ...message, hint };
    });
    poison(found);
    poison(expected);
    return false;
  }

  private fitsIgnoringKinds(span: Span, found: Term, expected: Term, clash: Clash): boolean {
    if (![clash.expected, clash.found].some((part) => shapeOf(part).kind === "applied")) return false;
    const warning = kindsDiffer(showTerm(clash.expected), showTerm(clash.found));
    if (this.checker.unifier.unify(expected, found, "ignored") !== null) return false;
    this.report(span, warning);
    return true;
  }

  /** For a part that had an error: nothing is known of its type. */
  giveUp(type: Term): void {
    this.faults.doubt();
    poison(type);
  }
}

export function isUnknown(term: Term): boolean {
  const shape = shapeOf(term);
  return shape.kind === "variable" && shape.name === null && shape.number === null;
}
