/** The sizes past which a program gets a `limit` error. */

/** Levels of expressions, patterns and types inside one another. Each item of a list pattern is a level. */
export const MAX_NESTING = 640;

/** Parameters, arguments, tuple items, constructor fields or constraints in one list. */
export const MAX_ARITY = 256;
