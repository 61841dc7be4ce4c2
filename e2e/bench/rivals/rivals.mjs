// Each rival starts, loads the chosen file as `trade`, runs a query to its first rows, and gives a query's one value.
const chosenFile = () => document.querySelector("input").files[0];

async function duckdb() {
  const { AsyncDuckDB, DuckDBDataProtocol, VoidLogger } = await import("@duckdb/duckdb-wasm");
  const { default: wasm } = await import("@duckdb/duckdb-wasm/dist/duckdb-eh.wasm?url");
  const { default: worker } = await import("@duckdb/duckdb-wasm/dist/duckdb-browser-eh.worker.js?url");
  const database = new AsyncDuckDB(new VoidLogger(), new Worker(worker));
  await database.instantiate(new URL(wasm, location.href).href);
  const connection = await database.connect();
  return {
    async load() {
      await database.registerFileHandle("trade.csv", chosenFile(), DuckDBDataProtocol.BROWSER_FILEREADER, true);
      await connection.query("CREATE TABLE trade AS FROM read_csv('trade.csv')");
    },
    async firstRows(sql) {
      await (await connection.send(sql, true)).next();
    },
    value: async (sql) => (await connection.query(sql)).getChildAt(0).get(0),
  };
}

async function sqlJs() {
  const { default: initSqlJs } = await import("sql.js");
  const { default: wasm } = await import("sql.js/dist/sql-wasm-browser.wasm?url");
  const database = new (await initSqlJs({ locateFile: () => wasm })).Database();
  return {
    async load() {
      database.run(
        "CREATE TABLE trade (id INTEGER, store TEXT, region TEXT, day TEXT, amount REAL, quantity INTEGER); BEGIN",
      );
      const insert = database.prepare("INSERT INTO trade VALUES (?, ?, ?, ?, ?, ?)");
      for (const line of (await chosenFile().text()).trim().split("\n").slice(1)) {
        insert.run(line.split(",").map((cell) => cell || null));
      }
      database.run("COMMIT");
    },
    firstRows(sql) {
      database.exec(sql);
    },
    value: (sql) => database.exec(sql)[0].values[0][0],
  };
}

globalThis.rivals = { duckdb, sqlJs };
