import type { Example } from "./example";

export const TSQL_EXAMPLES: readonly Omit<Example, "dialect">[] = [
  {
    title: "DECLARE a threshold",
    summary: "Variables feed the window and the filter.",
    featured: true,
    cell: { row: 3, column: 3 },
    script: `DECLARE @busy int = 45, @since date = '2025-03-04';

SELECT shop, [day], cups,
  busy_days = SUM(IIF(cups >= @busy, 1, 0)) OVER (
    PARTITION BY shop
    ORDER BY [day]
    ROWS UNBOUNDED PRECEDING
  )
FROM cafe_sales
WHERE [day] >= @since
ORDER BY shop, [day];
`,
  },
  {
    title: "AVG of integers",
    summary: "T-SQL drops the fraction unless you ask for a decimal.",
    cell: { row: 2, column: 3 },
    script: `DECLARE @parcels TABLE (depot varchar(10), week int, sent int);
INSERT INTO @parcels VALUES
  ('East', 1, 12), ('East', 2, 15), ('East', 3, 11), ('East', 4, 18),
  ('West', 1, 7), ('West', 2, 8), ('West', 3, 13);

SELECT depot, week, sent,
  AVG(sent) OVER recent AS whole,
  CAST(AVG(1.0 * sent) OVER recent AS decimal(6, 2)) AS exact
FROM @parcels
WINDOW recent AS (PARTITION BY depot ORDER BY week ROWS 2 PRECEDING)
ORDER BY depot, week;
`,
  },
  {
    title: "Days between readings",
    summary: "DATEDIFF over LAG finds the holes in a series.",
    cell: { row: 6, column: 2 },
    script: `SELECT gauge, [day],
  DATEDIFF(day, LAG([day]) OVER (PARTITION BY gauge ORDER BY [day]), [day]) AS days_since
FROM river_levels
ORDER BY gauge, [day];
`,
  },
  {
    title: "Median of each group",
    summary: "The two percentile functions, with WITHIN GROUP.",
    cell: { row: 0, column: 3 },
    script: `SELECT shop, [day], cups,
  PERCENTILE_CONT(0.5) WITHIN GROUP (ORDER BY cups) OVER (PARTITION BY shop) AS midway,
  PERCENTILE_DISC(0.5) WITHIN GROUP (ORDER BY cups) OVER (PARTITION BY shop) AS actual
FROM cafe_sales
ORDER BY shop, cups, [day];
`,
  },
];
