// Work at the front of a long string. The engine joins two strings at once, as a rope, but copies a whole rope to
// read any of it, so `cons` and `tail` by turns would be quadratic. JavaScript cannot take a rope apart, so this file
// remembers how the latest few were put together. No result depends on what it remembers: only the time does.

/** A string as its first character and the rest. */
interface Cell {
  readonly first: string;
  /** If there is a `next`, this rope is never handed out: reading it would leave a whole copy in each cell. */
  readonly rest: string;
  readonly next: Cell | undefined;
}

interface Entry {
  text: string;
  readonly cell: Cell;
  misses: number;
}

/** Copying a shorter string costs no more than remembering it. */
const SHORTEST = 256;
/** A prime, so that round lengths do not share a slot. It also bounds how many strings are kept alive. */
const SLOTS = 61;
/** The engine answers at once for the very same string. Another may take a whole comparison, so few are allowed. */
const MOST_MISSES = 4;

/** By length, which is all that can be learnt of a rope without copying it. */
const recent: (Entry | undefined)[] = [];
/** What each slot held before, so that two strings that are worked on by turns can share one. */
const earlier: (Entry | undefined)[] = [];
/**
 * `cons` remembers only while there is credit, and reading earns it, so a string that is only built up pays nothing.
 * It lasts for one `cons` in each 64 units read, after which a copy costs little for each.
 * A string no longer than `plainUpTo` is not remembered and would earn nothing, so reading it takes that one test.
 */
const state = { credit: 0, isEmpty: true, plainUpTo: SHORTEST };
const CREDIT_FOR_A_CONS = 64;

function remember(cell: Cell): string {
  const text = cell.first + cell.rest;
  const slot = text.length % SLOTS;
  earlier[slot] = recent[slot];
  recent[slot] = { text, cell, misses: 0 };
  state.isEmpty = false;
  state.plainUpTo = SHORTEST;
  return text;
}

function recall(text: string): Cell | undefined {
  const slot = text.length % SLOTS;
  return cellIf(recent[slot], text) ?? cellIf(earlier[slot], text);
}

function cellIf(known: Entry | undefined, text: string): Cell | undefined {
  if (known?.text.length !== text.length || known.misses >= MOST_MISSES) return undefined;
  if (known.text !== text) {
    known.misses++;
    return undefined;
  }
  known.text = text;
  return known.cell;
}

function readLong(text: string): Cell | undefined {
  if (text.length > state.credit) state.credit = text.length;
  if (!state.isEmpty) return recall(text);
  state.plainUpTo = state.credit;
  return undefined;
}

const read = (text: string): Cell | undefined =>
  text.length <= state.plainUpTo ? undefined : readLong(text);

/** `first` is one character. */
export function stringCons(first: string, text: string): string {
  if (state.credit <= 0 || text.length < SHORTEST) return first + text;
  state.credit -= CREDIT_FOR_A_CONS;
  const next = recall(text);
  return remember({ first, rest: next ? next.first + next.rest : text, next });
}

/** A start of the text that has at least `count` characters, or all of it. */
export function stringFront(text: string, count: number): string {
  const cell = read(text);
  return cell ? frontOf(cell, count) : text;
}

function frontOf(start: Cell, count: number): string {
  let front = start.first;
  for (let cell = start, missing = count - 1; missing > 0; missing--) {
    if (!cell.next) return front + cell.rest.slice(0, 2 * missing);
    cell = cell.next;
    front += cell.first;
  }
  return front;
}

/** The text from `offset` on, which counts units and is the start of a character. */
export function stringBehind(text: string, offset: number): string {
  const cell = read(text);
  return cell ? behind(cell, offset) : text.slice(offset);
}

/** The text after its first character, with one look at what is remembered. */
export function stringTail(text: string): string {
  const cell = read(text);
  return cell ? behind(cell, cell.first.length) : text.slice((text.codePointAt(0) ?? 0) > 0xffff ? 2 : 1);
}

function behind(start: Cell, offset: number): string {
  let cell = start;
  for (let left = offset; left > 0; cell = cell.next) {
    left -= cell.first.length;
    if (!cell.next) return cell.rest.slice(left);
  }
  return remember(cell);
}
