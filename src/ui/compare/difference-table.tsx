import type { ReactElement } from "react";
import { counted } from "../../advice/warning";
import type { Difference, DifferenceRow } from "../../course/difference";
import { isNumeric } from "../../windows/value";
import { CellValue } from "../kit/data-table";
import "./difference-table.css";

interface DifferenceTableProps {
  readonly difference: Difference;
  /** The words for a row that only one side has, and for the value that the other side has instead. */
  readonly words: { readonly extra: string; readonly missing: string; readonly instead: string };
}

export function differenceSummary({ counts }: Difference, words: DifferenceTableProps["words"]): string {
  const are = (count: number): string => `${counted(count, "row")} ${count === 1 ? "is" : "are"}`;
  const parts = [
    counts.changed > 0 && `${counted(counts.changed, "row")} ${counts.changed === 1 ? "differs" : "differ"}`,
    counts.extra > 0 && `${are(counts.extra)} ${words.extra}`,
    counts.missing > 0 && `${are(counts.missing)} ${words.missing}`,
  ];
  return `${new Intl.ListFormat("en-GB").format(parts.filter((part) => part !== false))}.`;
}

/** One result, with each cell and row marked in which it differs from another. */
export function DifferenceTable({ difference, words }: DifferenceTableProps): ReactElement {
  const { columns, rows, counts } = difference;
  const places = columns.map((name, at) => ({ name, at, numeric: rows.some(({ cells }) => isNumeric(cells[at])) }));
  const labels: Record<DifferenceRow["kind"], string> = { same: "", changed: "", ...words };
  const hasLabels = counts.extra + counts.missing > 0;
  const differing = counts.changed + counts.extra + counts.missing;
  const shown = rows.filter(({ kind }) => kind !== "same").length;
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a box that scrolls must be reachable by keyboard
    <div className="data-table difference" tabIndex={0}>
      <table aria-label="Differences">
        {shown < differing && (
          <caption>
            The first {shown} of {counted(differing, "row")} that differ
          </caption>
        )}
        <thead>
          <tr>
            {hasLabels && <td />}
            {places.map(({ name, at, numeric }) => (
              <th key={at} scope="col" data-numeric={numeric || undefined}>
                {name}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {[...rows.entries()].map(([row, { kind, cells, expected }]) => (
            <tr key={row} data-kind={kind}>
              {hasLabels && <td className="difference-label">{labels[kind]}</td>}
              {places.map(({ at, numeric }) => (
                <td key={at} data-numeric={numeric || undefined} data-tone={at in expected ? "danger" : undefined}>
                  {at in expected ? (
                    <>
                      <del>
                        <CellValue cell={cells[at]} />
                      </del>{" "}
                      <span className="difference-instead">{words.instead}</span>{" "}
                      <ins>
                        <CellValue cell={expected[at]} />
                      </ins>
                    </>
                  ) : (
                    <CellValue cell={cells[at]} />
                  )}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
