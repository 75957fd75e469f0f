/** Data types, cotypes and aliases as TypeScript declarations. */
import type { TypeDeclaration } from "../../../check/interface.ts";
import { nameOf, type GlobalId } from "../../../resolve/symbols.ts";
import { ITERABLE_CLASSES, MAP } from "../collections.ts";
import { docComment } from "./names.ts";
import { angled, field, type Reading, type VariableScope, type TypePrinter } from "./printer.ts";

export function declareType(id: GlobalId, printer: TypePrinter): string {
  const { types, names } = printer;
  const declaration = types.declaration(id);
  if (!declaration) return "";
  const name = names.type(id);
  const variables = declaration.parameters;
  const scope: VariableScope = { variables, texts: names.forVariables(variables.map((each) => each.name)) };
  const parameters = angled(scope.texts);
  const original = names.importedName(id);
  const isRenamed = names.isExportedHere(id) && name !== nameOf(id);
  const prefix = names.isOffered(id) ? "export " : "";

  const gets = original ? ` ${original}${parameters}` : bodyOf(declaration, "gets", scope, printer);
  const lines = [`${docComment(declaration.doc)}${prefix}type ${name}${parameters} =${gets};`];
  if (printer.hasInput(declaration)) {
    const passes = original
      ? ` ${original}.Input${parameters}`
      : bodyOf(declaration, "passes", scope, printer);
    const input = `/** All that JavaScript may pass as this type. */\ntype Input${parameters} =${passes};`;
    lines.push(`${prefix}declare namespace ${name} {`, input.replace(/^/gm, "  "), "}");
  }
  if (isRenamed) lines.push(`export type { ${name} as ${nameOf(id)} };`);
  return lines.join("\n");
}

/** The text after the `=`, with its leading space or line break. */
function bodyOf(
  declaration: TypeDeclaration,
  reading: Reading,
  scope: VariableScope,
  printer: TypePrinter,
): string {
  const { types, names } = printer;
  if (declaration.kind === "alias") return ` ${printer.print(declaration.type, reading, scope)}`;
  if (ITERABLE_CLASSES.has(declaration.id)) {
    const element = declaration.id === MAP ? `readonly [${scope.texts.join(", ")}]` : scope.texts[0];
    const iterable = `${names.global("Iterable")}<${element}>`;
    return reading === "passes" ? ` ${iterable}` : ` ${iterable} & { toJSON(): (${element})[] }`;
  }
  const opaque = (): string => {
    const typeArguments = scope.texts.length > 0 ? [`[${scope.texts.join(", ")}]`] : [];
    return names.helper("Opaque") + angled([JSON.stringify(declaration.id), ...typeArguments]);
  };
  if (types.isOpaque(declaration)) return ` ${opaque()}`;
  if (declaration.kind === "cotype") {
    const fields = declaration.fields.map(
      ({ label, type }) => `  ${field(label, printer.print(type, reading, scope))};`,
    );
    return ` {\n${fields.join("\n")}\n}`;
  }
  const variants = declaration.constructors.map(({ name, fields }) => {
    const tag = field("tag", JSON.stringify(name));
    if (!types.isConstructorExported(declaration.id, name)) return `{ ${tag} } & ${opaque()}`;
    const all = fields.map((type, index) => field(`_${index}`, printer.print(type, reading, scope)));
    return `{ ${[tag, ...all].join("; ")} }`;
  });
  return variants.length === 1 ? ` ${variants[0]}` : variants.map((variant) => `\n  | ${variant}`).join("");
}
