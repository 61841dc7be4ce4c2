import {
  columnResizingFeature,
  columnSizingFeature,
  type Header,
  rowSortingFeature,
  tableFeatures,
  useTable,
} from "@tanstack/react-table";
import { useState } from "react";
import { cellText, isNumeric } from "../../windows/value";
import type { GridRow, Sort } from "../../worker/rows-service";
import type { ResultSummary } from "../../worker/summary";

const features = tableFeatures({ columnSizingFeature, columnResizingFeature, rowSortingFeature });
// The worker sorts and pages the rows, so the table models only the columns.
const NO_ROWS: GridRow[] = [];

const CHARACTER_WIDTH = 7.9;
const PADDING = { cell: 26, header: 40, windowMark: 16 };
const WIDTH = { least: 48, usual: 72, widest: 340 };

export interface GridColumn {
  readonly at: number;
  readonly name: string;
  readonly numeric: boolean;
  readonly windowed: boolean;
  readonly start: number;
  readonly width: number;
  readonly header: Header<typeof features, GridRow>;
}

function fittingWidth({ columns, firstRows, rowCount }: ResultSummary, at: number): number {
  const { name, windows } = columns[at];
  // Later rows are unseen, and their numbers are often larger.
  const headroom = rowCount > firstRows.length ? 3 : 0;
  const longest = Math.max(0, ...firstRows.map((row) => cellText(row[at]).length)) + headroom;
  const header = name.length * CHARACTER_WIDTH + PADDING.header + (windows.length > 0 ? PADDING.windowMark : 0);
  return Math.round(Math.min(WIDTH.widest, Math.max(WIDTH.usual, header, longest * CHARACTER_WIDTH + PADDING.cell)));
}

/** The columns of a result with their widths, and the sort that the user chose. */
export function useColumns(result: ResultSummary): { columns: GridColumn[]; sort: Sort | undefined } {
  const define = (): { id: string; accessorFn: (row: GridRow) => unknown; size: number; minSize: number }[] =>
    result.columns.map((_, at) => ({
      id: String(at),
      accessorFn: (row) => row.cells[at],
      size: fittingWidth(result, at),
      minSize: WIDTH.least,
    }));
  const [defined, setDefined] = useState(() => ({ id: result.id, columns: define() }));
  if (defined.id !== result.id) setDefined({ id: result.id, columns: define() });
  const table = useTable({
    features,
    columns: defined.columns,
    data: NO_ROWS,
    columnResizeMode: "onChange",
    manualSorting: true,
    enableMultiSort: false,
    sortDescFirst: false,
  });
  let start = 0;
  const columns = table.getLeafHeaders().map((header, at) => {
    const { name, windows } = result.columns[at];
    const width = header.getSize();
    const numeric = isNumeric(result.firstRows.find((row) => row[at] !== null)?.[at] ?? null);
    start += width;
    return { at, name, numeric, windowed: windows.length > 0, start: start - width, width, header };
  });
  const [sorted] = table.state.sorting;
  return { columns, sort: sorted && { column: Number(sorted.id), descending: sorted.desc } };
}
