/** The sizes past which a program gets a `limit` error. */

/** Levels of expressions, patterns and types inside one another. Each item of a list pattern is a level. */
export const MAX_NESTING = 640;

/** Parameters, arguments, tuple items, constructor fields or constraints in one list. */
export const MAX_ARITY = 256;

/** Tokens in one definition, which is matched whole and in memory. */
export const MAX_DEFINITION_TOKENS = 750_000;

/** Tokens in one file. */
export const MAX_MODULE_TOKENS = 2_000_000;

/** Syntax errors listed for one file. */
export const MAX_SYNTAX_ERRORS = 100;

/** Work spent on finding what one match covers. Each step looks at one test of one clause. */
export const MAX_COVERAGE_STEPS = 20_000_000;

/** Parts of one type, written out in full, and steps in the search for one instance. */
export const MAX_TYPE_SIZE = 50_000;

/** Levels of types inside one another, whether written or inferred. */
export const MAX_TYPE_DEPTH = 1000;

/** Times that the constraints inferred for one instance or fold may grow. */
export const MAX_REFINEMENTS = 50;

/** Copies of constrained local `let`s in one definition, beyond one each: there is one for each type used. */
export const MAX_LET_COPIES = 20_000;

/** Ways for one clause to bind its variables. The sides of an `or` add up, and `or`s side by side multiply. */
export const MAX_WAYS_TO_BIND = 1024;
