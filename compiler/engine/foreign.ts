/** What a module needs of its foreign file, wherever that is. */
import { needsCSources } from "../diagnostics/catalogue/packages.ts";
import * as messages from "../diagnostics/catalogue/project.ts";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import { closestName } from "../diagnostics/spelling.ts";
import type { CompiledModule } from "./compilation.ts";
import { baseName } from "./paths.ts";
import { foreignFileOf } from "./sources.ts";

const foreignName = (module: CompiledModule): string => baseName(foreignFileOf(module.file));

export function missingForeignFile(module: CompiledModule): Diagnostic[] {
  const [{ name, span }] = module.foreignUses;
  const owner = module.file.package;
  const message = owner?.hasCSources
    ? needsCSources(owner.name, name, foreignName(module))
    : messages.missingForeignFile(foreignName(module), name);
  return [{ ...message, source: module.source, span }];
}

export function missingForeignExports(
  module: CompiledModule,
  exports: readonly string[] | null,
): Diagnostic[] {
  if (exports === null) return [];
  return module.foreignUses
    .filter(({ name }) => !exports.includes(name))
    .map(({ name, span }) => ({
      ...messages.missingForeignExport(foreignName(module), name, closestName(name, exports)),
      source: module.source,
      span,
    }));
}

/** The text of the file at the module's `foreignPath`. */
export function forwardingModule({ foreignUses }: CompiledModule, specifier: string): string {
  const names = new Set(foreignUses.map(({ name }) => name));
  const quoted = [...names].map((name) => (/^[A-Za-z_$][\w$]*$/.test(name) ? name : JSON.stringify(name)));
  return `export { ${quoted.join(", ")} } from ${JSON.stringify(specifier)};\n`;
}
