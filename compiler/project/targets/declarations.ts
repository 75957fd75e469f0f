/** Declarations for a module that JavaScript imports from somewhere other than an output folder. */
import type { Compilation } from "../../engine/compilation.ts";
import { BANNER } from "../../engine/output/marker.ts";
import type { ModuleId } from "../../resolve/symbols.ts";

/** The types of a module for which `specifier` gives null are declared in place. */
export async function declarationsOf(
  compilation: Compilation,
  id: ModuleId,
  specifier: (other: ModuleId) => string | null = () => null,
): Promise<string> {
  const { emitDeclarations } = await import("../../emit/boundary/declarations.ts");
  const lookup = compilation.interfaceOf.bind(compilation);
  return BANNER + emitDeclarations(lookup(id), lookup, specifier);
}
