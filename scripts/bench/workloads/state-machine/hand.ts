const BETWEEN = 0;
const IN_WORD = 1;
const IN_NUMBER = 2;
const IN_STRING = 3;
const IN_ESCAPE = 4;

const NEWLINE = 10;
const SPACE = 32;
const QUOTE = 34;
const DOT = 46;
const BACKSLASH = 92;

const isAlpha = (c: number): boolean => (c >= 97 && c <= 122) || (c >= 65 && c <= 90);
const isDigit = (c: number): boolean => c >= 48 && c <= 57;

export function run(size: number): number {
  const text = 'let total2 = price * 12.75 + tax("north \\"east\\"", 1080);\n'.repeat(size);
  let mode = BETWEEN;
  let tokens = 0;
  for (let i = 0; i < text.length; i++) {
    const c = text.charCodeAt(i);
    if (mode === IN_WORD && (isAlpha(c) || isDigit(c))) continue;
    if (mode === IN_NUMBER && (isDigit(c) || c === DOT)) continue;
    if (mode === IN_STRING) mode = c === QUOTE ? BETWEEN : c === BACKSLASH ? IN_ESCAPE : IN_STRING;
    else if (mode === IN_ESCAPE) mode = IN_STRING;
    else {
      mode = isAlpha(c) ? IN_WORD : isDigit(c) ? IN_NUMBER : c === QUOTE ? IN_STRING : BETWEEN;
      if (c !== SPACE && c !== NEWLINE) tokens++;
    }
  }
  return tokens;
}
