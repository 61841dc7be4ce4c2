import { FUNCTIONS } from "../../sql/assist/functions";
import type { DialectName } from "../../sql/dialect";
import { CATALOG, type CatalogEntry, type Family, windowFunction } from "../../windows/catalog";
import { CLAUSE_HELP, type ClauseHelp } from "../../windows/help/clauses";
import { FRAME_HELP } from "../../windows/help/frames";
import { HELP } from "../../windows/help/functions";
import type { HelpExample } from "../../windows/help/topic";

/** A page of the reference. */
export interface Topic extends ClauseHelp {
  /** In its link. */
  readonly name: string;
  readonly section: string;
  readonly entry?: CatalogEntry;
}

const SECTIONS: Readonly<Record<Family, string>> = {
  rank: "Ranking",
  ntile: "Ranking",
  offset: "Other rows",
  value: "Other rows",
  aggregate: "Aggregates",
  distribution: "Distribution",
  percentile: "Distribution",
};

function clauseTopics(section: string, help: Readonly<Record<string, ClauseHelp>>): Topic[] {
  return Object.entries(help).map(([name, own]) => ({ ...own, name, section }));
}

function functionTopic(entry: CatalogEntry): Topic {
  const { name, signature, family } = entry;
  return { ...HELP[name], name, title: name, syntax: `${signature} OVER (…)`, section: SECTIONS[family], entry };
}

export const TOPICS: readonly Topic[] = [
  ...clauseTopics("The window", CLAUSE_HELP),
  ...clauseTopics("The frame", FRAME_HELP),
  ...Object.keys(SECTIONS).flatMap((family) => CATALOG.filter((entry) => entry.family === family).map(functionTopic)),
];

/** By its name or, for a function, by any dialect's name for it. */
export function findTopic(name: string): Topic | undefined {
  const wanted = windowFunction(name)?.name ?? name.toLowerCase();
  return TOPICS.find((topic) => topic.name === wanted);
}

/** The topics that have every word of the query, those that have them in their name first. */
export function searchTopics(query: string): Topic[] {
  const plain = (text: string): string => text.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, " ");
  const words = plain(query).trim().split(" ");
  const scored = TOPICS.map((topic) => {
    const names = [topic.title, ...(topic.entry?.aliases ?? [])];
    const rules = Object.values(topic.rules).map((rule) => (typeof rule === "string" ? rule : rule.instead));
    const layers = [names, [topic.syntax, topic.summary], [topic.details], [...topic.pitfalls, ...rules]];
    const depths = words.map((word) => layers.findIndex((texts) => ` ${plain(texts.join(" "))}`.includes(` ${word}`)));
    const exact = names.some((name) => plain(name) === words.join(" "));
    return { topic, found: !depths.includes(-1), depth: exact ? -1 : depths.reduce((sum, depth) => sum + depth) };
  });
  return scored
    .filter(({ found }) => found)
    .sort((a, b) => a.depth - b.depth)
    .map(({ topic }) => topic);
}

const SHOWN: Readonly<Record<HelpExample["table"], { columns: readonly string[]; order: string }>> = {
  cafe_sales: { columns: ["shop", "day", "cups"], order: "shop, day" },
  quiz_scores: { columns: ["league", "team", "points"], order: "league, points DESC, team" },
  river_levels: { columns: ["gauge", "day", "level_cm"], order: "gauge, day" },
  bike_rentals: { columns: ["year", "month", "rides"], order: "year, month" },
};

/** A call with the dialect's name for its function, and its frame on a line of its own. */
function callIn(call: string, dialect: DialectName, margin: string): string {
  return call
    .replace(/^\w+/, (name) => FUNCTIONS[dialect].find(({ entry }) => entry?.name === name)?.name ?? name)
    .replace(/ (?=(ROWS|RANGE|GROUPS) )/, `\n${margin}  `);
}

/** A topic's example as a script, with the cell to select. */
export function exampleIn(
  { table, calls, clause, row }: HelpExample,
  dialect: DialectName,
): { script: string; cell: { row: number; column: number } } {
  const { columns, order } = SHOWN[table];
  const margin = dialect === "usql" ? "  " : "";
  const items = Object.entries(calls).map(([alias, call]) => `  ${callIn(call, dialect, `${margin}  `)} AS ${alias}`);
  const list = [`SELECT ${columns.join(", ")}`, ...items].join(`,\n${margin}`);
  const query = [list, `FROM ${table}`, ...(clause ? [clause] : [])].join(`\n${margin}`);
  const script =
    dialect === "usql"
      ? `@result =\n  ${query};\nOUTPUT @result TO "result.csv" ORDER BY ${order} USING Outputters.Csv();`
      : `${query}\nORDER BY ${order};`;
  return { script, cell: { row, column: columns.length } };
}
