import { type ColumnPlan, planColumn } from "./columns/column-plan";
import { ColumnSurvey } from "./columns/column-survey";
import { conventionsOf } from "./columns/conventions";
import { type CellSink, convertRow } from "./columns/convert";
import { hasTotalLabel, totalRow, unitsRow } from "./columns/odd-rows";
import { FileError, placeOf } from "./file-error";
import { type Grid, sampleOf, sliceGrid } from "./grid";
import { type Finding, type ImportOptions, note, type Pace, warning } from "./import-options";
import { MIN_CELL_LIMIT } from "./limits";
import { columnNames } from "./names";
import { counted, listed } from "./wording";

/** A file's table: its types are decided, and its rows are still in the file's bytes. */
export interface Table {
  readonly columns: readonly ColumnPlan[];
  readonly rowCount: number;
  readonly findings: readonly Finding[];
  readonly grid: Grid;
}

interface Survey {
  readonly columns: readonly ColumnSurvey[];
  readonly rowCount: number;
  readonly lastRow: readonly string[];
  /** Where the first row with more cells than there are headers starts. */
  readonly longRow?: number;
}

/** Cells between two reports of progress. */
const CELLS_PER_SLICE = 200_000;
/** Up to this many bytes, a second pass to look for a total without a label is free. */
const SMALL_FILE = 2 ** 19;

/** Calls `visit` at each row, and `pace` now and then. */
async function pass(grid: Grid, visit: () => void, pace?: Pace): Promise<void> {
  const { row } = grid;
  const next = grid.open();
  // The hot loop has a function of its own, since engines do not optimize one that awaits.
  const slice = (): boolean => {
    for (let cells = 0; cells < CELLS_PER_SLICE; cells += row.length + 1) {
      if (!next()) return false;
      visit();
    }
    return true;
  };
  while (slice()) await pace?.(row.offset / row.bytes.length);
}

async function surveyOf(grid: Grid, pace?: Pace): Promise<Survey> {
  const { row } = grid;
  const columns: ColumnSurvey[] = [];
  const named = grid.headers().length;
  let rowCount = 0;
  let longRow: number | undefined;
  const visit = (): void => {
    while (columns.length < row.length) columns.push(new ColumnSurvey());
    for (let column = 0; column < row.length; column++) columns[column].add(row, column);
    if (row.length > named && row.ends[row.length - 1] > row.starts[row.length - 1]) longRow ??= row.offset;
    rowCount++;
  };
  await pass(grid, visit, pace);
  const lastRow = rowCount > 0 ? row.texts() : [];
  while (columns.length < grid.headers().length) columns.push(new ColumnSurvey());
  return { columns, rowCount, lastRow, longRow: grid.headerLine ? longRow : undefined };
}

function planColumns(grid: Grid, { columns }: Survey, options: ImportOptions): ColumnPlan[] {
  const headers = grid.headers();
  const sources = [...columns.keys()].filter((at) => headers[at] !== undefined || columns[at].filled > 0);
  const names = columnNames(sources.map((at) => options.columns?.[at]?.name ?? headers[at] ?? ""));
  const conventions = conventionsOf(columns, options, grid.delimiter);
  return sources.map((source, at) =>
    planColumn({ name: names[at], source, survey: columns[source], bytes: grid.row.bytes }, conventions),
  );
}

/** Hands every cell to `sink`, row after row. */
export function pourRows(
  { grid, columns }: Pick<Table, "grid" | "columns">,
  sink: CellSink,
  pace?: Pace,
): Promise<void> {
  const { row } = grid;
  return pass(grid, () => convertRow(row, columns, sink), pace);
}

async function sumsOf(grid: Grid, columns: readonly ColumnPlan[], pace?: Pace): Promise<number[]> {
  const sums = columns.map(() => 0);
  let cell = 0;
  const add = (value: number): void => {
    sums[cell++ % sums.length] += value;
  };
  const sink: CellSink = {
    integer: add,
    real: add,
    utf8: () => add(0),
    value: (value) => add(typeof value === "string" ? 0 : Number(value)),
  };
  await pourRows({ grid, columns }, sink, pace);
  return sums;
}

function shapeFindings(grid: Grid, columns: readonly ColumnPlan[], { longRow, rowCount }: Survey): Finding[] {
  const findings: Finding[] = [];
  const headers = grid.headers();
  const renamed = columns.filter(({ name, source }) => source < headers.length && name !== headers[source]?.trim());
  if (renamed.length > 0)
    findings.push(note("renamed", `Columns got new names: ${listed(renamed.map(({ name }) => name))}.`));
  if (longRow !== undefined) {
    const extra = columns.filter(({ source }) => source >= headers.length).map(({ name }) => name);
    const message = `Line ${placeOf(grid.row.bytes, longRow).line} has more cells than the header. The extra cells are in ${listed(extra)}; check for a delimiter that lacks its quotes.`;
    if (extra.length > 0) findings.push(warning("long-rows", message));
  }
  if (rowCount === 0) findings.push(warning("no-rows", "The file has column names but no rows."));
  return findings;
}

/** Decides each column's name and type from all of its cells. */
export async function tableOf(whole: Grid, options: ImportOptions, pace?: Pace): Promise<Table> {
  const skip = options.dropFirstRow ? 1 : 0;
  const units = skip ? undefined : unitsRow(sampleOf(whole, 20));
  // A row of units or totals stays until the user drops it, but has no say in the types.
  const body = sliceGrid(whole, units ? 1 : skip);
  const survey = await surveyOf(body, pace);
  let columns = planColumns(body, survey, options);
  let rowCount = survey.rowCount + (units ? 1 : 0);
  if (columns.length === 0)
    throw new FileError("The file is empty: it has no rows and no column names. Export it again.");
  if (rowCount * columns.length > Math.max(MIN_CELL_LIMIT, 2 * whole.row.bytes.length)) {
    const size = `${counted(rowCount, "row")} of ${counted(columns.length, "column")}`;
    throw new FileError(
      `The file would make ${size}, nearly all empty, which is over the limit. Export fewer columns.`,
    );
  }

  let total: Finding | undefined;
  const above = survey.rowCount - 1;
  const dropLast = options.dropLastRow === true && above >= 0;
  const suspect =
    whole.row.bytes.length < SMALL_FILE || hasTotalLabel(survey.lastRow) || (survey.lastRow[0] ?? "") === "";
  if (dropLast || (above > 0 && suspect)) {
    const rest = sliceGrid(body, 0, above);
    const plans = planColumns(rest, await surveyOf(rest, pace), options);
    if (dropLast) rowCount--;
    else total = totalRow(survey.lastRow, plans, await sumsOf(rest, plans, pace), above);
    // A cell that only the total row fills must keep its column.
    if (dropLast || (total && plans.length === columns.length)) columns = plans;
  }

  const findings = [
    ...whole.findings(),
    ...shapeFindings(whole, columns, survey),
    ...[units, total].filter((finding) => finding !== undefined),
    ...columns.flatMap((column) => column.findings),
  ];
  return { columns, rowCount, findings, grid: sliceGrid(whole, skip, dropLast ? rowCount : undefined) };
}
