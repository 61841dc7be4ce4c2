import type { Connection } from "../engine/sqlite/connection";
import { columnList, declaredColumns, dropTable } from "../engine/table-operations";
import { quoteName } from "../sql/syntax/names";
import { cellText, type Value } from "../windows/value";

/** A table or a view, whole. */
export interface TableCopy {
  readonly name: string;
  /** Its CREATE statement, and then those of its indexes and triggers. */
  readonly sql: readonly string[];
  /** The columns that hold values, which a generated column does not. None for a view. */
  readonly columns: readonly string[];
  readonly rows: readonly (readonly Value[])[];
}

function definitions(connection: Connection, name: string): { isView: boolean; sql: string[] } {
  const entries = connection.query(
    `SELECT type, sql FROM (SELECT * FROM temp.sqlite_schema UNION ALL SELECT * FROM main.sqlite_schema)
     WHERE tbl_name = ? COLLATE NOCASE AND sql IS NOT NULL ORDER BY type IN ('index', 'trigger')`,
    [name],
  );
  return { isView: entries[0]?.[0] === "view", sql: entries.map(([, sql]) => String(sql)) };
}

export function* rowsOf(connection: Connection, name: string): Generator<Value[]> {
  if (definitions(connection, name).isView) return;
  const columns = columnList(declaredColumns(connection, name, false));
  const statement = connection.prepare(`SELECT ${columns} FROM ${quoteName(name)} NOT INDEXED`);
  try {
    while (statement.step()) yield statement.row();
  } finally {
    statement.finalize();
  }
}

/** All but the rows. */
export function outlineOf(connection: Connection, name: string): Omit<TableCopy, "rows"> {
  const { isView, sql } = definitions(connection, name);
  return { name, sql, columns: isView ? [] : declaredColumns(connection, name, false).map((column) => column.name) };
}

export function writeTable(connection: Connection, { name, sql, columns, rows }: TableCopy): void {
  const [create, ...later] = sql;
  dropTable(connection, name);
  connection.query(create);
  if (rows.length > 0) {
    const target = `${quoteName(name)} (${columns.map(quoteName)})`;
    connection.runForEach(`INSERT INTO ${target} VALUES (${columns.map(() => "?")})`, rows);
  }
  for (const statement of later) connection.query(statement);
}

function sameValue(a: Value, b: Value): boolean {
  return a instanceof Uint8Array && b instanceof Uint8Array ? cellText(a) === cellText(b) : a === b;
}

/** Whether both databases have this table, with one definition and the same rows in the same order. */
export function sameTable(a: Connection, b: Connection, name: string): boolean {
  const [[first], [second]] = [a, b].map((connection) => definitions(connection, name).sql);
  if (first === undefined || first !== second) return false;
  const others = rowsOf(b, name);
  try {
    for (const row of rowsOf(a, name)) {
      const other = others.next();
      if (other.done || !row.every((value, at) => sameValue(value, other.value[at]))) return false;
    }
    return others.next().done === true;
  } finally {
    others.return(undefined);
  }
}
