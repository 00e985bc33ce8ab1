import { distance } from "fastest-levenshtein";

/** A fraction as a percentage for a message, with no trailing zeros: 0.105 is "10.5%". */
export function percent(fraction: number): string {
  return `${shortNumber(100 * fraction)}%`;
}

/** Two decimals, or two significant digits where that shows more. */
export function shortNumber(value: number): string {
  if (Math.abs(value) < 1e-10) return "0";
  return String(Number(Math.abs(value) < 0.1 ? value.toPrecision(2) : value.toFixed(2)));
}

/** "A, B and C", or "A, B and 7 more" past `most` names. */
export function listed(names: readonly string[], most = 6): string {
  const shown = names.length > most ? [...names.slice(0, most - 1), `${names.length - most + 1} more`] : names;
  return shown.length < 2 ? shown.join("") : `${shown.slice(0, -1).join(", ")} and ${shown.at(-1)}`;
}

/** "1 asset", "1,200 assets". */
export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${String(count).replace(/\B(?=(\d{3})+$)/g, ",")} ${count === 1 ? noun : plural}`;
}

/** "Did you mean …? ", or nothing where no known name is within a third of its letters, or is the start or end of it. */
export function didYouMean(name: string, known: readonly string[]): string {
  const written = name.toLowerCase().replace(/[\s_-]/g, "");
  const isNear = (candidate: string): boolean => {
    const other = candidate.toLowerCase().replace(/[\s_-]/g, "");
    const [short, long] = other.length < written.length ? [other, written] : [written, other];
    const isSwap = distance(short, long) === 2 && [...short].sort().join() === [...long].sort().join();
    return (
      distance(short, long) <= long.length / 3 ||
      isSwap ||
      (short.length >= 3 && (long.startsWith(short) || long.endsWith(short)))
    );
  };
  const nearest = nearestName(name, known.filter(isNear));
  return nearest === undefined ? "" : `Did you mean "${nearest}"? `;
}

/** The known name that takes the fewest edits to reach from `name`, whatever the letter case. */
export function nearestName(name: string, known: readonly string[]): string | undefined {
  let nearest: string | undefined;
  let least = Infinity;
  for (const candidate of known) {
    const edits = distance(name.toLowerCase(), candidate.toLowerCase());
    if (edits < least) [nearest, least] = [candidate, edits];
  }
  return nearest;
}
