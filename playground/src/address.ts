/** The page's state as the part of its address after `#`, which no server sees. */

export interface PageState {
  /** Counts from 1. */
  readonly lesson: number;
  /** Null for the lesson's own. */
  readonly source: string | null;
}

/** The length goes first, to show up a link that was cut short. */
function encode(source: string): string {
  const bytes = Array.from(new TextEncoder().encode(source), (byte) => String.fromCharCode(byte)).join("");
  return `${source.length}.${btoa(bytes).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

function decode(encoded: string): string | null {
  const [length, digits = ""] = encoded.split(".");
  try {
    const bytes = Uint8Array.from(atob(digits.replaceAll("-", "+").replaceAll("_", "/")), (c) =>
      c.charCodeAt(0),
    );
    const source = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(bytes);
    return String(source.length) === length ? source : null;
  } catch {
    return null;
  }
}

export function toFragment({ lesson, source }: PageState): string {
  return `#lesson=${lesson}${source === null ? "" : `&source=${encode(source)}`}`;
}

/** Null if it is damaged. */
export function fromFragment(fragment: string, lessonCount: number): PageState | null {
  if (fragment.length <= 1) return { lesson: 1, source: null };
  const parts = /^#lesson=(\d+)(?:&source=(.*))?$/.exec(fragment);
  if (parts === null) return null;
  // A program outlives a change to the tour.
  const lesson = Math.min(Math.max(Number(parts[1]), 1), lessonCount);
  if (parts[2] === undefined) return { lesson, source: null };
  const source = decode(parts[2]);
  return source === null ? null : { lesson, source };
}
