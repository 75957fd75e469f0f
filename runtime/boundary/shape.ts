// A shape is a Coal type as the boundary sees it. It takes values from JavaScript's form to Coal's and back.
//
// A type variable carries JavaScript's form untouched, so `Some("x")` and `Some(-1)` are real Option values
// that are not fit for `Option<char>` or `Option<nat>`. A value's class therefore vouches for it only when no
// type argument is concrete. Otherwise it is walked, unless the shape remembers it from an earlier crossing.
import type { Tokened } from "./interning.ts";
import type { Place } from "./place.ts";

export interface Shape extends Tokened {
  /** JavaScript's form is not Coal's: the type holds a char, a function or an action. */
  readonly differs: boolean;
  /** `leave` has nothing to convert, copy or remember. */
  readonly isInert: boolean;
  /** Stands for a type variable. */
  readonly isVariable?: boolean;
  readonly isChar?: boolean;
  readonly isUnit?: boolean;
  /** Checks a JavaScript value and gives Coal's form of it, or the `Parts` that are still to be walked. */
  enter(value: unknown, place: Place): unknown;
  /** Gives JavaScript's form of a Coal value, or the `Parts` that are still to be walked. */
  leave(value: unknown, place: Place): unknown;
  /** Walks those `Parts`. Each compound shape brings it, so a bundle that has none leaves the walk out. */
  finish?(started: unknown, isEntering: boolean): unknown;
}

export function toCoal(shape: Shape, value: unknown, place: Place): unknown {
  const started = shape.enter(value, place);
  return shape.finish ? shape.finish(started, true) : started;
}

export function toJs(shape: Shape, value: unknown, place: Place): unknown {
  if (shape.isInert) return value;
  const started = shape.leave(value, place);
  return shape.finish ? shape.finish(started, false) : started;
}

export const differs = (shape: Shape): boolean => shape.differs;
export const isInert = (shape: Shape): boolean => shape.isInert;
export const isVariable = (shape: Shape): boolean => shape.isVariable === true;

export const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null;

/** The immutable values that have crossed at one shape. */
export class Memory {
  /** From JavaScript's form to Coal's. */
  readonly entered: WeakMap<object, unknown>;
  /** From Coal's form to JavaScript's. */
  readonly left = new WeakMap<object, unknown>();

  constructor(entered = new WeakMap<object, unknown>()) {
    this.entered = entered;
  }

  /** Hands out a value whose two forms are the same, so that it needs no check when it comes back. */
  vouchFor(value: unknown): unknown {
    this.entered.set(value as object, value);
    return value;
  }

  /** Hands out `shown` for Coal's `value`, now and whenever it leaves again. */
  pair(value: object, shown: object): object {
    this.left.set(value, shown);
    this.entered.set(shown, value);
    return shown;
  }
}
