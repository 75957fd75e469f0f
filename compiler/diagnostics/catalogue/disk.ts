/** Messages about what the machine cannot do. */
import type { Message } from "../diagnostic.ts";
import { problem } from "./words.ts";

export const sameFileButForCase = (first: string, second: string): Message =>
  problem(
    "config",
    `${first} and ${second} would be the same file, because this disk ignores letter case.`,
    "Rename one of them, so that they differ in more than case.",
  );

export const esbuildUnavailable = (reason: string): Message =>
  problem(
    "config",
    `coalc needs esbuild for this, and cannot start it: ${reason.replace(/\.$/, "")}.`,
    "esbuild's program is an optional dependency, made for one system. Install the packages again on this machine, without `--omit=optional`.",
  );

export const tooLargeToCopy = (file: string): Message =>
  problem(
    "config",
    `${file} is over 2 GiB, which is more than coalc can copy to the output folder.`,
    "Find it from the working folder, or by an absolute path.",
  );
