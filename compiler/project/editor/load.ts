import { createRequire } from "node:module";
import type { Diagnostic as JsonDiagnostic } from "../../api.ts";
import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import { toJson } from "../../diagnostics/render.ts";
import { serverBundle } from "../installation.ts";
import type { Session } from "../session.ts";

export function loadServerBundle(): typeof import("./bundle.ts") {
  return createRequire(import.meta.filename)(serverBundle);
}

/** With their fixes. */
export function diagnosticsAsJson(session: Session, diagnostics: readonly Diagnostic[]): JsonDiagnostic[] {
  if (diagnostics.every(({ remedies }) => remedies === undefined)) return diagnostics.map(toJson);
  return loadServerBundle().toJsonWithFixes(diagnostics, session.engineFor(session.loadProject()));
}
