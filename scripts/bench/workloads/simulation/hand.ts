interface Ball {
  readonly x: number;
  readonly y: number;
  readonly vx: number;
  readonly vy: number;
  readonly bounces: number;
}

/** Each step leaves the last one intact, at the cost of one new record for each ball. */
function step(ball: Ball, dt: number): Ball {
  let { y, vy, bounces } = ball;
  vy -= 9.8 * dt;
  y += vy * dt;
  if (y < 0) {
    y = -y;
    vy = -vy * 0.9;
    bounces++;
  }
  return { x: ball.x + ball.vx * dt, y, vx: ball.vx, vy, bounces };
}

export function run(size: number): number {
  let balls: Ball[] = [];
  for (let i = 0; i < 200; i++)
    balls.push({ x: 0.5, y: 1.5 + i / 10, vx: 0.25 + i / 100, vy: 0.5, bounces: 0 });
  for (let i = 0; i < size; i++) balls = balls.map((ball) => step(ball, 0.01));
  let total = 0;
  for (const ball of balls) total = total + ball.x + ball.y + ball.bounces;
  return total;
}
