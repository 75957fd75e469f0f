/** The tabs below the editor. Everything in them is set as text, never as HTML. */
import { byId, create } from "./dom.ts";
import type { Build } from "./protocol.ts";

const HAS_ERRORS = "// The program has errors.";

export class Results {
  private readonly tabs = [...document.querySelectorAll<HTMLElement>("[role=tab]")];
  private readonly log = byId("output");

  constructor() {
    const steps = new Map([
      ["ArrowLeft", -1],
      ["ArrowRight", 1],
    ]);
    this.tabs.forEach((tab, index) => {
      tab.addEventListener("click", () => this.select(tab));
      tab.addEventListener("keydown", ({ key }) => {
        if (!steps.has(key)) return;
        const neighbour = this.tabs.at((index + steps.get(key)!) % this.tabs.length)!;
        this.select(neighbour);
        neighbour.focus();
      });
    });
    this.select(this.tabs[0]);
  }

  showBuild({ code, declarations }: Build): void {
    byId("code").textContent = code ?? HAS_ERRORS;
    byId("types").textContent = declarations ?? HAS_ERRORS;
  }

  clearOutput(): void {
    this.log.replaceChildren();
  }

  /** On a phone it is below the edge of the screen. */
  revealOutput(): void {
    this.select(this.tabs[0]);
    byId("output-panel").scrollIntoView({ block: "nearest" });
  }

  /** The last line says why a program ended early. */
  scrollToEnd(): void {
    const panel = byId("output-panel");
    panel.scrollTop = panel.scrollHeight;
  }

  print(text: string, isError: boolean): void {
    if (!isError) return this.log.append(text);
    this.log.append(Object.assign(create("span", text), { className: "error" }));
  }

  setStatus(text: string): void {
    byId("status").textContent = text;
  }

  private select(chosen: HTMLElement): void {
    for (const tab of this.tabs) {
      tab.setAttribute("aria-selected", String(tab === chosen));
      tab.tabIndex = tab === chosen ? 0 : -1;
      byId(tab.getAttribute("aria-controls")!).hidden = tab !== chosen;
    }
  }
}
