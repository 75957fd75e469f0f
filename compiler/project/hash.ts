import { createHash } from "node:crypto";

/** Tells contents apart; it is no defence against an attacker. */
export function hashOf(content: string | Uint8Array): string {
  return createHash("sha1").update(content).digest("hex").slice(0, 20);
}
