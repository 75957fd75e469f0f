/** The text of a module's .d.mts file. */
import type { InterfaceLookup, ModuleInterface } from "../../check/interface.ts";
import type { ModuleId } from "../../resolve/symbols.ts";
import { exportedName, isIdentifierName } from "../builders.ts";
import { offersOf, type Offer } from "./offers.ts";
import { TypeCatalogue } from "./type-catalogue.ts";
import { arrowsOf, isCallable } from "./type-parts.ts";
import { declareType } from "./typescript/declared-types.ts";
import { docComment, isReserved, TypeNames } from "./typescript/names.ts";
import { overloadsOf } from "./typescript/overloads.ts";
import { TypePrinter } from "./typescript/printer.ts";

/** `specifier` gives null for a module with no declaration file, whose types are then declared in this one. */
export function emitDeclarations(
  module: ModuleInterface,
  lookup: InterfaceLookup,
  specifier: (module: ModuleId) => string | null,
): string {
  const types = new TypeCatalogue(module, lookup);
  const names = new TypeNames(types, (id) => specifier(id) !== null);
  const printer = new TypePrinter(types, names);
  const { offered, leftOut } = offersOf(types);
  const values = offered.map((offer) => declareValue(offer, printer));

  const exportedTypes: string[] = [];
  const otherTypes: string[] = [];
  // Declaring one type may bring in others, and the loop then reaches them too.
  for (const id of names.declared.keys())
    (names.isExportedHere(id) ? exportedTypes : otherTypes).push(declareType(id, printer));

  const imports = [...names.imported].map(
    ([id, name]) => `import type * as ${name} from ${JSON.stringify(specifier(id))};`,
  );
  const notes = leftOut.map(
    (name) =>
      `// ${name} is left out: JavaScript cannot meet its constraints. Export a version with a concrete type.`,
  );
  const sections = [
    module.doc === null ? "" : docComment(`${module.doc}\n\n@module`).trimEnd(),
    imports.join("\n"),
    ...exportedTypes,
    ...values,
    notes.join("\n"),
    ...otherTypes,
    ...names.helperDeclarations(),
    // Without this, a declaration file exports everything that it declares.
    "export {};",
  ];
  return `${sections.filter((section) => section !== "").join("\n\n")}\n`;
}

function declareValue(offer: Offer, printer: TypePrinter): string {
  const { name, doc, scheme } = offer;
  const isRenamed = isReserved(name) || !isIdentifierName(name);
  const local = isRenamed ? printer.names.renamedValue(name) : name;
  const prefix = isRenamed ? "declare" : "export declare";
  const lines = isCallable(arrowsOf(scheme.type))
    ? overloadsOf(offer, printer).map((overload) => `${prefix} function ${local}${overload};`)
    : [`${prefix} const ${local}: ${printer.ofConstant(offer)};`];
  if (isRenamed) lines.push(`export { ${local} as ${exportedName(name)} };`);
  return docComment(doc) + lines.join("\n");
}
