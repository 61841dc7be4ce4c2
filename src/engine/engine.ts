import type { Catalog, DialectName } from "../sql/dialect";
import { functionsCalledBy, loadDialect } from "../sql/load-dialect";
import { ScriptError } from "../sql/script-error";
import type { ScriptFiles } from "../sql/script-files";
import type { Span } from "../windows/span";
import { DatabaseCatalog } from "./catalog";
import { Database } from "./database";
import { Run } from "./run";
import { ScriptHost } from "./script-host";
import { Connection } from "./sqlite/connection";
import type { Sqlite } from "./sqlite/module";

export interface RunRequest {
  readonly script: string;
  readonly dialect: DialectName;
  /** Runs only this part. Spans still count from the start of the script. */
  readonly range?: Span;
  /** Runs the queries of a script that has run before, but none of its writes. */
  readonly replay?: boolean;
  readonly files?: ScriptFiles;
}

const NO_FILES: ScriptFiles = { list: async () => [], read: async () => undefined };

/** One database, and the way to run scripts on it. Runs must not overlap. */
export class Engine {
  readonly database: Database;

  /** `file` is a SQLite database to start from. */
  constructor(sqlite: Sqlite, file?: Uint8Array) {
    this.database = new Database(new Connection(sqlite, file));
  }

  /** For reading. */
  get connection(): Connection {
    return this.database.connection;
  }

  /** The schema as it is at this moment. */
  catalog(): Catalog {
    return new DatabaseCatalog(this.connection);
  }

  /** The connection, for changing tables outside a script. Unfinished results end where they are. */
  forWriting(): Connection {
    this.database.beforeWrite();
    return this.connection;
  }

  /** A fault in the script is the run's `error`. What this throws is a crash, after which the engine is unusable. */
  async run({ script, dialect, range, replay = false, files = NO_FILES }: RunRequest): Promise<Run> {
    const { database } = this;
    const language = await loadDialect(dialect);
    await this.defineStoredFunctions();
    const text = range
      ? script.slice(0, range.start).replace(/[^\r\n]/g, " ") + script.slice(range.start, range.end)
      : script;
    const end = { start: text.trimEnd().length, end: text.trimEnd().length };
    const run = new Run();
    const host = new ScriptHost(database, run, text, files, replay);
    database.dropScratchTables();
    try {
      const nul = text.indexOf("\0");
      if (nul >= 0)
        throw new ScriptError("The script has a NUL character here. Is it a binary file, or UTF-16?", {
          start: nul,
          end: nul + 1,
        });
      await language.run(text, host);
    } catch (error) {
      if (error instanceof ScriptError) run.fail(error);
      else if (isStackOverflow(error))
        run.fail(
          new ScriptError("This script is nested too deeply to run.", { start: range?.start ?? 0, end: end.end }),
        );
      else throw error;
    }
    if (database.inTransaction()) {
      run.results.at(-1)?.compute();
      this.forWriting().query("ROLLBACK");
      host.warn(
        "open-transaction",
        "The script left a transaction open, so it was rolled back. End it with COMMIT to keep its changes.",
        end,
      );
    }
    return run;
  }

  /** Makes the database's views and defaults usable. A run does this itself. */
  async defineStoredFunctions(): Promise<void> {
    const definitions = this.connection.query(
      "SELECT sql FROM main.sqlite_schema UNION ALL SELECT sql FROM temp.sqlite_schema",
    );
    for (const definition of await functionsCalledBy(definitions.join())) this.database.define(definition);
  }

  close(): void {
    this.forWriting().close();
  }
}

function isStackOverflow(error: unknown): boolean {
  return error instanceof Error && /call stack|too much recursion/i.test(error.message);
}
