// Recursion that outgrows the engine's stack goes on with generators, kept in an array on the heap.

/** A recursive function's twin: it yields each recursive call, and is resumed with the result. */
export type Steps = Generator<Steps, unknown, unknown>;

/** How deep a recursive function goes on the engine's stack, in units of about one small frame. */
export const stack = { limit: 600 };

export function runSteps(start: Steps): unknown {
  const { limit } = stack;
  // Whatever these steps call starts from a stack that is already deep, so it gets less of it.
  stack.limit = limit >> 1;
  try {
    const waiting: Steps[] = [];
    let result: unknown;
    for (let steps: Steps | undefined = start; steps;) {
      const step: IteratorResult<Steps, unknown> = steps.next(result);
      if (step.done) {
        result = step.value;
        steps = waiting.pop();
      } else {
        waiting.push(steps);
        steps = step.value;
      }
    }
    return result;
  } finally {
    stack.limit = limit;
  }
}

/** A closure made by a fold, which may call a closure made one level down, and so on to any depth. */
interface Resumable {
  (argument: unknown, depth?: number): unknown;
  steps?: (argument: unknown) => Steps;
}

/** Closes a recursive function, and its twin, over their first arguments. */
export function resumable(
  run: (...args: unknown[]) => unknown,
  steps: (...args: unknown[]) => Steps,
  captured: unknown[],
): Resumable {
  const closure: Resumable = run.bind(undefined, ...captured);
  closure.steps = steps.bind(undefined, ...captured);
  return closure;
}

export function stepsOf(closure: Resumable, argument: unknown): Steps {
  return closure.steps ? closure.steps(argument) : oneStep(closure, argument);
}

// eslint-disable-next-line require-yield
function* oneStep(closure: Resumable, argument: unknown): Steps {
  return closure(argument);
}
