import { dataWarnings } from "../advice/data-warnings";
import { planWarnings } from "../advice/plan-warnings";
import type { Warning } from "../advice/warning";
import type { Catalog } from "../sql/dialect";
import { ScriptError } from "../sql/script-error";
import { print } from "../sql/syntax/print";
import type { Expr, Query } from "../sql/syntax/tree";
import { type Shape, Untraceable } from "../sql/trace/plan";
import type { Recorder } from "../sql/trace/recorder";
import { traceStatement } from "../sql/trace/trace-query";
import { numberOf } from "../windows/numbers";
import { Cursor } from "./cursor";
import { Recording } from "./recording";
import { Result, type ResultHeading } from "./result";
import { type Connection, SqliteError } from "./sqlite/connection";
import type { Translation } from "./translation";

/** Enough for a screen. The rest is computed on demand. */
export const FIRST_ROWS = 200;

export interface QueryContext {
  readonly connection: Connection;
  readonly catalog: Catalog;
  readonly script: string;
  /** Directs the recording functions to a statement's tapes. */
  readonly listen: (recorder: Recorder) => void;
}

export interface OpenedQuery {
  readonly result: Result;
  /** What the data has shown so far. */
  readonly warnings: () => Warning[];
}

/**
 * Starts a query with its windows traced. `columns` are the plain query's, which SQLite has accepted. If the traced
 * query cannot stand in for that one, the reason is returned, and the caller runs the plain one.
 */
export function openTraced(
  query: Query,
  plain: Translation,
  columns: Shape["columns"],
  heading: ResultHeading,
  context: QueryContext,
): OpenedQuery | string | undefined {
  const { connection, catalog, script, listen } = context;
  try {
    const traced = traceStatement(query, script, catalog);
    if (!traced) return undefined;
    const statement = connection.prepare(print([traced.query]).text);
    const cursor = new Cursor(statement, { resume: () => listen(traced.recorder), explain: plain.explain });
    const { links, columns: planned } = traced.plan;
    if (planned.length === columns.length && statement.columns.length === columns.length + links.length)
      cursor.advance(FIRST_ROWS);
    else cursor.close();
    if (cursor.state === "failed" || cursor.state === "interrupted") {
      return "Tracing reads every input row in full, and that failed here, so the query ran as written.";
    }
    const plan = { ...traced.plan, columns: planned.map((column, at) => ({ ...column, name: columns[at].name })) };
    const evaluate = (offset: Expr): number | bigint =>
      numberOf(connection.query(print(["SELECT ", offset]).text)[0][0] ?? 0);
    const recording = new Recording(plan, cursor, evaluate);
    return { result: new Result(heading, cursor, plan, recording), warnings: () => warningsFrom(recording, script) };
  } catch (error) {
    if (error instanceof Untraceable) return error.message;
    if (error instanceof SqliteError || error instanceof ScriptError)
      return `Oriel could not take this query apart. ${error.message}`;
    throw error;
  }
}

function warningsFrom(recording: Recording, script: string): Warning[] {
  const { plan } = recording;
  const traces = plan.selects.flatMap((select) => select.calls.map((call) => recording.trace(select, call)));
  return [
    ...traces.flatMap((trace) => ("unavailable" in trace ? [] : dataWarnings(trace, script))),
    ...planWarnings(plan, script),
  ];
}
