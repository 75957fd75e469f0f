/**
 * Runs passes on one definition. Whenever a pass has changed it, the driver drops what is unused, counts the
 * uses again and tells the observer, so each pass starts from right counts and none has to keep them.
 */
import type { Block, Definition } from "../core/ir.ts";
import type { Stage } from "../core/verify.ts";
import type { GlobalId } from "../resolve/symbols.ts";
import type { Context } from "./library.ts";
import { simplify } from "./simplify/simplify.ts";
import { type Census, countUses, dropUnused } from "./uses.ts";

export interface Pass {
  /** That of its file. */
  readonly name: string;
  /** Changes the body in place, and says whether it did. */
  readonly run: (body: Block, context: Context) => boolean;
  /** False only where the pass would change nothing. */
  readonly when: (census: Census, context: Context) => boolean;
}

const MOST_SIMPLIFICATIONS = 12;
const MOST_ROUNDS = 12;
/** A huge definition gets few rounds, which keeps compile time linear. Any result is correct and safe. */
const HUGE = { size: 4000, rounds: 2 };

export class PassDriver {
  readonly definition: Definition;
  readonly context: Context;
  census: Census;
  /** Which rules the code has to keep from here on. */
  stage: Stage;

  /** `origin` is the pass that made the definition. */
  constructor(definition: Definition, context: Context, origin: string, stage: Stage = "curried") {
    this.definition = definition;
    this.context = context;
    this.stage = stage;
    this.census = this.recount(origin);
  }

  /** Runs a pass that needs more than the body. It says whether it changed the definition. */
  apply(pass: string, run: (definition: Definition) => boolean): boolean {
    const changed = run(this.definition);
    if (changed) this.census = this.recount(pass);
    return changed;
  }

  /** Simplifies until nothing more can move. */
  settle(): void {
    for (let round = 0; round === 0 || (this.census.movable && round < MOST_SIMPLIFICATIONS); round++) {
      this.definition.body = simplify(this.definition.body, this.context);
      this.census = this.recount("simplify");
    }
  }

  /** Goes round the passes until none of them changes the definition, which must be settled. */
  runRounds(passes: readonly Pass[]): void {
    const rounds = this.census.size > HUGE.size ? HUGE.rounds : MOST_ROUNDS;
    for (let step = 0, idle = 0; idle < passes.length && step < rounds * passes.length; step++) {
      const { name, run, when } = passes[step % passes.length];
      const changed =
        when(this.census, this.context) && this.apply(name, ({ body }) => run(body, this.context));
      if (changed) this.settle();
      idle = changed ? 0 : idle + 1;
    }
  }

  /** Gives the definition, which no pass will change again. */
  finish(): Definition {
    this.stage = "final";
    this.report("finish");
    return this.definition;
  }

  private recount(pass: string): Census {
    const census = countUses(this.definition.body, this.context.effectful);
    dropUnused(census);
    this.report(pass);
    return census;
  }

  private report(pass: string): void {
    const { observer, library } = this.context;
    if (!observer) return;
    const arityOf = (id: GlobalId): number => library.value(id).arity;
    observer({ pass, definition: this.definition, stage: this.stage, arityOf });
  }
}
