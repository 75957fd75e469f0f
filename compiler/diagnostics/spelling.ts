/** The edits between two texts, where swapping neighbours counts as one (optimal string alignment). */
function distance(left: string, right: string): number {
  let older: number[] = [];
  let previous = Array.from({ length: right.length + 1 }, (_, column) => column);
  for (let row = 1; row <= left.length; row++) {
    const current = [row];
    for (let column = 1; column <= right.length; column++) {
      const replaced = previous[column - 1] + (left[row - 1] === right[column - 1] ? 0 : 1);
      const isSwap =
        row > 1 && column > 1 && left[row - 1] === right[column - 2] && left[row - 2] === right[column - 1];
      current.push(
        Math.min(
          replaced,
          previous[column] + 1,
          current[column - 1] + 1,
          isSwap ? older[column - 2] + 1 : Infinity,
        ),
      );
    }
    [older, previous] = [previous, current];
  }
  return previous[right.length];
}

const LONGEST_COMPARED = 60;

const plain = (name: string): string => name.toLowerCase().replaceAll("_", "");

/** The first of the candidates nearest to a name, if it is near enough to be a slip. */
export function closestName(name: string, candidates: Iterable<string>): string | null {
  const wanted = plain(name);
  if (wanted.length > LONGEST_COMPARED) return null;
  let best: string | null = null;
  let bound = Math.min(Math.floor(wanted.length / 3), 3) + 1;
  for (const candidate of candidates) {
    const other = plain(candidate);
    if (candidate === name || Math.abs(other.length - wanted.length) >= bound) continue;
    const edits = distance(wanted, other);
    if (edits < bound) [best, bound] = [candidate, edits];
  }
  return best;
}
