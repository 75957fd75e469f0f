module Machine = {
  type t<'state, 'input, 'output> = {
    state: 'state,
    step: ('state, 'input) => 'state,
    view: 'state => 'output,
  }

  let process = (state, step) => {state, step, view: state => state}
  let observe = machine => machine.view(machine.state)
  let receive = (machine, input) => {...machine, state: machine.step(machine.state, input)}
  let map = ({state, step, view}, f) => {state, step, view: state => f(view(state))}
  let compose = (first, second) => {
    state: (first.state, second.state),
    step: ((a, b), input) => {
      let next = first.step(a, input)
      (next, second.step(b, first.view(next)))
    },
    view: ((_, b)) => second.view(b),
  }
}

let rec advance = (machine, steps) =>
  steps == 0 ? machine : advance(machine->Machine.receive(), steps - 1)

let run = size => {
  open Machine
  let sensor = process(1, (x, ()) => mod(x * 75 + 74, 65537))->map(x => mod(x, 100))
  let smoother = {
    state: 0,
    step: (scaled, reading) => scaled - scaled / 8 + reading,
    view: scaled => scaled / 8,
  }
  let alarm = process(0, (count, level) => level > 55 ? count + 1 : count)
  sensor->compose(smoother)->compose(alarm)->advance(size)->observe
}
