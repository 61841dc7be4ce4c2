import * as Plot from "@observablehq/plot";
import { type ReactElement, useEffect, useRef } from "react";
import type { GrowthPoint } from "../../course/compare/growth";
import { GROWTH_SIZES } from "../../course/compare/growth-limits";
import { durationText } from "./duration";

const COLOURS = ["var(--accent)", "var(--code-number)", "var(--danger-line)", "var(--text-muted)"];
const SYMBOLS = ["circle", "square", "triangle", "diamond"];
const TICKS = [0.1, 1, 10, 100, 1000];

interface GrowthChartProps {
  readonly titles: readonly string[];
  readonly points: readonly GrowthPoint[];
}

function drawn({ titles, points }: GrowthChartProps, width: number): Element {
  const times = points.map(({ milliseconds }) => milliseconds);
  const channels = { x: "rows", y: "milliseconds", z: "title" };
  return Plot.plot({
    width,
    height: 320,
    marginLeft: 52,
    marginRight: 16,
    marginBottom: 40,
    style: { font: "inherit", background: "none" },
    x: {
      type: "log",
      domain: [GROWTH_SIZES[0], GROWTH_SIZES[GROWTH_SIZES.length - 1]],
      inset: 12,
    },
    y: {
      type: "log",
      domain: [Math.min(TICKS[0], ...times), Math.max(2000, ...times)],
      ticks: TICKS,
      tickFormat: durationText,
      grid: true,
      label: null,
    },
    color: { domain: titles, range: COLOURS },
    symbol: { domain: titles, range: SYMBOLS, legend: true },
    marks: [
      Plot.axisX(
        GROWTH_SIZES.filter((_, at) => width > 480 || at % 2 === 0),
        {
          text: (rows: number): string => (rows < 1000 ? String(rows) : `${rows / 1000}k`),
          label: "Rows in the table",
          labelArrow: false,
        },
      ),
      Plot.line(points, { ...channels, stroke: "title", strokeWidth: 2 }),
      Plot.dot(points, { ...channels, fill: "title", symbol: "title", r: 4 }),
    ],
  });
}

/** Time against size. Both scales are logarithmic, so a query's slope is the power by which its work grows. */
export function GrowthChart({ titles, points }: GrowthChartProps): ReactElement {
  const box = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const element = box.current as HTMLElement;
    let width = 0;
    const observer = new ResizeObserver(() => {
      if (element.clientWidth === width) return;
      width = element.clientWidth;
      const chart = drawn({ titles, points }, width);
      chart.setAttribute("aria-hidden", "true");
      element.replaceChildren(chart);
    });
    observer.observe(element);
    return () => observer.disconnect();
  }, [titles, points]);
  return (
    <div
      ref={box}
      className="growth-chart"
      role="img"
      aria-label="Time against rows. The table below has the figures."
    />
  );
}
