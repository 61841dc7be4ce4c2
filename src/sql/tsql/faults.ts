import { closest, distance } from "fastest-levenshtein";
import type { Span } from "../../windows/span";
import { ScriptError } from "../script-error";

/** Valid T-SQL that Oriel cannot run faithfully. */
export function unsupported(construct: string, { start, end }: Span, advice = ""): ScriptError {
  return new ScriptError(`${construct} is not supported in Oriel's T-SQL. ${advice}`.trim(), { start, end });
}

/** The known name that `name` may be a slip for. */
export function nearestName(name: string, known: readonly string[]): string | undefined {
  if (known.length === 0) return undefined;
  const wanted = name.toLowerCase();
  const lowered = known.map((candidate) => candidate.toLowerCase());
  const best = closest(wanted, lowered);
  return distance(wanted, best) <= Math.floor(name.length / 3) ? known[lowered.indexOf(best)] : undefined;
}

export function didYouMean(name: string, known: readonly string[]): string {
  const near = nearestName(name, known);
  return near === undefined ? "" : ` Did you mean ${near}?`;
}

/** A fault in the data, such as text that is no number. The engine places it at the statement. */
export class ValueError extends Error {}
