import type { Dialect, DialectName } from "./dialect";
import { sqlite } from "./sqlite/dialect";

const others = import.meta.glob<Record<string, Dialect>>(["./tsql/dialect.ts", "./usql/dialect.ts"]);

/** T-SQL and U-SQL are fetched when first used, so that SQLite's users do not pay for them. */
export async function loadDialect(name: DialectName): Promise<Dialect> {
  return name === "sqlite" ? sqlite : (await others[`./${name}/dialect.ts`]())[name];
}
