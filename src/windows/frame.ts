/** Rows `start` up to, not including, `end` in window order. Empty when they meet. */
export interface Extent {
  readonly start: number;
  readonly end: number;
}

export type FrameUnit = "ROWS" | "RANGE" | "GROUPS";
export type Exclusion = "NO OTHERS" | "CURRENT ROW" | "GROUP" | "TIES";
export type IntervalUnit = "DAY" | "HOUR" | "MINUTE" | "SECOND";

/** One end of a frame. The tree holds an offset as an expression, a trace as its number. */
export type Bound<Offset = number | bigint> =
  | { readonly kind: "UNBOUNDED PRECEDING" | "CURRENT ROW" | "UNBOUNDED FOLLOWING" }
  | { readonly kind: "PRECEDING" | "FOLLOWING"; readonly offset: Offset; readonly interval?: IntervalUnit };

export interface FrameRule<Offset = number | bigint> {
  readonly unit: FrameUnit;
  readonly start: Bound<Offset>;
  readonly end: Bound<Offset>;
  readonly exclude: Exclusion;
}

/** What SQL takes when a window names no frame. Without ORDER BY all rows are peers, so it is the partition. */
export const DEFAULT_FRAME: FrameRule<never> = {
  unit: "RANGE",
  start: { kind: "UNBOUNDED PRECEDING" },
  end: { kind: "CURRENT ROW" },
  exclude: "NO OTHERS",
};

export const MILLISECONDS: Record<IntervalUnit, number> = {
  DAY: 86_400_000,
  HOUR: 3_600_000,
  MINUTE: 60_000,
  SECOND: 1000,
};

export function mapOffsets<From, To>(rule: FrameRule<From>, map: (offset: From) => To): FrameRule<To> {
  const bound = (end: Bound<From>): Bound<To> => ("offset" in end ? { ...end, offset: map(end.offset) } : end);
  return { unit: rule.unit, start: bound(rule.start), end: bound(rule.end), exclude: rule.exclude };
}

export function boundText(bound: Bound<number | bigint | string>): string {
  if (!("offset" in bound)) return bound.kind;
  return bound.interval
    ? `INTERVAL '${bound.offset}' ${bound.interval} ${bound.kind}`
    : `${bound.offset} ${bound.kind}`;
}

/** The frame clause, written out in full. */
export function frameText({ unit, start, end, exclude }: FrameRule<number | bigint | string>): string {
  const exclusion = exclude === "NO OTHERS" ? "" : ` EXCLUDE ${exclude}`;
  return `${unit} BETWEEN ${boundText(start)} AND ${boundText(end)}${exclusion}`;
}
