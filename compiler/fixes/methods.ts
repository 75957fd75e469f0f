/** The methods that an instance lacks, each with a hole for its body. */
import { splitFunction } from "../analysis/calls.ts";
import { traitDeclaration } from "../analysis/declarations.ts";
import { touches } from "../analysis/module-analysis.ts";
import { writtenName } from "../analysis/signatures.ts";
import { isNamed, type Scheme, type Type } from "../check/types.ts";
import * as titles from "../diagnostics/catalogue/fixes.ts";
import type { Span } from "../diagnostics/source.ts";
import { builtin } from "../resolve/symbols.ts";
import type { Fix, Subject } from "./fix.ts";
import { appendToBlock } from "./layout.ts";
import { distinctNames, nameForType } from "./naming.ts";

export function methodFixes({ analysis }: Subject, span: Span, names: readonly string[]): Fix[] {
  const instance = analysis.syntax.module.definitions.find((each) => touches(each.span, span.start));
  if (instance?.kind !== "instance") return [];
  const entry = analysis.checked.scope.find("types", instance.head.trait);
  const trait = entry?.kind === "trait" ? traitDeclaration(analysis, entry.id) : null;
  if (trait === null) return [];
  const head = instance.head.type;
  const headEntry = head.kind === "named" ? analysis.checked.scope.find("types", head.name) : null;
  const own: Type | null =
    headEntry?.kind === "type" ? { kind: "named", id: headEntry.id, arguments: [] } : null;
  const lines = trait.methods
    .filter(({ name }) => names.includes(name))
    .flatMap(({ name, scheme }) => ["", writeMethod(name, scheme, own)]);
  const edit = appendToBlock(analysis, instance.span, instance.methods.length > 0 ? lines : lines.slice(1));
  return edit === null ? [] : [{ title: titles.addMethods(names), edits: [edit] }];
}

/** A parameter of the trait's own variable is named after `own`, the instance's type. */
function writeMethod(name: string, scheme: Scheme, own: Type | null): string {
  const { parameters } = splitFunction(scheme);
  if (parameters.length === 0) return `let ${writtenName(name)} = _`;
  if (parameters.length === 1 && isNamed(parameters[0], builtin("unit")))
    return `fun ${writtenName(name)}() = _`;
  const isOwn = (type: Type): boolean => type.kind === "variable" && type.index === 0;
  const names = distinctNames(parameters.map((type) => nameForType(own && isOwn(type) ? own : type)));
  return `fun ${writtenName(name)}(${names.join(", ")}) = _`;
}
