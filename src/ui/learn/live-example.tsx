import type { ReactElement } from "react";
import type { LiveExample as Example, PracticeTable } from "../../course/course";
import { PracticeBench, usePracticeBench } from "./practice-bench";

interface LiveExampleProps {
  readonly example: Omit<Example, "kind">;
  readonly tables: readonly PracticeTable[];
}

/** A query that has run, with one cell explained, for the reader to play with. */
export function LiveExample({
  example: { script, dialect, row, column = -1 },
  tables,
}: LiveExampleProps): ReactElement {
  const bench = usePracticeBench(tables, { script, dialect, cell: { row, column } });
  return <PracticeBench bench={bench} label="Live example" original={script} plain />;
}
