/** The values that number, string and char tokens stand for. */
import * as messages from "../diagnostics/catalogue/syntax.ts";
import type { Report } from "../diagnostics/diagnostic.ts";

// prettier-ignore
const simpleEscapes: ReadonlyMap<string, string> = new Map([
  ["n", "\n"], ["t", "\t"], ["r", "\r"], ["a", "\x07"], ["b", "\b"], ["f", "\f"], ["v", "\v"],
  ["\\", "\\"], ["'", "'"], ['"', '"'], ["ESC", "\x1b"],
]);

/** In the order of their codes. */
const controlNames =
  "NUL SOH STX ETX EOT ENQ ACK BEL BS HT LF VT FF CR SO SI DLE DC1 DC2 DC3 DC4 NAK SYN ETB CAN EM SUB ESC FS GS RS US SP".split(
    " ",
  );

const NAMED = String.raw`${controlNames.join("|")}|DEL|u[\da-fA-F]{4}|o[0-7]+|\^[@-Z]|[^]`;
const ESCAPE = new RegExp(String.raw`\\(?:(\d+)|x([\da-fA-F]+)|u\{([\da-fA-F]+)\}|(${NAMED}))`, "gu");

/** What an escape of JavaScript or of native Coal stands for there. */
function foreignCode(name: string): number | null {
  if (name.length === 1) return null;
  if (name[0] === "u") return parseInt(name.slice(1), 16);
  if (name[0] === "o") return parseInt(name.slice(1), 8);
  if (name[0] === "^") return name.charCodeAt(1) - "@".charCodeAt(0);
  if (name === "DEL") return 0x7f;
  return controlNames.includes(name) ? controlNames.indexOf(name) : null;
}

const isScalarValue = (code: number): boolean => code <= 0x10ffff && (code < 0xd800 || code > 0xdfff);

/** The text between the quotes of the literal at `start` to `end`, with its escapes replaced. */
export function unquote(text: string, start: number, end: number, report?: Report): string {
  const body = text.slice(start + 1, end - 1);
  if (!body.includes("\\")) return body;
  type Group = string | undefined;
  return body.replace(
    ESCAPE,
    (escape, decimal: Group, hex: Group, braced: Group, name: Group, at: number) => {
      const span = { start: start + 1 + at, end: start + 1 + at + escape.length };
      if (name !== undefined) {
        const character = simpleEscapes.get(name);
        if (character === undefined) report?.(span, messages.unknownEscape(escape, foreignCode(name)));
        return character ?? "?";
      }
      const code = decimal === undefined ? parseInt(hex ?? braced ?? "", 16) : Number(decimal);
      if (isScalarValue(code)) return String.fromCodePoint(code);
      report?.(span, messages.notACodePoint(escape));
      return "?";
    },
  );
}

export const integerValue = (token: string): bigint =>
  BigInt(token.includes("_") ? token.replaceAll("_", "") : token);

export function decimalValue(token: string): { value: number; digits: string; floatSuffix: boolean } {
  const digits = token.replace(/_|f$/gi, "");
  return { value: Number(digits), digits, floatSuffix: /f$/i.test(token) };
}
