import { ArrowDown, ArrowUp } from "lucide-react";
import { type KeyboardEvent, type MouseEvent, type ReactElement, useId, useRef } from "react";
import type { ColumnRole, Picture, Place, RowLine } from "../../engine/picture-data";
import type { Extent } from "../../windows/frame";
import { isNumeric } from "../../windows/value";
import type { FrameEditing } from "./frame-bracket";
import { Gutter } from "./gutter";
import { type ColumnLook, FoldRow, PartitionRow, Row } from "./row-line";
import { linesAt, type Stage } from "./stages";
import { useFollowing, useResorting } from "./use-row-motion";
import "./window-rows.css";

/** What the user can do with a picture. Without these it is only drawn. */
export interface PictureControls {
  readonly goTo: (place: Place) => void;
  /** Moves so many rows along the window's order. */
  readonly step: (rows: number) => void;
  readonly unfold: (extents: readonly Extent[]) => void;
  readonly editing?: FrameEditing;
}

interface WindowRowsProps {
  readonly picture: Picture;
  readonly label: string;
  readonly stage: Stage;
  readonly controls?: PictureControls;
}

const ROLE_NAMES: Record<ColumnRole, string> = {
  partition: "partition",
  order: "order",
  filter: "filter",
  argument: "value",
};

function looksOf({ columns }: Picture, rows: readonly RowLine[], stage: Stage): ColumnLook[] {
  const read = columns.filter(({ roles }) => roles.some((role) => role !== "partition")).length;
  const looks = columns.map(({ roles }, column): ColumnLook => {
    const repeatsHeading = roles.length === 1 && roles[0] === "partition" && stage !== "Input";
    const need = roles.length === 0 ? read + column : repeatsHeading ? 5 : 0;
    return {
      "data-role": roles.join(" "),
      "data-numeric": rows.some(({ cells }) => isNumeric(cells[column])) || undefined,
      "data-spare": need > 1 ? Math.min(need, 4) : undefined,
    };
  });
  const numeric = rows.some(({ value }) => value !== undefined && isNumeric(value)) || undefined;
  return [...looks, { "data-role": "result", "data-numeric": numeric, "data-spare": undefined }];
}

function keyedStep(key: string, { current: { position }, partition }: Picture): number | undefined {
  const steps: Record<string, number> = {
    ArrowUp: -1,
    ArrowDown: 1,
    Home: partition.start - position,
    End: partition.end - 1 - position,
    PageUp: partition.start - 1 - position,
    PageDown: partition.end - position,
  };
  return steps[key];
}

/** The rows that a window ran over, in its order, with what each is to the current row. */
export function WindowRows({ picture, label, stage, controls }: WindowRowsProps): ReactElement {
  const id = useId();
  const scroller = useRef<HTMLDivElement>(null);
  const lines = linesAt(stage, picture.lines);
  const rows = lines.filter((line) => line.kind === "row");
  const looks = looksOf(picture, rows, stage);
  useFollowing(scroller, picture, stage);
  useResorting(scroller, stage);

  const onKeyDown = (event: KeyboardEvent): void => {
    const steps = keyedStep(event.key, picture);
    if (steps === undefined || !controls) return;
    event.preventDefault();
    controls.step(steps);
  };
  const onClick = ({ target }: MouseEvent): void => {
    const position = (target as Element).closest("tr")?.dataset.position;
    const row = rows.find((line) => String(line.position) === position);
    if (row) controls?.goTo(row);
  };

  return (
    <div className="viz-rows" ref={scroller} data-live={controls ? true : undefined}>
      <div className="viz-rows-body">
        <Gutter picture={picture} lines={lines} stage={stage} editing={controls?.editing} />
        <table
          // biome-ignore lint/a11y/noNoninteractiveElementToInteractiveRole: ARIA's own way to make a table a grid
          role="grid"
          aria-label={label}
          aria-readonly
          aria-activedescendant={`${id}${picture.current.position}`}
          tabIndex={0}
          onKeyDown={onKeyDown}
          onClick={onClick}
        >
          <thead>
            <tr>
              {[...picture.columns.entries()].map(([column, { label: name, roles, descending }]) => (
                <th key={column} scope="col" title={name} {...looks[column]}>
                  <small>
                    {roles
                      .map((role) => ROLE_NAMES[role])
                      .reverse()
                      .join(", ")}
                    {roles.includes("order") &&
                      (descending ? <ArrowDown aria-label="descending" /> : <ArrowUp aria-label="ascending" />)}
                  </small>
                  {name}
                </th>
              ))}
              <th scope="col" {...looks.at(-1)}>
                <small>result</small>
                {picture.definition.name}
              </th>
              <th scope="col" className="viz-tags">
                <span className="visually-hidden">Part in the value</span>
              </th>
            </tr>
          </thead>
          <tbody>
            {lines.map((line) => {
              const shared = { picture, stage };
              if (line.kind === "row") {
                return <Row key={line.row} id={`${id}${line.position}`} line={line} looks={looks} {...shared} />;
              }
              if (line.kind === "partition")
                return <PartitionRow key={`p${line.partition}`} line={line} picture={picture} />;
              return <FoldRow key={`f${line.start}`} line={line} onUnfold={controls?.unfold} {...shared} />;
            })}
          </tbody>
        </table>
      </div>
    </div>
  );
}
