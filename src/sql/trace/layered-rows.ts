import { column, derived, item, query, selectAll } from "../syntax/build";
import type { Expr, OrderTerm, Query, Select } from "../syntax/tree";
import { mapTerms } from "../syntax/visit";
import { termIdentity } from "./call-groups";
import { completed, fenced } from "./fences";
import type { WindowCallNode } from "./planned-call";
import type { SelectWindows, WindowedRows } from "./select-windows";
import { type InputRows, ROW_ID } from "./window-input";

const everything = ({ from, where }: WindowedRows): Select => ({ ...selectAll(from), where });
const toTheEnd = (rows: WindowedRows): WindowedRows => ({ from: completed(query(everything(rows))) });

/** Whether the last layer's order is already the one that `terms` ask for. */
export function layersSortBy({ groups, bound }: SelectWindows, terms: readonly OrderTerm[]): boolean {
  const { sort } = groups[groups.length - 1];
  return terms.every((term, at) => termIdentity(term, bound) === sort[at]);
}

/**
 * A subquery that computes and numbers the input rows, then one for each sort. SQLite computes every value; the
 * subqueries only let us see the rows on their way. `cutShort` says that a LIMIT may stop the reading.
 */
export function layeredRows(windows: SelectWindows, source: InputRows, cutShort: boolean): WindowedRows {
  const { groups, plan, input } = windows;
  const values = groups.map(({ calls }) =>
    calls.map((node) => item(overInput(node, windows), windows.valueName(node))),
  );
  const numbered = { from: fenced(input.numbered(source)) };
  const addLayer = (below: WindowedRows, index: number): WindowedRows => {
    const all = everything(below);
    const layer: Query = query({ ...all, items: [...all.items, ...values[index]] });
    const recorded = [ROW_ID, ...values[index].map(({ alias }) => alias ?? "")].map((name) => column(name, all.span));
    return { from: derived(layer), where: plan.layers[index].tape.recordEach(recorded, all.span) };
  };
  // A sort reads all its input before it gives a row. With none, the picture would lack the rows not yet read.
  const last = groups.reduce(
    (below, _, index) => addLayer(below, index),
    windows.sorts || plan.streams ? numbered : toTheEnd(numbered),
  );
  return cutShort && !plan.streams ? toTheEnd(last) : last;
}

function overInput(node: WindowCallNode, windows: SelectWindows): Expr {
  const { input } = windows;
  const read = (operand: Expr): Expr =>
    operand.kind === "keyed"
      ? { ...operand, key: input.reference(operand.key), value: input.reference(operand.value) }
      : input.reference(operand);
  const readKey = (key: Expr): Expr => input.reference(key.kind === "keyed" ? key.key : key);
  // JSON stops being JSON, and becomes mere text, when it passes through a subquery.
  const readArgument = node.name.startsWith("json") ? (arg: Expr): Expr => windows.above(arg) : read;
  const { args, withinGroup, filter, over } = node;
  return {
    ...node,
    args: args.map(readArgument),
    withinGroup: withinGroup && mapTerms(withinGroup, read),
    filter: filter && read(filter),
    over: { ...over, partitionBy: over.partitionBy.map(readKey), orderBy: mapTerms(over.orderBy, readKey) },
  };
}
