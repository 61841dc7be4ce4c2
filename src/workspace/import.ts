import { proxy } from "comlink";
import type { Clash } from "../engine/table-operations";
import type { ImportOptions } from "../files/import-options";
import { MAX_BYTES } from "../files/limits";
import { freeName, tableNameFor } from "../files/names";
import { sameName } from "../sql/syntax/names";
import type { Database } from "../worker/database";
import type { ImportRequest, Outcome } from "../worker/import-service";
import { isAborted } from "../worker/thread";
import {
  dismissImport,
  disownTable,
  findImport,
  type Imported,
  importService,
  updateImport,
  useImports,
} from "./import-state";
import { rememberTables } from "./import-tables";
import { openScript, openStarter, refreshTabs, resumeWaitingScript } from "./import-tabs";
import { messageOf } from "./toasts";
import { keepFile, useWorkspace } from "./workspace";

let lastId = 0;

function isLoading(id: number): boolean {
  return findImport(id)?.stage.kind === "loading";
}

/** Takes its turn at once, so that a query that is run just after a drop finds the table. */
async function attempt(database: Database, id: number, request: ImportRequest, clash?: Clash): Promise<Outcome> {
  const service = importService(database);
  const watch = proxy((fraction: number) => {
    if (isLoading(id)) updateImport(id, { stage: { kind: "loading", fraction } });
    return isLoading(id);
  });
  let unchanged: Outcome | undefined;
  const action = async (): Promise<Outcome> => {
    const outcome = isLoading(id) ? await service.load(request, clash, watch) : undefined;
    if (outcome?.kind === "stored") return outcome;
    // Failing the change spares a snapshot of tables that are as they were.
    unchanged = outcome;
    throw new DOMException("Nothing changed.", "AbortError");
  };
  return database
    .change(action, () => service.load(request, clash))
    .catch((error) => unchanged ?? Promise.reject(error));
}

/** Loads a file. If its name is taken and `clash` does not say what to do, the user is asked. */
async function settle(
  id: number,
  request: ImportRequest,
  clash?: Clash,
): Promise<Exclude<Outcome, { kind: "taken" | "stored" }> | Imported> {
  const { database } = useWorkspace.getState();
  let outcome = await attempt(database, id, request, clash);
  let undo: Imported["undo"];
  while (outcome.kind === "taken") {
    const { taken } = outcome;
    clash = await new Promise<Clash | undefined>((answer) =>
      updateImport(id, { stage: { kind: "asking", taken, answer } }),
    );
    updateImport(id, { stage: { kind: clash ? "loading" : "dismissed" } });
    if (clash === "replace" || clash === "append") undo = await rememberTables(database, taken, "replace");
    outcome = await attempt(database, id, request, clash);
  }
  if (!findImport(id)) throw new DOMException("Another workspace is open.", "AbortError");
  if (outcome.kind !== "stored") return outcome;
  for (const name of outcome.names) disownTable(name);
  return { ...outcome, request: { ...request, name: outcome.names[0] }, clash, undo };
}

/** Shows how an import ends. `work` gives nothing for a file that needs no summary. */
async function report(id: number, work: () => Promise<Imported | undefined>): Promise<void> {
  try {
    const imported = await work();
    updateImport(id, { stage: { kind: imported ? "loaded" : "dismissed" }, imported });
  } catch (error) {
    updateImport(id, {
      stage: isAborted(error) ? { kind: "dismissed" } : { kind: "failed", message: messageOf(error) },
    });
  }
}

function begin(file: File, { name, keep }: { name?: string; keep: boolean }): Promise<void> {
  const id = ++lastId;
  const { active } = useWorkspace.getState();
  const scriptBefore = active?.get().script;
  useImports.setState(({ imports }) => ({ imports: [...imports, { id, file, stage: { kind: "loading" } }] }));
  return report(id, async () => {
    const outcome = await settle(id, { file, options: {}, name: name ?? tableNameFor(file.name) });
    if (outcome.kind === "script") {
      openScript(file.name, outcome.text, outcome.isUsql);
      return undefined;
    }
    if (keep && file.size <= MAX_BYTES && (outcome.kind === "refused" || outcome.reading)) keepFile(file.name, file);
    if (outcome.kind === "refused") {
      if (resumeWaitingScript(file)) return undefined;
      throw new Error(outcome.message);
    }
    const [table] = outcome.names;
    if (name !== undefined || resumeWaitingScript(file, table) || !outcome.starter) return outcome;
    if (outcome.undo && active?.get().title === table) return { ...outcome, starterTab: refreshTabs() };
    const undisturbed = active?.get().script === scriptBefore && active?.get().dialect !== "usql";
    return { ...outcome, starterTab: openStarter(table, outcome.starter, undisturbed) };
  });
}

function clearSummaries(): void {
  for (const { id, stage } of useImports.getState().imports) {
    if (stage.kind === "loaded" || stage.kind === "failed") dismissImport(id);
  }
}

/** With a `name`, the table is for a script that is already open, and gets no tab of its own. */
export async function importFiles(files: readonly File[], { name }: { name?: string } = {}): Promise<void> {
  clearSummaries();
  await Promise.all(files.map((file) => begin(file, { name, keep: true })));
}

export function importText(text: string): Promise<void> {
  const tables = useWorkspace.getState().database.state.getState().tables ?? [];
  clearSummaries();
  return begin(
    new File(
      [text],
      freeName(
        "pasted",
        tables.map(({ name }) => name),
      ),
    ),
    { keep: false },
  );
}

/** Reads a file again in another way, in place of what it gave before. */
export function reimport(id: number, request: ImportRequest): Promise<void> {
  const { database } = useWorkspace.getState();
  const earlier = findImport(id)?.imported;
  const sameTable = sameName(earlier?.names[0], request.name);
  const appended = earlier?.clash === "append";
  updateImport(id, { stage: { kind: "loading" } });
  return report(id, async () => {
    if (sameTable && appended) await earlier.undo?.();
    const outcome = await settle(id, request, sameTable ? (appended ? "append" : "replace") : undefined);
    if (outcome.kind !== "stored") throw new Error(outcome.kind === "refused" ? outcome.message : "It is a script.");
    if (earlier && !sameTable)
      await (earlier.undo?.() ?? database.change(() => importService(database).drop(earlier.names[0])));
    const [table] = outcome.names;
    const starterTab = earlier
      ? refreshTabs(earlier.starterTab, table, outcome.starter)
      : openStarter(table, outcome.starter ?? "", true);
    return { ...outcome, starterTab, ...(sameTable && { clash: earlier?.clash, undo: earlier?.undo }) };
  });
}

export function withOptions(options: ImportOptions, change: ImportOptions): ImportOptions {
  return { ...options, ...change, columns: { ...options.columns, ...change.columns } };
}

export function undoImport(id: number): Promise<void> {
  return report(id, async () => {
    await findImport(id)?.imported?.undo?.();
    refreshTabs();
    return undefined;
  });
}
