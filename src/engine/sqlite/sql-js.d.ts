declare module "sql.js/dist/sql-wasm-browser.js" {
  export default function initSqlJs(options: {
    useOldExtensionFunctions: boolean;
    instantiateWasm(imports: WebAssembly.Imports, done: (instance: WebAssembly.Instance) => void): void;
  }): Promise<unknown>;
}
