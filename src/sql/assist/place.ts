import { type Group, groupAt, outline, type Part } from "./outline";
import { type Reach, reachAt } from "./relations";
import type { Caret } from "./schema";
import type { Suggestion } from "./suggestion";

/** A caret and what is around it. */
export interface Place extends Caret {
  readonly group: Group;
  /** The group's parts before the caret. */
  readonly before: readonly Part[];
  readonly reach: Reach;
}

/** Help that needs the C# library, which only U-SQL scripts load. */
export interface CsharpHelp {
  readonly types: readonly Suggestion[];
  /** Nothing, if the place is not one for C# alone. */
  members(place: Place): readonly Suggestion[] | undefined;
  /** The overloads of the method whose name ends the parts. */
  signatures(parts: readonly Part[], place: Place): readonly string[];
}

export function placeAt(caret: Caret): Place {
  const group = groupAt(outline(caret.text, caret.dialect), caret.offset);
  const before = group.parts.filter(({ end }) => end <= caret.offset);
  return { ...caret, group, before, reach: reachAt(group, caret) };
}
