// biome-ignore-all lint/a11y/useSemanticElements: a table's layout cannot hold rows that are placed by hand
// biome-ignore-all lint/a11y/useFocusableInteractive: the grid keeps the focus, and names its active cell
import { ArrowDown, ArrowUp, Brackets } from "lucide-react";
import type { KeyboardEvent, ReactElement } from "react";
import type { GridColumn } from "./use-columns";

const SORT_NAMES = { asc: "ascending", desc: "descending" } as const;
const RESIZE_STEPS: Record<string, number | undefined> = { ArrowLeft: -16, ArrowRight: 16 };

/** Only the selected column's button is a tab stop. On it, Enter sorts and the left and right arrows resize. */
export function HeaderCell({ column, selected }: { column: GridColumn; selected: boolean }): ReactElement {
  const { at, name, numeric, windowed, width, header } = column;
  const sorted = header.column.getIsSorted();
  const Arrow = sorted === "desc" ? ArrowDown : ArrowUp;

  function resizeByKey(event: KeyboardEvent): void {
    const step = RESIZE_STEPS[event.key];
    if (!step) return;
    event.preventDefault();
    header.getContext().table.setColumnSizing((sizes) => ({ ...sizes, [header.column.id]: width + step }));
  }

  return (
    <div
      role="columnheader"
      className="grid-heading"
      style={{ width }}
      aria-colindex={at + 1}
      aria-sort={sorted ? SORT_NAMES[sorted] : undefined}
      aria-label={name || `Column ${at + 1}`}
      data-numeric={numeric || undefined}
      data-selected={selected || undefined}
    >
      <button
        type="button"
        tabIndex={selected ? 0 : -1}
        aria-label={`Sort by column ${at + 1}`}
        title={name}
        onClick={header.column.getToggleSortingHandler()}
        onKeyDown={resizeByKey}
      >
        {windowed && <Brackets className="grid-window-mark" aria-hidden />}
        <span>{name}</span>
        <Arrow className="grid-sort" aria-hidden />
      </button>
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
