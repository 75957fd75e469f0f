type mode = Between | InWord | InNumber | InString | InEscape

@send external charAt: (string, int) => char = "codePointAt"

let isAlpha = c => (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z')
let isDigit = c => c >= '0' && c <= '9'

let start = (c, tokens) =>
  if isAlpha(c) {
    (InWord, tokens + 1)
  } else if isDigit(c) {
    (InNumber, tokens + 1)
  } else if c == '"' {
    (InString, tokens + 1)
  } else if c == ' ' || c == '\n' {
    (Between, tokens)
  } else {
    (Between, tokens + 1)
  }

let step = (mode, tokens, c) =>
  switch mode {
  | Between => start(c, tokens)
  | InWord => isAlpha(c) || isDigit(c) ? (InWord, tokens) : start(c, tokens)
  | InNumber => isDigit(c) || c == '.' ? (InNumber, tokens) : start(c, tokens)
  | InString => (c == '"' ? Between : c == '\\' ? InEscape : InString, tokens)
  | InEscape => (InString, tokens)
  }

let run = size => {
  let text = "let total2 = price * 12.75 + tax(\"north \\\"east\\\"\", 1080);\n"->String.repeat(size)
  let rec scan = (index, mode, tokens) =>
    if index == String.length(text) {
      tokens
    } else {
      let (mode, tokens) = step(mode, tokens, text->charAt(index))
      scan(index + 1, mode, tokens)
    }
  scan(0, Between, 0)
}
