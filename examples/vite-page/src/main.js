/* global document */
import { Play, Restart, start, update, view } from "./Game.coal";

let game = start;

const buttons = [...view(game).squares].map((_, index) => {
  const button = document.createElement("button");
  button.onclick = () => send(Play(index));
  return button;
});

function send(event) {
  game = update(event, game);
  const { squares, status } = view(game);
  for (const [index, { label, free }] of [...squares].entries()) {
    buttons[index].textContent = label;
    buttons[index].disabled = !free;
  }
  document.querySelector("#status").textContent = status;
}

document.querySelector("#board").append(...buttons);
document.querySelector("#restart").onclick = () => send(Restart);
send(Restart);
