import path from "node:path";

export const checkout = path.resolve(import.meta.dirname, "../..");

/** The built command. */
export const command = path.join(checkout, "lib/cli/coalc.cjs");
