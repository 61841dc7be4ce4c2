import type { DialectName } from "../dialect";

export interface Snippet {
  readonly label: string;
  readonly place: "expression" | "statement";
  /** `«name»` is a placeholder. Those with one name are edited together. */
  readonly body: string;
  readonly dialects: readonly DialectName[];
}

const ALL = ["sqlite", "tsql", "usql"] as const;
const WINDOW = "PARTITION BY «part» ORDER BY «sort»";
const framed = (frame: string): string => `OVER (\n\tPARTITION BY «part»\n\tORDER BY «sort»\n\t${frame}\n)`;
const SO_FAR = framed("ROWS BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW");

function expression(label: string, body: string, dialects: Snippet["dialects"] = ALL): Snippet {
  return { label, body, dialects, place: "expression" };
}

function statement(label: string, body: string, dialects: Snippet["dialects"]): Snippet {
  return { label, body, dialects, place: "statement" };
}

export const SNIPPETS: readonly Snippet[] = [
  expression("running total", `SUM(«amount») ${SO_FAR} AS «running_total»`),
  expression(
    "moving average",
    `AVG(1.0 * «amount») ${framed("ROWS BETWEEN «2» PRECEDING AND CURRENT ROW")} AS «moving_average»`,
  ),
  expression("share of total", "100.0 * «amount» / SUM(«amount») OVER (PARTITION BY «part») AS «share»"),
  expression("change from previous row", `«amount» - LAG(«amount») OVER (${WINDOW}) AS «change»`),
  expression("rank in group", "RANK() OVER (PARTITION BY «part» ORDER BY «amount» DESC) AS «place»"),
  expression("fill forward", `LAST_VALUE(«amount») IGNORE NULLS ${SO_FAR} AS «filled»`, ["sqlite", "tsql"]),
  statement(
    "top N per group",
    `WITH ranked AS (
\tSELECT *, ROW_NUMBER() OVER (PARTITION BY «part» ORDER BY «amount» DESC) AS place
\tFROM «source»
)
SELECT * FROM ranked WHERE place <= «3»;`,
    ["sqlite", "tsql"],
  ),
  statement(
    "gaps and islands",
    `WITH marked AS (
\tSELECT «sort», «sort» - DENSE_RANK() OVER (ORDER BY «sort») AS island
\tFROM «source»
)
SELECT MIN(«sort») AS starts, MAX(«sort») AS ends FROM marked GROUP BY island;`,
    ["sqlite", "tsql"],
  ),
  statement(
    "top N per group",
    `@ranked =
\tSELECT *, ROW_NUMBER() OVER (PARTITION BY «part» ORDER BY «amount» DESC) AS place
\tFROM «source»;
@top = SELECT * FROM @ranked WHERE place <= «3»;`,
    ["usql"],
  ),
  statement(
    "extract from CSV",
    `@«rows» =\n\tEXTRACT «name string, amount int?»\n\tFROM "«input.csv»"\n\tUSING Extractors.Csv(skipFirstNRows: 1);`,
    ["usql"],
  ),
  statement("output to CSV", `OUTPUT @«rows» TO "«output.csv»" USING Outputters.Csv(outputHeader: true);`, ["usql"]),
  statement("declare variable", "DECLARE @«limit» «int» = «10»;", ["tsql", "usql"]),
];
