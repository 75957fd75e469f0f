type rec value =
  | Null
  | Flag(bool)
  | Count(int)
  | Text(string)
  | Items(list<value>)
  | Members(list<(string, value)>)

let quote = text => "\"" ++ text ++ "\""

let rec encode = value =>
  switch value {
  | Null => "null"
  | Flag(flag) => flag ? "true" : "false"
  | Count(n) => Int.toString(n)
  | Text(text) => quote(text)
  | Items(items) => "[" ++ encodeItems(items) ++ "]"
  | Members(members) => "{" ++ encodeMembers(members) ++ "}"
  }
and encodeItems = items =>
  switch items {
  | list{} => ""
  | list{item} => encode(item)
  | list{item, ...rest} => encode(item) ++ "," ++ encodeItems(rest)
  }
and encodeMembers = members =>
  switch members {
  | list{} => ""
  | list{(name, value)} => quote(name) ++ ":" ++ encode(value)
  | list{(name, value), ...rest} => quote(name) ++ ":" ++ encode(value) ++ "," ++ encodeMembers(rest)
  }

let rec document = depth =>
  if depth == 0 {
    Items(list{Count(1), Count(20), Text("leaf"), Null})
  } else {
    let child = document(depth - 1)
    Members(list{
      ("id", Count(depth * 1001)),
      ("name", Text("branch")),
      ("open", Flag(mod(depth, 2) == 0)),
      ("children", Items(list{child, child, child})),
    })
  }

let run = size => encode(document(size))
