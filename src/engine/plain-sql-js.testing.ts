import initSqlJs from "sql.js";

const SQL = await initSqlJs({ useOldExtensionFunctions: false });

/** The last statement's columns and rows on sql.js as it comes, with none of Oriel in between. */
export function plainSqlJs(setup: string, sql: string) {
  const database = new SQL.Database();
  try {
    database.run(setup);
    const statement = database.prepare(sql);
    const rows = [];
    while (statement.step()) rows.push(statement.get(null, { useBigInt: true }));
    return { columns: statement.getColumnNames(), rows };
  } finally {
    database.close();
  }
}
