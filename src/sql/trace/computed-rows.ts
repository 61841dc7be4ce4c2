import { canCompute, computeValues } from "../../windows/compute";
import { mapOffsets } from "../../windows/frame";
import { Ordering } from "../../windows/ordering";
import { type Ranks, ranksOf, rowsInOrder, sortRows } from "../../windows/sort-rows";
import { Trace } from "../../windows/trace";
import { explicitCollate, findColumn, referenceTo } from "../names/scope";
import { binary, column, derived, item, literal, query, select, table } from "../syntax/build";
import { nameKey } from "../syntax/names";
import type { ColumnRef, Cte, Expr, OrderTerm, Select, Source } from "../syntax/tree";
import { isWindowCall } from "../syntax/visit";
import type { PlannedCall } from "./plan";
import { type WindowCallNode, windowKeys } from "./planned-call";
import type { SelectWindows, WindowedRows } from "./select-windows";
import { type InputRows, ROW_ID } from "./window-input";

/** The rows turned out to hold values that only SQLite should handle. The statement is traced again, the usual way. */
export class NotComputable extends Error {}

const isCount = (expr: Expr | undefined, least: bigint): boolean =>
  expr === undefined || (expr.kind === "literal" && typeof expr.value === "bigint" && expr.value >= least);

function isPlain(node: WindowCallNode, planned: PlannedCall | undefined): boolean {
  if (!planned || node.meaning || node.withinGroup?.[0].expr.kind === "keyed") return false;
  const {
    frame,
    function: { family },
  } = planned;
  const offsets = [frame.start, frame.end].flatMap((bound) => ("offset" in bound ? bound.offset : []));
  const count =
    family === "ntile" ? node.args[0] : family === "offset" || family === "value" ? node.args[1] : undefined;
  return (
    canCompute(planned) &&
    offsets.every((offset) => isCount(offset, 0n)) &&
    isCount(count, family === "offset" ? 0n : 1n)
  );
}

/**
 * SQLite sorts a million rows several times slower than typed arrays do. So when a SELECT reads one large table, and all
 * its calls are everyday ones, we compute them. This returns that table's rowid, or undefined.
 */
export function rowidIfComputable(windows: SelectWindows): ColumnRef | undefined {
  const { bound, groups, tracing } = windows;
  const { from, scope, environment } = bound;
  if (from?.kind !== "table" || from.args || bound.isGrouped || environment.ctes.has(nameKey(from.name)))
    return undefined;
  if (!groups.every(({ calls }) => calls.every((node) => isPlain(node, windows.callFor(node))))) return undefined;
  const rowid = scope.find((own) => own.index < 0 && findColumn(scope, referenceTo(own, from.span)) === own);
  const ref = rowid && referenceTo(rowid, from.span);
  return ref && tracing.shortcut?.isLarge(from, ref) ? ref : undefined;
}

/** Whether `computedRows` can put the rows in this order. */
export function computedRowsSortBy({ bound }: SelectWindows, terms: readonly OrderTerm[]): boolean {
  const isRecorded = (expr: Expr): boolean =>
    isWindowCall(expr) || (expr.kind === "column" && findColumn(bound.scope, expr) !== undefined);
  return (
    !bound.select.distinct &&
    terms.every(({ expr }) => isRecorded(expr) && (expr.kind === "column" || !explicitCollate(expr)))
  );
}

/** Reads the input now and computes the windows. The rest of the query still runs in SQLite, on the table's own rows. */
export function computedRows(
  windows: SelectWindows,
  source: InputRows,
  rowid: ColumnRef,
  terms: readonly OrderTerm[],
): WindowedRows {
  const { bound, groups, input, plan, tracing } = windows;
  const rowids = input.series(rowid).values;
  const columnKeys = terms.map((term) => (isWindowCall(term.expr) ? undefined : windowKeys([term], bound, input)[0]));
  tracing.shortcut?.run(input.recording(source), tracing.recorder);
  plan.tape.starts++;

  const traces = new Map<string, Trace>();
  let order = rowsInOrder(plan.tape.length);
  for (const [index, layer] of plan.layers.entries()) {
    const ordering = new Ordering(order, layer.partitionBy, layer.orderBy);
    layer.ordering = ordering;
    order = ordering.rows;
    for (const node of groups[index].calls) {
      const planned = windows.callFor(node) as PlannedCall;
      const frame = mapOffsets(planned.frame, (offset) => Number(offset.kind === "literal" && offset.value));
      const trace = new Trace({ ...planned, frame }, plan.input, ordering, planned.results);
      if (!computeValues(trace)) throw new NotComputable();
      traces.set(windows.valueName(node), trace);
    }
  }
  const ranks = terms.map((term, at) => {
    const key = columnKeys[at];
    return key
      ? ranksOf(key)
      : ranksOfValues(traces.get(windows.valueName(term.expr as WindowCallNode)) as Trace, term);
  });
  order = sortRows(order, ranks);

  const { span } = rowid;
  const place = column("oriel:place", span, COUNTER);
  const { recorder } = tracing;
  const values = [...traces].map(([name, { ordering, results }]) => {
    const indexAt =
      ordering.rows === order ? (at: number): number => at : (at: number): number => ordering.positionOf(order[at]);
    return item(recorder.replay({ values: results.values, indexAt }, place), name);
  });
  const rowAt = (at: number): number => order[at];
  const from: Source = {
    kind: "join",
    type: "CROSS",
    left: table(COUNTER, span),
    right: { ...(bound.from as Source), index: undefined } as Source,
    on: binary(rowid, "=", recorder.replay({ values: rowids, indexAt: rowAt }, place)),
    span,
  };
  const items = [...input.passedOn(), ...values, item(recorder.replay({ indexAt: rowAt }, place), ROW_ID)];
  return { from: derived(query(select({ items, from, span }), { ctes: [counter(order.length, place)] })) };
}

function ranksOfValues({ ordering, results }: Trace, { descending, nulls }: OrderTerm): Ranks {
  const nullsFirst = nulls ? nulls === "FIRST" : !descending;
  const { ofRow: ofPosition, limit } = ranksOf({ values: results.values, collation: "BINARY", descending, nullsFirst });
  return { ofRow: ofPosition.map((_, row) => ofPosition[ordering.positionOf(row)]), limit };
}

const COUNTER = "oriel:counter";

/** The numbers from 0 to below `count`. */
function counter(count: number, place: ColumnRef): Cte {
  const { span } = place;
  const only = (expr: Expr, from?: Source): Select => select({ items: [item(expr)], from, span });
  const right = only(binary(place, "+", literal(1n, span)), table(COUNTER, span));
  const body = { kind: "compound", operator: "UNION ALL", left: only(literal(0n, span)), right, span } as const;
  return { name: COUNTER, columns: [place.name], query: query(body, { limit: literal(BigInt(count), span) }), span };
}
