import { type Remote, wrap } from "comlink";
import wasmUrl from "sql.js/dist/sql-wasm-browser.wasm?url";
import type { WorkerApi } from "./main";
import workerUrl from "./main?worker&url";

let compiled: Promise<WebAssembly.Module> | undefined;

/** Compiled once, so that a new worker starts at once. Not streamed, since some hosts send the wrong media type. */
export function sqliteModule(): Promise<WebAssembly.Module> {
  compiled ??= fetch(wasmUrl)
    .then((response) => response.arrayBuffer())
    .then((bytes) => WebAssembly.compile(bytes));
  compiled.catch(() => {
    compiled = undefined;
  });
  return compiled;
}

// A worker made from a blob inherits the page's Content-Security-Policy. One made from a URL would have none.
const starter = new Blob([`import ${JSON.stringify(new URL(workerUrl, location.href))};`], { type: "text/javascript" });
const starterUrl = URL.createObjectURL(starter);

/** Whether a call failed only because it was stopped, or because its result had been replaced. Show nothing then. */
export function isAborted(error: unknown): boolean {
  return error instanceof Error && error.name === "AbortError";
}

/** One worker, from its start to its end. Calls that it can no longer answer are rejected. */
export class Thread {
  private readonly worker = new Worker(starterUrl, { type: "module" });
  private readonly remote: Remote<WorkerApi> = wrap(this.worker);
  private readonly waiting = new Set<(reason: Error) => void>();
  private readonly opened: Promise<void>;
  /** Why it ended. */
  reason: Error | undefined;

  constructor(private readonly onCrash: () => void) {
    this.worker.addEventListener("error", (event) => this.crash(event.message));
    this.opened = this.open().catch((error) => this.end(new Error(`SQLite could not be loaded: ${error.message}`)));
  }

  call(service: string, method: string, args: readonly unknown[]): Promise<unknown> {
    return new Promise((resolve, reject) => {
      if (this.reason) return reject(this.reason);
      this.waiting.add(reject);
      this.opened
        .then(() => this.remote.call(service, method, ...args))
        .then(resolve, (error) => (error?.name === "RuntimeError" ? this.crash(error.message) : reject(error)))
        .finally(() => this.waiting.delete(reject));
    });
  }

  end(reason: Error): void {
    this.reason ??= reason;
    this.worker.terminate();
    for (const reject of this.waiting) reject(this.reason);
  }

  crash(detail = ""): void {
    if (this.reason) return;
    const cause = /memory|allocation|OOM/i.test(detail) ? "ran out of memory" : "ended unexpectedly";
    this.end(new Error(`SQLite ${cause}. The tables are as they were before.`, { cause: detail }));
    this.onCrash();
  }

  private async open(): Promise<void> {
    const life = `oriel-worker-${Math.random()}`;
    if (await this.remote.open(await sqliteModule(), life)) navigator.locks.request(life, () => this.crash());
  }
}
