let rec isSafe = (column: int, placed, distance) =>
  switch placed {
  | list{} => true
  | list{other, ...rest} =>
    other != column &&
    other - column != distance &&
    column - other != distance &&
    isSafe(column, rest, distance + 1)
  }

let flatMap = (items, f) => items->List.map(f)->List.flat

let run = size => {
  let columns = List.fromInitializer(~length=size, i => i + 1)
  let rec boards = rows =>
    rows == 0
      ? list{list{}}
      : boards(rows - 1)->flatMap(placed =>
          columns->List.filterMap(column =>
            isSafe(column, placed, 1) ? Some(list{column, ...placed}) : None
          )
        )
  List.length(boards(size))
}
