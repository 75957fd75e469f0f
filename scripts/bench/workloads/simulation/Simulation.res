type ball = {x: float, y: float, vx: float, vy: float, bounces: int}

let fall = (ball, dt) => {...ball, vy: ball.vy -. 9.8 *. dt}

let move = (ball, dt) => {...ball, x: ball.x +. ball.vx *. dt, y: ball.y +. ball.vy *. dt}

let bounce = ball =>
  ball.y < 0. ? {...ball, y: -.ball.y, vy: -.ball.vy *. 0.9, bounces: ball.bounces + 1} : ball

let launch = i => {x: 0.5, y: 1.5 +. i /. 10., vx: 0.25 +. i /. 100., vy: 0.5, bounces: 0}

let rec simulate = (balls, steps) =>
  steps == 0
    ? balls
    : simulate(balls->List.map(ball => ball->fall(0.01)->move(0.01)->bounce), steps - 1)

let run = size =>
  List.fromInitializer(~length=200, i => launch(Int.toFloat(i)))
  ->simulate(size)
  ->List.reduce(0., (total, ball) => total +. ball.x +. ball.y +. Int.toFloat(ball.bounces))
