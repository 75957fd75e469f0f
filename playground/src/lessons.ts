/** tour.md has a section for each lesson: paragraphs, a `coal` block, and the `output` that the tests expect. */

export interface Lesson {
  readonly title: string;
  readonly paragraphs: readonly string[];
  readonly source: string;
  readonly output: string;
}

export function parseLessons(tour: string): Lesson[] {
  const sections = tour.replaceAll("\r\n", "\n").split(/^## /m).slice(1);
  return sections.map((section) => {
    const [prose, source, , output] = section.split(/^```\w*\n/m);
    const [title, ...paragraphs] = prose.trim().split("\n\n");
    return { title, paragraphs, source, output };
  });
}
