export const byId = <Kind extends HTMLElement = HTMLElement>(id: string): Kind =>
  document.getElementById(id) as Kind;

export function create(tag: string, ...children: (Node | string)[]): HTMLElement {
  const element = document.createElement(tag);
  element.append(...children);
  return element;
}

/** A button that is disabled drops the keyboard's focus, so that goes to `neighbour`. */
export function setDisabled(button: HTMLButtonElement, isDisabled: boolean, neighbour: HTMLElement): void {
  if (isDisabled && document.activeElement === button) neighbour.focus();
  button.disabled = isDisabled;
}
