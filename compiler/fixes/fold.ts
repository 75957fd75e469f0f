/** Writes the general fold of a type, with a parameter for each constructor, to use as it is or to edit. */
import { insertion } from "../analysis/edits.ts";
import { touches } from "../analysis/module-analysis.ts";
import * as titles from "../diagnostics/catalogue/fixes.ts";
import { globalId } from "../resolve/symbols.ts";
import type { Fix, Subject } from "./fix.ts";
import { afterComment, blankLineAfter, formatDefinition, INDENT, indentAt } from "./layout.ts";
import { distinctNames, nameForType, snakeCase } from "./naming.ts";
import { applied, patternOf, variantsOf } from "./variants.ts";

/** For the type whose definition is at the offset. */
export function foldFixes({ analysis }: Subject, offset: number): Fix[] {
  const { module, tokens } = analysis.syntax;
  const definition = module.definitions.find(({ span }) => touches(span, offset));
  if (definition?.kind !== "data") return [];
  const type = definition.name.text;
  const id = globalId(analysis.id, type);
  const variants = variantsOf(analysis, id);
  if (variants.length === 0) return [];

  const [name] = distinctNames([`fold_${snakeCase(type)}`], analysis.checked.scope.names.values.keys());
  const parameters = distinctNames([
    ...variants.map((variant) => `on_${snakeCase(variant.name)}`),
    nameForType({ kind: "named", id, arguments: [] }),
  ]);
  const clauses = variants.map((variant, index) => {
    const fields = distinctNames(
      variant.fields.map((field) => (field.isRecursive ? "result" : field.name)),
      parameters,
    );
    return `| ${patternOf(variant, fields, true)} => ${applied(parameters[index], fields)}`;
  });
  const head = `fun ${applied(name, parameters)} =`;
  const written = formatDefinition([head, `fold(${parameters.at(-1)}) {`, ...clauses, "}"].join("\n"));
  const margin = `\n${indentAt(tokens.text, definition.span.start)}`;
  const below = blankLineAfter(analysis, module.definitions.indexOf(definition))?.text ?? "";
  const text = `\n${margin}${written.replaceAll(`\n${INDENT}`, margin)}${below}`;
  return [
    {
      title: titles.writeFold(type),
      edits: [insertion(afterComment(tokens.text, definition.span.end), text)],
    },
  ];
}
