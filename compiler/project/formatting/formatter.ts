import { createRequire } from "node:module";
import type * as Formatter from "../../format/api.ts";
import { formatterBundle } from "../installation.ts";

/** The formatter holds a parser, which would slow the start of every command if it were in their bundle. */
export const loadFormatter = (): typeof Formatter => createRequire(formatterBundle)(formatterBundle);
