/** Edits that add an import, in the layout that the module has. */
import type { Export } from "../resolve/library.ts";
import { namespaceOf } from "../resolve/name-table.ts";
import { type ModuleId, nameOf } from "../resolve/symbols.ts";
import { columnAt, startsLine } from "../syntax/tokens.ts";
import { type Edit, insertion } from "./edits.ts";
import type { ModuleAnalysis } from "./module-analysis.ts";
import { writtenName } from "./signatures.ts";

export function importNamespace(analysis: ModuleAnalysis, name: string): Edit {
  return addLine(analysis, `import namespace ${name}`, name, true);
}

/** `name` is how an import spells the module `source`. Null if the import would clash with a name in scope. */
export function importExport(
  analysis: ModuleAnalysis,
  name: string,
  source: ModuleId,
  entry: Export,
): Edit | null {
  const { scope } = analysis.checked;
  if (scope.locate(namespaceOf(entry), entry.name) !== null) return null;
  const lines = analysis.syntax.module.imports.filter(
    ({ module, items }) => module.text === name && items !== null,
  );
  let item = writtenName(entry.name);
  if (entry.kind === "constructor") {
    const type = nameOf(entry.type);
    const inScope = scope.locate("types", type)?.entry;
    if (inScope !== undefined && (inScope.kind !== "type" || inScope.id !== entry.type)) return null;
    const member = lines
      .flatMap(({ items }) => items ?? [])
      .find((each) => each.name.text === type)
      ?.members?.at(-1);
    if (member !== undefined) return insertion(member.span.end, `, ${item}`);
    item = `${type}(${item})`;
  } else {
    const members = scope.exportsOf(source).membersOf(entry);
    if (members.some((member) => scope.locate(namespaceOf(member), member.name) !== null)) item += "()";
  }
  const line = lines.at(0);
  if (line === undefined) return addLine(analysis, `import ${name}(${item})`, name, false);
  const { kinds, ends } = analysis.syntax.tokens;
  const closer = kinds.findLastIndex((kind, index) => kind === ")" && ends[index] <= line.span.end);
  const separator = { "(": "", ",": " " }[kinds[closer - 1] as string] ?? ", ";
  return insertion(ends[closer - 1], separator + item);
}

/** In order of name, and with the namespaces last, as far as the imports are in that order already. */
function addLine({ syntax }: ModuleAnalysis, text: string, name: string, isNamespace: boolean): Edit {
  const { module, tokens } = syntax;
  const opener = tokens.kinds.indexOf("{");
  const first = opener + 1;
  const isIndented = tokens.kinds[first] !== "}" && startsLine(tokens, first);
  const line = `\n${" ".repeat(isIndented ? columnAt(tokens, first) : 2)}${text}`;
  const before = module.imports.findLast(({ module: other, items }) =>
    (items === null) === isNamespace ? other.text < name : isNamespace,
  );
  const after = before?.span.end ?? tokens.ends[opener];
  // A comment on the same line stays with that line.
  const rest = /^[ \t]*(\/\/.*)?(?=\n)/.exec(tokens.text.slice(after))?.[0];
  if (rest === undefined) return insertion(after, `${line}\n`);
  const end = after + rest.length;
  const needsBlankLine = module.imports.length === 0 && tokens.text[end + 1] !== "\n";
  return insertion(end, needsBlankLine ? `${line}\n` : line);
}
