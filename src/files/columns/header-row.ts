import { columnKind, isValue, kindOf } from "./cell-kind";

type Cells = readonly string[];

/** Enough rows to tell what a column holds. */
const ROWS_BELOW = 20;

export function hasOnlyLabels(cells: Cells): boolean {
  return cells.every((cell) => !isValue(kindOf(cell)));
}

/** How many cells are unlike the values below them, as a name is, and how many are like them. */
export function contrast(cells: Cells, below: readonly Cells[]): { unlike: number; like: number } {
  const rows = below.slice(0, ROWS_BELOW);
  const votes = { unlike: 0, like: 0 };
  for (const [at, cell] of cells.entries()) {
    const kind = kindOf(cell);
    const usual = kind === "empty" ? kind : columnKind(rows, at);
    if (isValue(usual)) votes[kind === usual ? "like" : "unlike"]++;
  }
  return votes;
}

/** Headers such as `2022, 2023, 2024` or `1, 2, 3` count up in even steps, which the row below does not. */
function countsUp(cells: Cells, next: Cells): boolean {
  const columns = [...cells.keys()].filter((at) => kindOf(cells[at]) === "number");
  const isYear = (cell = ""): boolean => /^(19|20)\d\d$/.test(cell);
  const years = columns.every((at) => isYear(cells[at]) && !isYear(next[at]));
  const numbered = (row: Cells): boolean =>
    columns.every((at, step) => row[at] === String(Number(row[columns[0]]) + step));
  if (years) return columns.length > 0;
  const start = cells[columns[0]];
  return (
    numbered(cells) && !numbered(next) && (start === "0" ? columns.length > 2 : start === "1" && columns.length > 3)
  );
}

/** Whether the first of a table's rows names its columns. Words over words are taken to. */
export function isHeader(cells: Cells, below: readonly Cells[]): boolean {
  if (hasOnlyLabels(cells)) return true;
  if (below.length === 0) return false;
  const { unlike, like } = contrast(cells, below);
  // One word among a first row's numbers is a bad cell, unless it stands first, over the row labels.
  const namesFirstColumn = kindOf(cells[0]) === "label" && isValue(columnKind(below.slice(0, ROWS_BELOW), 0));
  return (unlike > 0 && (unlike >= like || namesFirstColumn)) || countsUp(cells, below[0]);
}
