import type { Extent } from "./frame";
import { countUpTo, type Ranks, ranksOf, rowsInOrder, type SortKey, sortRows } from "./sort-rows";

/** Positions cut into consecutive runs: the partitions, or the peer groups. */
class Runs {
  private latest = 0;

  /** Where each run starts, then where the last one ends. */
  constructor(readonly starts: Uint32Array) {}

  get count(): number {
    return this.starts.length - 1;
  }

  indexAt(position: number): number {
    const { starts, latest } = this;
    // Rows are mostly visited in order, so the run is the latest one or the next.
    if (position >= starts[latest] && position < starts[latest + 1]) return latest;
    this.latest = position === starts[latest + 1] ? latest + 1 : countUpTo(starts, position) - 1;
    return this.latest;
  }

  extent(index: number): Extent {
    return { start: this.starts[index], end: this.starts[index + 1] };
  }

  at(position: number): Extent {
    return this.extent(this.indexAt(position));
  }
}

function runsOf(rows: Uint32Array, keys: readonly Ranks[]): Runs {
  const begins = new Uint8Array(rows.length).fill(1, 0, 1);
  // The last key differs most often, which spares looking up the others.
  for (const { ofRow } of keys.toReversed()) {
    for (let at = 1; at < rows.length; at++) if (!begins[at] && ofRow[rows[at]] !== ofRow[rows[at - 1]]) begins[at] = 1;
  }
  let count = 0;
  for (let at = 0; at < rows.length; at++) count += begins[at];
  const starts = new Uint32Array(count + 1).fill(rows.length, count);
  for (let at = 0, run = 0; at < rows.length; at++) if (begins[at]) starts[run++] = at;
  return new Runs(starts);
}

/** A window's input in window order. A "row" is an index into the input; a "position" is a place in this order. */
export class Ordering {
  /** The row at each position. */
  readonly rows: Uint32Array;
  readonly partitions: Runs;
  readonly peers: Runs;
  private counting: Uint32Array | undefined;
  private positions: Uint32Array | undefined;

  /** `arriving` is the order in which the rows reach the window, which settles ties. */
  constructor(arriving: Uint32Array, partitionBy: readonly SortKey[], orderBy: readonly SortKey[]) {
    const keys = [...partitionBy, ...orderBy].map(ranksOf);
    this.rows = sortRows(arriving, keys);
    this.partitions = runsOf(this.rows, keys.slice(0, partitionBy.length));
    this.peers = runsOf(this.rows, keys);
  }

  /** The numbers from 0 to the number of rows. */
  get everyPosition(): Uint32Array {
    this.counting ??= rowsInOrder(this.rows.length + 1);
    return this.counting;
  }

  positionOf(row: number): number {
    if (!this.positions) {
      this.positions = new Uint32Array(this.rows.length);
      for (let at = 0; at < this.rows.length; at++) this.positions[this.rows[at]] = at;
    }
    return this.positions[row];
  }
}
