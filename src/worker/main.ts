import { expose } from "comlink";
import { Engine } from "../engine/engine";
import { loadSqlite } from "../engine/sqlite/module";
import { WorkerContext } from "./context";
import * as run from "./run-service";
import * as tables from "./tables-service";

type Methods = Record<string, (context: WorkerContext, ...args: unknown[]) => unknown>;

// A file NAME-service.ts in this folder is the service NAME. All but the two that every run needs load on first use.
const services: Record<string, () => Promise<unknown>> = {
  ...import.meta.glob(["./*-service.ts", "!./run-service.ts", "!./tables-service.ts"]),
  "./run-service.ts": async () => run,
  "./tables-service.ts": async () => tables,
};

let context: WorkerContext;
let queue: Promise<unknown> = Promise.resolve();

const api = {
  /** The worker holds the lock `life` until it ends, which is the only sign that a browser gives of that. */
  async open(wasm: WebAssembly.Module, life: string): Promise<boolean> {
    const sqlite = await loadSqlite(wasm);
    context = new WorkerContext(sqlite, new Engine(sqlite));
    return new Promise((resolve) => {
      const hold = (): Promise<never> => new Promise(() => resolve(true));
      if (navigator.locks) navigator.locks.request(life, hold).catch(() => resolve(false));
      else resolve(false);
    });
  },

  /** Calls run one at a time, in order, even those that await. */
  call(service: string, method: string, ...args: unknown[]): Promise<unknown> {
    const answer = queue.then(async () => {
      const methods = (await services[`./${service}-service.ts`]()) as Methods;
      return methods[method](context, ...args);
    });
    queue = answer.catch(() => {});
    return answer;
  },
};

export type WorkerApi = typeof api;

expose(api);
