// An IO value is a description. Building one does nothing; `runAction` carries it out.
import { flushOutput } from "./output.ts";

const PURE = 0;
const EFFECT = 1;
const BIND = 2;

type Continuation = (result: unknown) => Action;

/** One class for all three kinds, so that the runner sees a single object shape. */
export class Action {
  kind: typeof PURE | typeof EFFECT | typeof BIND;
  /** The result, the function to call, or the action to run first. */
  payload: unknown;
  next: Continuation | undefined;

  constructor(kind: Action["kind"], payload: unknown, next?: Continuation) {
    this.kind = kind;
    this.payload = payload;
    this.next = next;
  }
}

export const ioPure = (result: unknown): Action => new Action(PURE, result);
export const ioBind = (first: Action, next: Continuation): Action => new Action(BIND, first, next);

/** An action that calls `perform`, which gives its result or a promise of it. */
export const effect = (perform: () => unknown): Action => new Action(EFFECT, perform);

/** Gives `body` a way to run itself again. A primitive because Coal has no unbounded recursion. */
export function ioLoop(body: (again: Continuation) => Continuation, state: unknown): Action {
  const again: Continuation = (current) => body(again)(current);
  return ioBind(ioPure(state), again);
}

export const isPromise = (value: unknown): value is PromiseLike<unknown> =>
  typeof (value as PromiseLike<unknown> | undefined)?.then === "function";

/** Runs until the end, or until an effect gives a promise; what is still to do stays in `pending`. */
function advance(start: Action, pending: Continuation[]): unknown {
  for (let action = start; ;) {
    for (; action.kind === BIND; action = action.payload as Action) pending.push(action.next as Continuation);
    let result = action.payload;
    if (action.kind === EFFECT) {
      result = (result as () => unknown)();
      if (isPromise(result)) return result;
    }
    const next = pending.pop();
    if (!next) return result;
    action = next(result);
  }
}

/** Runs an action, synchronously until an effect gives a promise. Output is flushed at each wait and at the end. */
export async function runAction(action: Action): Promise<unknown> {
  const pending: Continuation[] = [];
  // Reusing the parameter lets the finished part of a long action be collected.
  for (;;) {
    let result: unknown;
    try {
      result = advance(action, pending);
    } finally {
      flushOutput();
    }
    if (!isPromise(result)) return result;
    action = ioPure(await result);
  }
}
