import { readFileSync } from "node:fs";
import { loadSqlite } from "./module";

export const sqlite = await loadSqlite(
  await WebAssembly.compile(readFileSync("node_modules/sql.js/dist/sql-wasm-browser.wasm")),
);
