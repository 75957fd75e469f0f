// What Codata.Machine cannot say in Coal: a loop with no bound, and the cycle behind `cofix`.

type Observe = (machine: unknown) => unknown;
type Advance = (input: unknown) => (machine: unknown) => Knot;

export function repeatWhile<T>(condition: (unit: undefined) => boolean, step: (state: T) => T, start: T): T {
  let state = start;
  while (condition(undefined)) state = step(state);
  return state;
}

/** Ties the first knot of one `cofix` when it is needed. */
interface KnotSource {
  define: (self: Knot) => unknown;
  first: Knot | undefined;
  steps: number;
}

/**
 * One position of a machine that refers to itself. It remembers its output and its latest step, so the
 * machine's references to its own past cost nothing.
 */
interface Knot {
  /** Undefined while the machine is being defined and on a postponed step; null once it is of no more use. */
  machine: unknown;
  /** For a step asked for before the machine was defined: finds the knot that this one stands for. */
  postponed: (() => Knot) | undefined;
  source: KnotSource | undefined;
  /** How many steps lead here from the source's first knot, if every input was `undefined`, as a stream's are. */
  position: number | undefined;
  progress: "unobserved" | "observing" | "observed";
  output: unknown;
  input: unknown;
  next: Knot | undefined;
}

/** A source lets go of its first knot after this many steps, or it would keep a whole walk in memory. */
const REMEMBERED_STEPS = 4096;

let definitionsUnderWay = 0;

function unproductive(): never {
  throw new Error(
    "The machine given to cofix needs an output of its own before showing it. Start it with cons.",
  );
}

export const knotSource = (define: KnotSource["define"]): KnotSource => ({
  define,
  first: undefined,
  steps: 0,
});

export const knotAt = (machine: unknown): Knot => ({
  machine,
  postponed: undefined,
  source: undefined,
  position: undefined,
  progress: "unobserved",
  output: undefined,
  input: undefined,
  next: undefined,
});

export function knotFirst(source: KnotSource): Knot {
  if (source.first) return source.first;
  const first = knotAt(undefined);
  first.source = source;
  first.position = 0;
  definitionsUnderWay++;
  try {
    first.machine = source.define(first);
  } finally {
    definitionsUnderWay--;
  }
  source.steps = 0;
  return (source.first = first);
}

function settled(knot: Knot): Knot {
  let { postponed } = knot;
  if (!postponed) return knot.machine === undefined ? unproductive() : knot;
  knot.postponed = unproductive;
  try {
    const actual = settled(postponed());
    postponed = () => actual;
    return actual;
  } finally {
    knot.postponed = postponed;
  }
}

export function knotOutput(start: Knot, observe: Observe): unknown {
  const knot = settled(start);
  if (knot.progress === "observed") return knot.output;
  if (knot.progress === "observing") unproductive();
  let progress: Knot["progress"] = "unobserved";
  knot.progress = "observing";
  try {
    knot.output = observe(knot.machine);
    progress = "observed";
  } finally {
    knot.progress = progress;
  }
  return knot.output;
}

function postpone(start: Knot, input: unknown, observe: Observe, advance: Advance): Knot {
  const later = knotAt(undefined);
  later.postponed = () => knotNext(start, input, observe, advance);
  return later;
}

/** A foreign type can hold `undefined` too, so what looked like a stream may be given another input after all. */
function machineAt({ machine, source, position = 0 }: Knot, observe: Observe, advance: Advance): unknown {
  if (machine !== null || !source) return machine;
  let again = knotFirst(knotSource(source.define));
  for (let step = 0; step < position; step++) again = knotNext(again, undefined, observe, advance);
  return settled(again).machine;
}

export function knotNext(start: Knot, input: unknown, observe: Observe, advance: Advance): Knot {
  const isDefining = definitionsUnderWay > 0;
  if (isDefining && start.machine === undefined) return postpone(start, input, observe, advance);
  const knot = settled(start);
  if (knot.next && Object.is(knot.input, input)) return knot.next;
  // Left for later, the outputs of a long walk would each wait on the one before, and overflow the stack.
  if (!isDefining) knotOutput(knot, observe);
  const next = advance(input)(machineAt(knot, observe, advance));
  const { source } = knot;
  const position = input === undefined ? knot.position : undefined;
  if (!next.source) {
    next.source = source;
    next.position = position === undefined ? undefined : position + 1;
  }
  if (source && ++source.steps >= REMEMBERED_STEPS) source.first = undefined;
  // A stream has no other input to ask about, and its machine would keep every earlier knot alive.
  if (position !== undefined && knot.progress === "observed") knot.machine = null;
  knot.input = input;
  return (knot.next = next);
}
