import * as Plot from "@observablehq/plot";
import type { ChartData, ChartPoint, ChartSettings } from "../../engine/picture-chart";
import { clipped } from "../../windows/explain/words";
import { cellText } from "../../windows/value";

export interface Canvas {
  readonly width: number;
  readonly height: number;
  /** A design token's value. A saved chart has no style sheet to look it up in. */
  readonly token: (name: string) => string;
}

/** Above this many points, a line has no dots. */
const DOTTED = 160;
const CHARACTER_WIDTH = 6.4;
const LABEL_HEIGHT = 13;

export function xText(x: ChartPoint["x"], scale: ChartData["scale"]): string {
  if (scale !== "time") return cellText(x);
  return new Date(x)
    .toISOString()
    .replace(/^1970-01-01T(?!00:00:00\.000)|T00:00:00\.000Z$|(:00)?\.000Z$|Z$/g, "")
    .replace("T", " ");
}

export function pointText(point: ChartPoint, { x, y, argument, scale }: ChartData): string[] {
  const pair = (label: string | undefined, number: number | undefined): string[] =>
    label ? [`${label}: ${number === undefined ? "none" : cellText(number)}`] : [];
  return [
    point.series,
    `${x}: ${xText(point.x, scale)}`,
    ...pair(y, point.y),
    ...pair(argument, point.argument),
  ].filter(Boolean);
}

/** The series' own part of "shop = Harbour". */
const shortName = (series: string): string => clipped(series.replace(/(^|, )[^=]* = /g, "$1"), 14);

/** Names each series at the right, near its last point and clear of the other names. */
function seriesNames({ points }: ChartData, colour: (point: ChartPoint) => string): Plot.Markish {
  const ends = [...new Map(points.filter(({ y }) => y !== undefined).map((point) => [point.series, point])).values()];
  return Plot.text(ends, {
    y: "y",
    text: ({ series }) => shortName(series),
    fill: colour,
    frameAnchor: "right",
    textAnchor: "start",
    dx: 8,
    fontWeight: 600,
    render(index, scales, values, dimensions, context, next) {
      const heights = values.y as number[];
      const topDown = [...index].sort((a, b) => heights[a] - heights[b]);
      for (const [rank, at] of topDown.entries()) {
        const lowest = dimensions.height - dimensions.marginBottom - (topDown.length - 1 - rank) * LABEL_HEIGHT;
        heights[at] = Math.min(lowest, Math.max(heights[at], rank > 0 ? heights[topDown[rank - 1]] + LABEL_HEIGHT : 0));
      }
      return next?.(index, scales, values, dimensions, context) ?? null;
    },
  });
}

function xScale(data: ChartData, banded: boolean, width: number): Plot.ScaleOptions {
  const { scale, points, categories } = data;
  const axis = { label: data.x, labelAnchor: "center", labelArrow: "none", labelOffset: 34 } as const;
  if (!banded) {
    const whole = scale === "number" && points.every(({ x }) => Number.isInteger(x));
    const tickFormat = whole ? (x: number) => (Number.isInteger(x) ? String(x) : "") : undefined;
    return {
      ...axis,
      type: scale === "time" ? "utc" : "linear",
      inset: 14,
      tickSpacing: 90,
      tickFormat,
      labelOffset: 42,
    };
  }
  const domain =
    scale === "category" ? categories : [...new Set(points.map(({ x }) => Number(x)))].sort((a, b) => a - b);
  const tickFormat = (x: ChartPoint["x"]): string => clipped(xText(x, scale), 16);
  const widest = Math.max(1, ...domain.map((x) => tickFormat(x).length)) * CHARACTER_WIDTH + 12;
  const every = Math.ceil((domain.length * widest) / Math.max(widest, width));
  return { ...axis, type: "band", domain, padding: 0.2, tickFormat, ticks: domain.filter((_, at) => at % every === 0) };
}

/** Shades the frame, a little wider than its points so that one of a single row shows. */
function frameShade({ shaded, points }: ChartData, facet: { fy?: string }, fill: string): Plot.Markish {
  const series = points.find(({ own }) => own)?.series;
  return Plot.rect(
    shaded.map(([from, to]) => ({ from, to, series })),
    {
      x1: "from",
      x2: "to",
      ...facet,
      fill,
      inset: 0,
      ariaLabel: () => "frame",
      render(index, scales, values, dimensions, context, next) {
        const [left, right] = [values.x1, values.x2] as number[][];
        const pad = scales.scales.x?.type === "band" ? 3 : 8;
        for (const at of index)
          [left[at], right[at]] = [Math.min(left[at], right[at]) - pad, Math.max(left[at], right[at]) + pad];
        return next?.(index, scales, values, dimensions, context) ?? null;
      },
    },
  );
}

/** Draws a chart. The element's `value` is the point under the pointer. */
export function drawPlot(data: ChartData, kind: ChartSettings["kind"], canvas: Canvas): ReturnType<typeof Plot.plot> {
  const { width, height, token } = canvas;
  const points = data.points.toSorted(
    (a, b) => Number(a.own) - Number(b.own) || (data.scale === "category" ? 0 : Number(a.x) - Number(b.x)),
  );
  const several = points.some(({ series }) => series !== points[0].series);
  const facet = kind === "bar" && several ? { fy: "series" } : {};
  const place = { x: "x", y: "y", ...facet };
  const [ownLine, otherLine, frameLine, currentLine, surface] = [
    "partition-line",
    "text-faint",
    "frame-line",
    "current-line",
    "surface",
  ].map(token);
  const colour = ({ own }: ChartPoint): string => (own ? ownLine : otherLine);
  const faded = ({ own }: ChartPoint): number => (own ? 1 : 0.5);
  const current = points.filter(({ position }) => position === data.current);
  const dotted = points.length <= DOTTED;
  const line = { x: "x", z: "series", stroke: colour };
  const argumentDots = { ...place, y: "argument", r: dotted ? 3 : 1.5, stroke: colour, strokeOpacity: faded };
  const marks: Record<typeof kind, () => Plot.Markish[]> = {
    line: () => [
      Plot.line(points, {
        ...line,
        y: "argument",
        strokeWidth: 1.2,
        strokeDasharray: "3 3",
        strokeOpacity: (point) => faded(point) ** 2,
      }),
      Plot.line(points, { ...line, y: "y", strokeWidth: dotted ? 2 : 1.5, strokeOpacity: faded }),
      dotted ? Plot.dot(points, { ...place, r: 2.5, fill: colour }) : null,
    ],
    bar: () => [
      Plot.barY(points, {
        x: "x",
        y1: 0,
        y2: "y",
        ...facet,
        fill: colour,
        fillOpacity: (point) => faded(point) * 0.6,
        rx: 1.5,
      }),
      Plot.dot(points, { ...argumentDots, fill: surface }),
    ],
    scatter: () => [
      Plot.dot(points, argumentDots),
      Plot.dot(points, { ...place, r: dotted ? 3.5 : 2, fill: colour, fillOpacity: faded }),
    ],
  };
  const [solid, hollow] = { line: ["━", "┄"], bar: ["▮", "○"], scatter: ["●", "○"] }[kind];
  const marginRight = several
    ? Math.max(...points.map(({ series }) => shortName(series).length)) * CHARACTER_WIDTH + 22
    : 16;
  const textColour = ({ own }: ChartPoint): string => token(own ? "partition-text" : "text-muted");
  return Plot.plot({
    width,
    height,
    marginTop: 30,
    marginLeft: 50,
    marginBottom: 46,
    marginRight,
    style: { color: token("text-muted"), background: surface, fontFamily: token("font-sans"), fontSize: "11px" },
    color: { type: "identity" },
    opacity: { type: "identity" },
    x: xScale(data, kind === "bar" || data.scale === "category", width - 50 - marginRight),
    y: {
      label: data.argument ? `${solid} ${data.y}\u2003${hollow} ${data.argument}` : data.y,
      labelArrow: "none",
      grid: true,
      nice: true,
      tickSize: 0,
      tickFormat: (y: number) =>
        y.toLocaleString("en-US", {
          notation: Math.abs(y) >= 1e4 ? "compact" : "standard",
          maximumSignificantDigits: 4,
        }),
    },
    ...(facet.fy && {
      fy: {
        label: null,
        padding: 0.18,
        tickFormat: shortName,
        domain: [...new Set(data.points.map(({ series }) => series))],
      },
    }),
    marks: [
      frameShade(data, facet, token("frame-tint")),
      ...marks[kind](),
      several && !facet.fy ? seriesNames(data, textColour) : null,
      dotted
        ? Plot.dot(
            points.filter(({ framed }) => framed),
            { ...place, y: data.argument ? "argument" : "y", r: 4, fill: frameLine, stroke: surface },
          )
        : null,
      Plot.dot(current, {
        ...place,
        symbol: "diamond2",
        r: 6,
        fill: currentLine,
        stroke: surface,
        ariaLabel: () => "current row",
      }),
      Plot.tip(
        points,
        Plot.pointer({
          ...place,
          y: (point: ChartPoint) => point.y ?? point.argument,
          title: (point: ChartPoint) => pointText(point, data).join("\n"),
          fill: token("surface-raised"),
          stroke: token("border-strong"),
        }),
      ),
    ],
  });
}
