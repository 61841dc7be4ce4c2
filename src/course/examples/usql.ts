import type { Example } from "./example";

export const USQL_EXAMPLES: readonly Omit<Example, "dialect">[] = [
  {
    title: "C# expressions",
    summary: "DECLARE, dates, string methods and ?? around a window.",
    featured: true,
    cell: { row: 3, column: 3 },
    script: `DECLARE @since DateTime = new DateTime(2025, 3, 4);

@days =
  SELECT shop.ToUpper().Substring(0, 3) AS code,
    DateTime.Parse(day) AS date,
    cups ?? 0 AS cups
  FROM cafe_sales;

@totals =
  SELECT code, $"{date:MM-dd ddd}" AS label, cups,
    SUM(cups) OVER (PARTITION BY code ORDER BY date) AS so_far
  FROM @days
  WHERE date >= @since;

OUTPUT @totals TO "totals.csv" ORDER BY code, label USING Outputters.Csv();
`,
  },
  {
    title: "From file to file",
    summary: "EXTRACT a CSV file, rank its rows, and OUTPUT another.",
    cell: { row: 2, column: 3 },
    files: {
      "example-ferries.csv": `route,sailing,passengers
Inner,07:30,84
Inner,12:00,131
Inner,17:30,131
Inner,21:00,40
Outer,08:15,62
Outer,14:45,
Outer,19:00,97
`,
    },
    script: `@sailings =
  EXTRACT route string, sailing string, passengers int?
  FROM "example-ferries.csv"
  USING Extractors.Csv(skipFirstNRows: 1);

@ranked =
  SELECT route, sailing, passengers,
    RANK() OVER (PARTITION BY route ORDER BY passengers DESC) AS place
  FROM @sailings;

OUTPUT @ranked TO "ranked.csv"
ORDER BY route, place, sailing
USING Outputters.Csv(outputHeader: true);
`,
  },
  {
    title: "Arrays and EXPLODE",
    summary: "Split text with LINQ, make a row of each piece, and count them.",
    cell: { row: 1, column: 2 },
    script: `@soups =
  SELECT * FROM (VALUES
    ("Monday", "leek, potato, thyme"),
    ("Tuesday", "carrot, ginger"),
    ("Friday", "potato, carrot, leek")
  ) AS T(weekday, recipe);

@lists =
  SELECT weekday,
    new SQL.ARRAY<string>(recipe.Split(',').Select(word => word.Trim())) AS ingredients
  FROM @soups;

@uses =
  SELECT ingredient, weekday,
    COUNT(*) OVER (PARTITION BY ingredient) AS soups
  FROM @lists CROSS APPLY EXPLODE(ingredients) AS E(ingredient);

OUTPUT @uses TO "uses.csv" ORDER BY ingredient, weekday USING Outputters.Csv();
`,
  },
  {
    title: "A custom extractor",
    summary: "A few lines of JavaScript turn a log of key=value pairs into rows.",
    cell: { row: 2, column: 3 },
    files: {
      "example-greenhouse.log": `# greenhouse sensors
at=06:00 bed=ferns celsius=14.5
at=06:00 bed=cacti celsius=19 door=open
bed=ferns at=09:00 celsius=17
at=09:00 bed=cacti celsius=26.5
at=12:00 bed=ferns celsius=21.5
at=12:00 bed=cacti celsius=33
`,
    },
    extractor: {
      name: "Examples.KeyValueExtractor",
      source: `// Reads lines such as: at=06:00 bed=ferns celsius=14.5
export function* extractLine(line, columns) {
  if (line.text.startsWith("#") || line.text.trim() === "") return;
  const pairs = new Map(line.text.trim().split(/\\s+/).map((pair) => pair.split("=")));
  yield columns.map(({ name, type }) => {
    if (!pairs.has(name)) return null;
    return type === "string" ? pairs.get(name) : Number(pairs.get(name));
  });
}
`,
    },
    script: `// The extractor's JavaScript is in the sidebar.
@readings =
  EXTRACT bed string, at string, celsius double
  FROM "example-greenhouse.log"
  USING new Examples.KeyValueExtractor();

@warming =
  SELECT bed, at, celsius,
    LAG(celsius) OVER (PARTITION BY bed ORDER BY at) AS earlier
  FROM @readings;

OUTPUT @warming TO "warming.csv" ORDER BY bed, at USING Outputters.Csv();
`,
  },
];
