/** The sizes past which a program gets a `limit` error. */

/** Levels of expressions, patterns and types inside one another. Each item of a list pattern is a level. */
export const MAX_NESTING = 640;

/** Parameters, arguments, tuple items, constructor fields or constraints in one list. */
export const MAX_ARITY = 256;

/** Work spent on finding what one match covers. Each step looks at one test of one clause. */
export const MAX_COVERAGE_STEPS = 20_000_000;
