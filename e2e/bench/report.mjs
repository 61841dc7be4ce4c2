import { QUERIES } from "./workload.mjs";

const figure = (number) => (Number.isFinite(number) ? Math.round(number).toLocaleString("en-US") : "");
const ratio = (number) => (Number.isFinite(number) ? `${number.toFixed(2)}x` : "");

function table(head, rows) {
  return [head, head.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

const endToEnd = (figures) => figures.start + figures.load + figures["running total"];

function comparison(rowCount, { oriel, duckdb, sqlJs }) {
  const lines = [
    ["Start (ms)", (own) => own.start],
    ["Load (ms)", (own) => own.load],
    ...QUERIES.map(({ name }) => [`First rows: ${name} (ms)`, (own) => own[name]]),
    ["Start, load and running total (ms)", endToEnd],
    ["Peak memory by then (MB)", (own) => own.memory],
    ["Peak memory of the whole round (MB)", (own) => own.finalMemory],
  ];
  return table(
    [`${figure(rowCount)} rows`, "Oriel", "DuckDB-WASM", "sql.js", "Oriel ÷ DuckDB", "Oriel ÷ sql.js"],
    lines.map(([label, of]) => [
      label,
      ...[oriel, duckdb, sqlJs].map((own) => figure(of(own))),
      ratio(of(oriel) / of(duckdb)),
      ratio(of(oriel) / of(sqlJs)),
    ]),
  );
}

function targets({ tiny, small, large }) {
  const { oriel, duckdb, sqlJs } = large;
  const worst = (of, queries = QUERIES) => Math.max(...queries.map(({ name }) => of(name)));
  const milliseconds = (number) => `${figure(number)} ms`;
  const lines = [
    ["Start, load and running total ÷ DuckDB", endToEnd(oriel) / endToEnd(duckdb), 1],
    ["Load ÷ DuckDB", oriel.load / duckdb.load, 1.25],
    [
      "First rows ÷ sql.js, worst native query",
      worst(
        (name) => oriel[name] / sqlJs[name],
        QUERIES.filter(({ native }) => native),
      ),
      0.5,
    ],
    ["First rows ÷ DuckDB, worst query", worst((name) => oriel[name] / duckdb[name]), 1],
    ["First frame ÷ its query, worst", worst((name) => oriel[`frame of ${name}`] / oriel[name]), 1],
    [`Moving the selection (${milliseconds(oriel.select)}) ÷ at 1,000 rows`, oriel.select / tiny.oriel.select, 1.5],
    [`Scrolling (${milliseconds(oriel.scroll)}) ÷ at 1,000 rows`, oriel.scroll / tiny.oriel.scroll, 1.5],
    ["Longest task while doing so; 0 is none over 50 ms", oriel.longestTask, 50, milliseconds],
    [
      "Time ÷ at 100,000 rows, worst of load and queries",
      Math.max(
        oriel.load / small.oriel.load,
        worst((name) => oriel[name] / small.oriel[name]),
      ),
      13,
    ],
    ["Memory ÷ at 100,000 rows", oriel.finalMemory / small.oriel.finalMemory, 11],
    ["Peak memory ÷ DuckDB, to the running total", oriel.memory / duckdb.memory, 1],
    ["Peak memory ÷ DuckDB, whole round", oriel.finalMemory / duckdb.finalMemory, 1],
    ["Download before the first frame, gzipped", oriel.download, 650, (number) => `${figure(number)} kB`],
  ];
  return table(
    ["At 1,000,000 rows", "Measured", "Target", "Met"],
    lines.map(([label, value, most, show = ratio]) => [label, show(value), show(most), value <= most ? "yes" : "no"]),
  );
}

/** The medians as Markdown, ready for docs/performance.md. */
export function report(medians) {
  return [targets(medians), comparison(1_000_000, medians.large), comparison(100_000, medians.small)].join("\n\n");
}
