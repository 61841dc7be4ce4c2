import { Form, type Row } from "../grid";
import { booleanValue, isMissing } from "./cell-kind";
import type { ColumnPlan } from "./column-plan";
import { readDate } from "./dates";
import { numberValue, splitNumber } from "./numbers";
import { isStoredDate, PlainNumber } from "./plain-cells";

export type TypedValue = null | bigint | number | string;

/** Takes a table's cells, row after row. The first three calls spare the common cells a string or bigint. */
export interface CellSink {
  integer(value: number): void;
  real(value: number): void;
  utf8(bytes: Uint8Array, start: number, end: number): void;
  value(value: TypedValue): void;
}

const plain = new PlainNumber();

function typed(text: string, { type, mark, order }: ColumnPlan): TypedValue | undefined {
  if (type === "date") return readDate(text)?.[order];
  if (type === "boolean") return /^[01]$/.test(text) ? BigInt(text) : booleanValue(text);
  const written = splitNumber(text);
  return written && numberValue(written, mark);
}

/** A cell under its column's type. One that does not suit it, such as the label of a total, stays as written. */
export function convertText(written: string, plan: ColumnPlan): TypedValue {
  if (plan.type === "text") return written;
  const text = written.trim();
  return typed(text, plan) ?? (plan.forced || text === "" || isMissing(text) ? null : written);
}

export function convertRow(row: Row, plans: readonly ColumnPlan[], sink: CellSink): void {
  const { bytes, starts, ends, forms } = row;
  for (let at = 0; at < plans.length; at++) {
    const plan = plans[at];
    const { source, type } = plan;
    const start = starts[source];
    const end = ends[source];
    if (source >= row.length || (start === end && forms[source] === Form.plain)) sink.value(null);
    else if (type === "text" ? row.isVerbatim(source) : type === "date" && isStoredDate(bytes, start, end)) {
      sink.utf8(bytes, start, end);
    } else if (
      (type === "integer" || type === "real") &&
      plain.scan(bytes, start, end) &&
      (plain.mark === 0 || plain.mark === plan.mark.charCodeAt(0))
    ) {
      if (plain.mark === 0) sink.integer(plain.value);
      else sink.real(plain.value);
    } else sink.value(convertText(row.text(source), plan));
  }
}
