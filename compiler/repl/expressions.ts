/** Turns an expression into a program whose result is the text to print. */
import { ModuleAnalysis } from "../analysis/module-analysis.ts";
import { readSyntax } from "../analysis/syntax.ts";
import { typeOfPart } from "../analysis/types.ts";
import { showScheme } from "../check/terms/print.ts";
import { isNamed, type Scheme, type Type, unalias } from "../check/types.ts";
import type { Outcome } from "../engine/outcome.ts";
import { builtin, type ModuleId, standardModule } from "../resolve/symbols.ts";
import { type Draft, type InputModule, spellingsIn, type Workbench } from "./workbench.ts";

export interface Evaluation {
  /** Its `$main` gives an action whose result is the value as text. Null if there is nothing to run. */
  readonly program: ModuleId | null;
  /** Null for an action whose result is not worth showing, or cannot be shown. */
  readonly type: string | null;
}

interface Checked {
  readonly module: ModuleId;
  readonly name: string;
  readonly scheme: Scheme;
}

export function draftOf(input: string): Draft & { readonly name: string } {
  const taken = spellingsIn(input);
  // A short name would be offered as the spelling of a mistyped one.
  let name = "this_expression";
  while (taken.has(name)) name += "_";
  return { input, name, before: `let ${name} =` };
}

export function checkExpression(workbench: Workbench, input: string): Outcome<Checked> {
  const { name, ...draft } = draftOf(input);
  const { value, diagnostics } = workbench.compileDraft(draft);
  if (value === null) return { value, diagnostics };
  const [{ scheme }] = workbench.compilation.interfaceOf(value.file.name).values;
  return { value: { module: value.file.name, name, scheme }, diagnostics };
}

function resultOfAction(type: Type): Type | null {
  const plain = unalias(type);
  return plain.kind === "named" && plain.id === builtin("IO") ? plain.arguments[0] : null;
}

export function evaluationOf(workbench: Workbench, { module, name, scheme }: Checked): Evaluation {
  const imports = new Map([
    ["Value", module],
    ["Effects", standardModule("IO")],
  ]);
  const value = `Value.${name}`;
  const program = (body: string): InputModule | null =>
    workbench.compileAgainst(imports, `fun main() = ${body}`);
  // Showing a value of any number type, say, settles which type that is.
  const settled = (shower: InputModule): Scheme =>
    scheme.constraints.length === 0 ? scheme : (typeOfUse(workbench, shower, value) ?? scheme);

  const result = resultOfAction(scheme.type);
  if (result === null) {
    const shower = program(`Effects.return(show(${value}))`);
    return { program: shower?.file.name ?? null, type: showScheme(shower ? settled(shower) : scheme) };
  }
  const isWorthShowing =
    !isNamed(result, builtin("unit")) && (result.kind !== "variable" || scheme.constraints.length > 0);
  const shower = isWorthShowing ? program(`map(show, ${value})`) : null;
  if (shower === null) {
    const runner = program(`map(fn(_) => "", ${value})`);
    return { program: runner?.file.name ?? null, type: runner ? null : showScheme(scheme) };
  }
  const action = settled(shower);
  return {
    program: shower.file.name,
    type: showScheme({ ...action, type: resultOfAction(action.type) ?? result }),
  };
}

function typeOfUse({ compilation }: Workbench, { file, source }: InputModule, use: string): Scheme | null {
  const analysis = new ModuleAnalysis(
    file.name,
    readSyntax(source.text)!,
    compilation.inputOf(file.name).libraries,
  );
  const part = analysis.partAt(source.text.lastIndexOf(use));
  return part && typeOfPart(analysis, part);
}
