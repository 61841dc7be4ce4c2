import { distance } from "fastest-levenshtein";

/** The name that `written` is most likely a slip for, if any is close. */
export function nearestName(written: string, names: Iterable<string>): string | undefined {
  const sought = written.toLowerCase();
  let [nearest, least]: [string | undefined, number] = [undefined, Math.floor(sought.length / 3) + 1];
  for (const name of names) {
    const edits = distance(sought, name.toLowerCase());
    // Two swapped letters count as two edits, which is too many for a short name.
    const swapped = edits === 2 && [...sought].sort().join() === [...name.toLowerCase()].sort().join();
    if ((swapped ? 1 : edits) < least && edits > 0) [nearest, least] = [name, swapped ? 1 : edits];
  }
  return nearest;
}
