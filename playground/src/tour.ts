/** The lesson's text, and the controls that choose another. */
import { byId, create, setDisabled } from "./dom.ts";
import type { Lesson } from "./lessons.ts";

/** What stands between backticks is code. */
const paragraphOf = (text: string): HTMLElement =>
  create("p", ...text.split("`").map((part, index) => (index % 2 === 0 ? part : create("code", part))));

export class Tour {
  /** The lesson that is shown. It counts from 1. */
  current = 1;
  private readonly lessons: readonly Lesson[];
  private readonly menu = byId<HTMLSelectElement>("lessons");

  constructor(lessons: readonly Lesson[], choose: (lesson: number) => void) {
    this.lessons = lessons;
    this.menu.append(...lessons.map(({ title }, index) => new Option(`${index + 1}. ${title}`)));
    this.menu.addEventListener("change", () => choose(this.menu.selectedIndex + 1));
    byId("previous").addEventListener("click", () => choose(this.current - 1));
    byId("next").addEventListener("click", () => choose(this.current + 1));
  }

  show(lesson: number): void {
    const { title, paragraphs } = this.lessons[lesson - 1];
    this.current = lesson;
    this.menu.selectedIndex = lesson - 1;
    byId("lesson").replaceChildren(create("h2", title), ...paragraphs.map(paragraphOf));
    setDisabled(byId("previous"), lesson === 1, this.menu);
    setDisabled(byId("next"), lesson === this.lessons.length, this.menu);
  }
}
