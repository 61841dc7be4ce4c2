import type { DialectName } from "../dialect";

type ByDialect = Readonly<Record<DialectName, readonly string[]>>;

function phrases(shared: string, own: Partial<Record<DialectName, string>> = {}): ByDialect {
  const list = (dialect: DialectName): string[] => `${shared},${own[dialect] ?? ""}`.split(/,\s*/).filter(Boolean);
  return { sqlite: list("sqlite"), tsql: list("tsql"), usql: list("usql") };
}

const WRITES = "WITH, INSERT INTO, UPDATE, DELETE FROM, CREATE TABLE, CREATE VIEW, DROP TABLE, ALTER TABLE";

export const STATEMENT_WORDS = phrases("SELECT", {
  sqlite: `${WRITES}, VALUES, CREATE INDEX, EXPLAIN QUERY PLAN, BEGIN, COMMIT, ROLLBACK, PRAGMA`,
  tsql: `${WRITES}, DECLARE, SET, IF, WHILE, BEGIN, PRINT, GO`,
  usql: "EXTRACT, OUTPUT, DECLARE, IF, REFERENCE ASSEMBLY, USING",
});

export const OPERAND_WORDS = phrases("CASE, NOT, DISTINCT", {
  sqlite: "NULL, CAST, EXISTS, TRUE, FALSE, CURRENT_DATE, CURRENT_TIMESTAMP",
  tsql: "NULL, TOP, EXISTS, CURRENT_TIMESTAMP",
  usql: "null, true, false, new",
});

export const OPERATOR_WORDS = phrases(
  "AS, AND, OR, IN, NOT, LIKE, BETWEEN, IS NULL, IS NOT NULL, WHEN, THEN, ELSE, END",
  {
    sqlite: "GLOB, COLLATE",
  },
);

const JOINS = "JOIN, LEFT JOIN, INNER JOIN, FULL JOIN, RIGHT JOIN, CROSS JOIN, ON";

/** A query's clauses in order, by first word, with what may follow an operand in each before the next begins. */
export const CLAUSES: readonly { key: string; opens: ByDialect; continues?: ByDialect }[] = [
  { key: "SELECT", opens: phrases("") },
  {
    key: "FROM",
    opens: phrases("FROM"),
    continues: phrases(JOINS, {
      sqlite: "USING",
      tsql: "CROSS APPLY, OUTER APPLY, PIVOT",
      usql: "SEMIJOIN, ANTISEMIJOIN, CROSS APPLY EXPLODE, USING",
    }),
  },
  { key: "WHERE", opens: phrases("WHERE") },
  { key: "GROUP", opens: phrases("GROUP BY") },
  { key: "HAVING", opens: phrases("HAVING") },
  { key: "WINDOW", opens: phrases("", { sqlite: "WINDOW", tsql: "WINDOW" }) },
  { key: "QUALIFY", opens: phrases("", { sqlite: "QUALIFY" }) },
  { key: "UNION", opens: phrases("UNION ALL, UNION, INTERSECT, EXCEPT") },
  {
    key: "ORDER",
    opens: phrases("ORDER BY"),
    continues: phrases("DESC, ASC", {
      sqlite: "NULLS FIRST, NULLS LAST",
      tsql: "OFFSET, FETCH NEXT",
      usql: "OFFSET, FETCH FIRST, USING",
    }),
  },
  { key: "LIMIT", opens: phrases("", { sqlite: "LIMIT" }), continues: phrases("OFFSET") },
];

/** What follows an operand outside any SELECT. */
export const OTHER_WORDS = phrases("FROM", {
  sqlite: "SET, VALUES, WHERE, RETURNING, PRIMARY KEY, INTEGER, REAL, TEXT",
  tsql: "SET, VALUES, WHERE, PRIMARY KEY, TABLE",
  usql: "TO, USING, ORDER BY, string, int, long, double, decimal, bool, DateTime, Guid",
});
