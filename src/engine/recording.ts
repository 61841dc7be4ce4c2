import type { Expr } from "../sql/syntax/tree";
import type { Layer, Plan, PlannedCall, WindowedSelect } from "../sql/trace/plan";
import type { Bound, FrameRule } from "../windows/frame";
import { Ordering } from "../windows/ordering";
import { rowsInOrder } from "../windows/sort-rows";
import { Trace } from "../windows/trace";
import type { Rows } from "./cursor";

/** Why there is no picture, in words for the user. */
export interface Unavailable {
  readonly unavailable: string;
}

/** What one run of a traced statement left on its tapes. A trace is made from that when first asked for. */
export class Recording {
  private readonly orderings = new Map<Layer, { ordering: Ordering; checked: number }>();
  private readonly traces = new Map<PlannedCall, Trace>();

  /** `evaluate` gives the number of a frame's offset. */
  constructor(
    readonly plan: Plan,
    private readonly rows: Rows,
    private readonly evaluate: (offset: Expr) => number | bigint,
  ) {}

  trace(select: WindowedSelect, call: PlannedCall): Trace | Unavailable {
    if (select.streams) this.rows.advance(Number.POSITIVE_INFINITY);
    if (select.tape.starts > 1) return { unavailable: "SQLite ran this window several times, on different rows." };
    const ordering = this.ordering(select, call.layer);
    if (!ordering) return { unavailable: "SQLite put these rows in an order that Oriel cannot reproduce." };
    const trace =
      this.traces.get(call) ?? new Trace({ ...call, frame: this.frameOf(call) }, select.input, ordering, call.results);
    this.traces.set(call, trace);
    return trace;
  }

  /** Sorts as SQLite did, and holds that against the rows that SQLite has put out so far. */
  private ordering(select: WindowedSelect, index: number): Ordering | undefined {
    const layer = select.layers[index];
    let known = this.orderings.get(layer);
    if (!known) {
      const arriving = index === 0 ? rowsInOrder(select.tape.length) : this.ordering(select, index - 1)?.rows;
      if (!arriving) return undefined;
      known = { ordering: new Ordering(arriving, layer.partitionBy, layer.orderBy), checked: 0 };
      this.orderings.set(layer, known);
    }
    const { numbers, length } = layer.observedOrder;
    while (known.checked < length && numbers[known.checked] === known.ordering.rows[known.checked]) known.checked++;
    return known.checked === length ? known.ordering : undefined;
  }

  private frameOf({ frame, function: { obeysFrame } }: PlannedCall): FrameRule {
    const bound = (end: Bound<Expr>): Bound =>
      "offset" in end ? { ...end, offset: obeysFrame ? this.evaluate(end.offset) : 0 } : end;
    return { unit: frame.unit, start: bound(frame.start), end: bound(frame.end), exclude: frame.exclude };
  }
}
