import type { ParameterInformation, SignatureHelp, SignatureHelpParams } from "vscode-languageserver";
import { callAt } from "../../analysis/calls.ts";
import type { Context } from "../context.ts";
import { docBlocks, markup } from "../markup.ts";

const SEPARATOR = ", ";

export function signatureHelp(
  { workspace, client }: Context,
  { textDocument, position }: SignatureHelpParams,
): SignatureHelp | null {
  const focus = workspace.analyse(textDocument.uri);
  const call = focus && callAt(focus.analysis, focus.page.offsetOf(position));
  if (!call) return null;
  const abilities = client.textDocument?.signatureHelp?.signatureInformation;
  const opening = `${call.name}(`;
  let start = opening.length;
  const parameters = call.parameters.map((text): ParameterInformation => {
    const offsets: [number, number] = [start, start + text.length];
    start += text.length + SEPARATOR.length;
    return { label: abilities?.parameterInformation?.labelOffsetSupport ? offsets : text };
  });
  const label = `${opening}${call.parameters.join(SEPARATOR)}) : ${call.result}`;
  const documentation = call.doc ? markup(docBlocks(call.doc), abilities?.documentationFormat) : undefined;
  return {
    signatures: [{ label, parameters, documentation }],
    activeSignature: 0,
    activeParameter: call.activeParameter,
  };
}
