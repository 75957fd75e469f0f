/** What all the definitions of a module are checked against. */
import type { Hole } from "../resolve/meanings.ts";
import type { ModuleScope } from "../resolve/scope.ts";
import type { GlobalId } from "../resolve/symbols.ts";
import type { Surroundings } from "./declare/annotations.ts";
import type { KindTerm } from "./terms/kinds.ts";
import type { CotypeDeclaration, Environment } from "./environment.ts";
import type { TypedHole } from "./infer/holes.ts";
import type { TypeRecording } from "./recording.ts";
import { Scheduler, type Task } from "./schedule.ts";
import type { Term } from "./terms/term.ts";
import { Unifier } from "./terms/unify.ts";
import { Deriver } from "./traits/derive.ts";
import { InstanceTable } from "./traits/instances.ts";
import { Reparenter } from "./traits/reparent.ts";
import { Solver } from "./traits/solve.ts";
import type { Scheme } from "./types.ts";

export interface OwnValue {
  scheme: Scheme;
  /** Whether an error makes the scheme less than the whole truth. */
  isDoubtful: boolean;
  readonly task: Task;
}

export class Checker implements Surroundings {
  readonly scope: ModuleScope;
  readonly environment: Environment;
  readonly recording: TypeRecording | null;
  readonly pendingKinds = new Map<GlobalId, KindTerm>();
  readonly aliasTerms = new Map<GlobalId, Term>();
  readonly scheduler = new Scheduler();
  readonly values = new Map<GlobalId, OwnValue>();
  /** The term of each scheme that has no variables, which all its uses share. */
  readonly plainTerms = new Map<Scheme, Term>();
  readonly cotypesByLabel = new Map<string, readonly CotypeDeclaration[]>();
  /** As of the latest time that each one's definition was checked. */
  readonly holes = new Map<Hole, TypedHole>();
  readonly invalidInstances: Set<string>;
  readonly instances: InstanceTable;
  readonly deriver: Deriver;
  readonly reparenter: Reparenter;
  readonly solver: Solver;
  readonly unifier: Unifier;

  constructor(scope: ModuleScope, environment: Environment, recording: TypeRecording | null) {
    this.recording = recording;
    this.scope = scope;
    this.environment = environment;
    this.invalidInstances = new Set(
      [...scope.imports].flatMap((module) => environment.imports.interfaceOf(module).invalidInstances),
    );
    this.instances = new InstanceTable(environment, scope.imports);
    this.deriver = new Deriver(environment, this.instances, this.scheduler);
    this.reparenter = new Reparenter(environment, this.instances, this.deriver);
    this.solver = new Solver(this);
    this.unifier = new Unifier(this.solver, environment);
  }
}
