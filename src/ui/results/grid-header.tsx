// biome-ignore-all lint/a11y/useSemanticElements: a table's layout cannot hold rows that are placed by hand
import { ArrowDown, ArrowUp, Brackets } from "lucide-react";
import { type KeyboardEvent, type ReactElement, useState } from "react";
import type { GridColumn } from "./use-columns";

const SORT_NAMES = { asc: "ascending", desc: "descending" } as const;
const RESIZE_STEPS: Record<string, number | undefined> = { ArrowLeft: -16, ArrowRight: 16 };

/** Only the selected column's heading is a tab stop. On it, Enter sorts and the left and right arrows resize. */
export function HeaderCell({ column, selected }: { column: GridColumn; selected: boolean }): ReactElement {
  const { at, name, numeric, windowed, width, header } = column;
  const sorted = header.column.getIsSorted();
  const Arrow = sorted === "desc" ? ArrowDown : ArrowUp;
  // A drag that ends over the heading is a click on it too.
  const [resizing, setResizing] = useState(false);

  function onKeyDown(event: KeyboardEvent): void {
    const step = RESIZE_STEPS[event.key];
    const sorts = (event.key === "Enter" || event.key === " ") && !event.ctrlKey && !event.metaKey;
    if (step) header.getContext().table.setColumnSizing((sizes) => ({ ...sizes, [header.column.id]: width + step }));
    if (sorts) header.column.toggleSorting();
    if (step || sorts) event.preventDefault();
  }

  return (
    <div
      role="columnheader"
      className="grid-heading"
      style={{ width }}
      tabIndex={selected ? 0 : -1}
      title={name}
      aria-colindex={at + 1}
      aria-sort={sorted ? SORT_NAMES[sorted] : undefined}
      data-numeric={numeric || undefined}
      data-selected={selected || undefined}
      onMouseDown={(event) => setResizing((event.target as Element).matches(".grid-resizer"))}
      onClick={() => resizing || header.column.toggleSorting()}
      onKeyDown={onKeyDown}
    >
      {windowed && <Brackets className="grid-window-mark" aria-hidden />}
      <span>{name}</span>
      <Arrow className="grid-sort" aria-hidden />
      <div
        className="grid-resizer"
        aria-hidden
        onMouseDown={header.getResizeHandler()}
        onTouchStart={header.getResizeHandler()}
        onDoubleClick={() => header.column.resetSize()}
      />
    </div>
  );
}
