import { closeSync, openSync, writeSync } from "node:fs";

const BY_DAY = "PARTITION BY store ORDER BY day, id";

/** `native` calls are those that plain sql.js has. */
export const QUERIES = [
  { name: "running total", native: true, call: `sum(amount) OVER (${BY_DAY})` },
  { name: "moving average", native: true, call: `avg(amount) OVER (${BY_DAY} ROWS 6 PRECEDING)` },
  { name: "rank", native: true, call: "rank() OVER (PARTITION BY store ORDER BY amount DESC)" },
  { name: "lag", native: true, call: `lag(amount) OVER (${BY_DAY})` },
  { name: "wide max", native: true, call: `max(amount) OVER (${BY_DAY} ROWS BETWEEN 500 PRECEDING AND 500 FOLLOWING)` },
  { name: "median", native: false, call: "median(amount) OVER (PARTITION BY store)" },
  { name: "fill forward", native: false, call: `last_value(quantity IGNORE NULLS) OVER (${BY_DAY})` },
].map((query) => {
  const column = `timed_${query.name.replace(" ", "_")}`;
  const sql = `SELECT id, store, day, amount, ${query.call} AS ${column} FROM trade`;
  // Weighting by id makes the checksum depend on which row has which value.
  const checksum = `SELECT sum(CAST(${column} AS DOUBLE) * (id % 97 + 1)) AS check_${column} FROM (${sql})`;
  return { ...query, column, sql, checksum };
});

/** The same file on every run: 500 stores, two years of days, and a tenth of the quantities missing. */
export function writeCsv(path, rowCount) {
  let seed = 1;
  const below = (limit) => {
    seed = (seed * 48271) % 2147483647;
    return seed % limit;
  };
  const days = Array.from({ length: 730 }, (_, day) => new Date(Date.UTC(2024, 0, 1 + day)).toISOString().slice(0, 10));
  const regions = ["North", "South", "East", "West", "Centre"];
  const file = openSync(path, "w");
  let lines = "id,store,region,day,amount,quantity\n";
  for (let id = 1; id <= rowCount; id++) {
    const store = below(500);
    const quantity = below(10) === 0 ? "" : 1 + below(20);
    lines += `${id},S${store},${regions[store % 5]},${days[below(730)]},${(below(50_000) / 100).toFixed(2)},${quantity}\n`;
    if (id % 10_000 > 0 && id < rowCount) continue;
    writeSync(file, lines);
    lines = "";
  }
  closeSync(file);
}
