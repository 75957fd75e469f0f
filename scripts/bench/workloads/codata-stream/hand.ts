interface Stream {
  readonly head: number;
  tail(): Stream;
}

class Orbit implements Stream {
  readonly head: number;
  private readonly step: (x: number) => number;
  private next: Stream | null = null;

  constructor(step: (x: number) => number, head: number) {
    this.head = head;
    this.step = step;
  }

  tail(): Stream {
    return (this.next ??= new Orbit(this.step, this.step(this.head)));
  }
}

class Zip implements Stream {
  readonly head: number;
  private readonly combine: (a: number, b: number) => number;
  private readonly xs: Stream;
  private readonly ys: Stream;
  private next: Stream | null = null;

  constructor(combine: (a: number, b: number) => number, xs: Stream, ys: Stream) {
    this.head = combine(xs.head, ys.head);
    this.combine = combine;
    this.xs = xs;
    this.ys = ys;
  }

  tail(): Stream {
    return (this.next ??= new Zip(this.combine, this.xs.tail(), this.ys.tail()));
  }
}

function gaps(): Stream {
  const noise = new Orbit((x) => (x * 75 + 74) % 65537, 1);
  return new Zip((a, b) => Math.abs(a - b), noise, noise.tail());
}

export function run(size: number): number {
  let total = 0;
  for (let i = 0, stream = gaps(); i < size; i++, stream = stream.tail()) total = (total + stream.head) | 0;
  return total;
}
