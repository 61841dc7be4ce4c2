import type { Example } from "./example";

export const SQLITE_EXAMPLES: readonly Omit<Example, "dialect">[] = [
  {
    title: "Year to date",
    summary: "A total that grows month by month, and starts again each year.",
    featured: true,
    cell: { row: 4, column: 3 },
    script: `SELECT year, month, rides,
  sum(rides) OVER (
    PARTITION BY year
    ORDER BY month
    ROWS BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW
  ) AS year_to_date
FROM bike_rentals
ORDER BY year, month;
`,
  },
  {
    title: "Three ways to rank",
    summary: "rank, dense_rank and row_number differ only where rows are tied.",
    featured: true,
    cell: { row: 3, column: 3 },
    script: `SELECT league, team, points,
  rank() OVER by_points AS place,
  dense_rank() OVER by_points AS dense,
  row_number() OVER (PARTITION BY league ORDER BY points DESC, team) AS line
FROM quiz_scores
WINDOW by_points AS (PARTITION BY league ORDER BY points DESC)
ORDER BY league, line;
`,
  },
  {
    title: "Change since last time",
    summary: "lag reads the previous row, so that two rows can meet in one expression.",
    featured: true,
    cell: { row: 2, column: 3 },
    script: `SELECT shop, day, cups,
  cups - lag(cups) OVER (PARTITION BY shop ORDER BY day) AS change
FROM cafe_sales
ORDER BY shop, day;
`,
  },
  {
    title: "ROWS, RANGE and GROUPS",
    summary: "The same bounds make three different frames.",
    featured: true,
    cell: { row: 3, column: 3 },
    script: `-- Select the three counts of one row in turn.
SELECT team, points,
  count(*) OVER (ORDER BY points, team ROWS 3 PRECEDING) AS by_rows,
  count(*) OVER (ORDER BY points RANGE 3 PRECEDING) AS by_range,
  count(*) OVER (ORDER BY points GROUPS 3 PRECEDING) AS by_groups
FROM quiz_scores
WHERE points IS NOT NULL
ORDER BY points, team;
`,
  },
  {
    title: "Percent of total",
    summary: "Each day's part of its shop's revenue, with no join.",
    cell: { row: 2, column: 3 },
    script: `SELECT shop, day, revenue,
  round(100 * revenue / sum(revenue) OVER (PARTITION BY shop), 1) AS percent
FROM cafe_sales
ORDER BY shop, day;
`,
  },
  {
    title: "Moving average by date",
    summary: "A frame of four calendar days, however many of them have a reading.",
    cell: { row: 6, column: 3 },
    script: `SELECT gauge, day, rain_mm,
  avg(rain_mm) OVER (
    PARTITION BY gauge
    ORDER BY day
    RANGE BETWEEN INTERVAL '3' DAY PRECEDING AND CURRENT ROW
  ) AS four_day_mean
FROM river_levels
ORDER BY gauge, day;
`,
  },
  {
    title: "Top two of each group",
    summary: "Number the rows in a CTE, then keep the first ones.",
    cell: { row: 1, column: 3 },
    script: `WITH ranked AS (
  SELECT shop, day, revenue,
    row_number() OVER (PARTITION BY shop ORDER BY revenue DESC) AS place
  FROM cafe_sales
)
SELECT * FROM ranked
WHERE place <= 2
ORDER BY shop, place;
`,
  },
  {
    title: "Fill the gaps",
    summary: "IGNORE NULLS carries the latest reading forward.",
    cell: { row: 3, column: 3 },
    script: `SELECT gauge, day, level_cm,
  last_value(level_cm) IGNORE NULLS OVER (PARTITION BY gauge ORDER BY day) AS filled
FROM river_levels
ORDER BY gauge, day;
`,
  },
  {
    title: "Streaks of days",
    summary: "Gaps and islands: along a streak, the date less the row's number stays the same.",
    cell: { row: 3, column: 2 },
    script: `WITH marked AS (
  SELECT shop, day,
    julianday(day) - row_number() OVER (PARTITION BY shop ORDER BY day) AS island
  FROM cafe_sales
)
SELECT shop, day,
  count(*) OVER (PARTITION BY shop, island) AS streak_days
FROM marked
ORDER BY shop, day;
`,
  },
  {
    title: "Visits from clicks",
    summary: "Flag each click that follows a long pause, then count the flags so far.",
    cell: { row: 4, column: 3 },
    script: `WITH paused AS (
  SELECT visitor, clicked_at,
    unixepoch(clicked_at)
      - unixepoch(lag(clicked_at) OVER (PARTITION BY visitor ORDER BY clicked_at)) AS pause
  FROM (SELECT DISTINCT visitor, clicked_at FROM site_clicks)
)
SELECT visitor, clicked_at, pause,
  sum(pause IS NULL OR pause > 30 * 60) OVER (PARTITION BY visitor ORDER BY clicked_at) AS visit
FROM paused
ORDER BY visitor, clicked_at;
`,
  },
];
