/** Counts work in steps, which come out the same on any machine. */

export const OUT_OF_STEPS = "out of steps";

export class Meter {
  steps = 0;
  foreignCalls = 0;
  private readonly limit: number;

  constructor(limit = Infinity) {
    this.limit = limit;
  }

  spend(steps: number): void {
    this.steps += steps;
    if (this.steps > this.limit) throw new RangeError(OUT_OF_STEPS);
  }
}

/** In printed JavaScript, a line that opens the body of a function, a loop or a branch. */
const OPENING = /^(?! *(?:default: |case .*: )?switch ).*(?:\)|=>) \{$/gm;

/** The name under which metered code expects its meter. */
export const METER = "$$meter";

/** Has the code spend a step each time that it enters a body. */
export const metered = (code: string): string =>
  code.replace(OPENING, (line) => `${line} ${METER}.spend(1);`);
