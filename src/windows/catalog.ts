/** Functions of a family pick their rows in the same way. */
export type Family = "aggregate" | "percentile" | "value" | "offset" | "rank" | "distribution" | "ntile";

export interface WindowFunction {
  readonly name: string;
  readonly aliases?: readonly string[];
  readonly signature: string;
  readonly family: Family;
  readonly obeysFrame: boolean;
  /** An aggregate that takes in NULLs, where the others skip them. */
  readonly keepsNulls?: boolean;
  /** Reads its rows in order, so that the order of tied rows can change its value. */
  readonly positional?: boolean;
}

const aggregate = { family: "aggregate", obeysFrame: true } as const;
const percentile = { family: "percentile", obeysFrame: true } as const;
const value = { family: "value", obeysFrame: true, positional: true } as const;
const offset = { family: "offset", obeysFrame: false, positional: true } as const;
const rank = { family: "rank", obeysFrame: false } as const;
const distribution = { family: "distribution", obeysFrame: false } as const;
const collection = { ...aggregate, positional: true, keepsNulls: true } as const;

export const CATALOG: readonly WindowFunction[] = [
  { ...aggregate, name: "sum", signature: "sum(value)" },
  { ...aggregate, name: "total", signature: "total(value)" },
  { ...aggregate, name: "avg", signature: "avg(value)" },
  { ...aggregate, name: "count", signature: "count(value)" },
  { ...aggregate, name: "min", signature: "min(value)" },
  { ...aggregate, name: "max", signature: "max(value)" },
  { ...aggregate, name: "stddev_samp", aliases: ["stddev", "stdev"], signature: "stddev_samp(value)" },
  { ...aggregate, name: "stddev_pop", aliases: ["stdevp"], signature: "stddev_pop(value)" },
  { ...aggregate, name: "var_samp", aliases: ["variance", "var"], signature: "var_samp(value)" },
  { ...aggregate, name: "var_pop", aliases: ["varp"], signature: "var_pop(value)" },
  {
    ...aggregate,
    name: "group_concat",
    aliases: ["string_agg"],
    signature: "group_concat(value, separator)",
    positional: true,
  },
  { ...collection, name: "json_group_array", aliases: ["jsonb_group_array"], signature: "json_group_array(value)" },
  {
    ...collection,
    name: "json_group_object",
    aliases: ["jsonb_group_object"],
    signature: "json_group_object(name, value)",
    // SQLite leaves out a pair whose name is NULL.
    keepsNulls: false,
  },
  { ...percentile, name: "median", signature: "median(value)" },
  { ...percentile, name: "percentile_cont", signature: "percentile_cont(fraction) WITHIN GROUP (ORDER BY value)" },
  { ...percentile, name: "percentile_disc", signature: "percentile_disc(fraction) WITHIN GROUP (ORDER BY value)" },
  { ...value, name: "first_value", signature: "first_value(value)" },
  { ...value, name: "last_value", signature: "last_value(value)" },
  { ...value, name: "nth_value", signature: "nth_value(value, n)" },
  { ...offset, name: "lag", signature: "lag(value, offset, default)" },
  { ...offset, name: "lead", signature: "lead(value, offset, default)" },
  { ...rank, name: "row_number", signature: "row_number()", positional: true },
  { ...rank, name: "rank", signature: "rank()" },
  { ...rank, name: "dense_rank", signature: "dense_rank()" },
  { ...distribution, name: "percent_rank", signature: "percent_rank()" },
  { ...distribution, name: "cume_dist", signature: "cume_dist()" },
  { family: "ntile", obeysFrame: false, positional: true, name: "ntile", signature: "ntile(buckets)" },
];

const byName = new Map(CATALOG.flatMap((entry) => [entry.name, ...(entry.aliases ?? [])].map((name) => [name, entry])));

export function windowFunction(name: string): WindowFunction | undefined {
  return byName.get(name.toLowerCase());
}
