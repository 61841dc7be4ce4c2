import type { Connection } from "../../engine/sqlite/connection";

export interface PlanStep {
  readonly id: number;
  readonly depth: number;
  readonly detail: string;
}

export interface Timing {
  /** Of the fastest sample: whatever else the device is doing can only slow one down. */
  readonly milliseconds: number;
  readonly runs: number;
}

const MOST_SAMPLES = 15;
const BUDGET_MS = 150;
/** Browsers blur their clock to as much as a millisecond, so a quick query is repeated until it shows. */
const SHORTEST_SAMPLE_MS = 4;

export function planOf(connection: Connection, sql: string): PlanStep[] {
  const depths = new Map<number, number>();
  return connection.query(`EXPLAIN QUERY PLAN ${sql}`).map(([id, parent, , detail]) => {
    const depth = (depths.get(Number(parent)) ?? -1) + 1;
    depths.set(Number(id), depth);
    return { id: Number(id), depth, detail: String(detail) };
  });
}

/** How long SQLite takes to step through all rows of a query, with no tracing and no copying of values. */
export function timeOf(connection: Connection, sql: string): Timing {
  const statement = connection.prepare(sql);
  const samples: number[] = [];
  const began = performance.now();
  let runs = 0;
  try {
    while (samples.length < MOST_SAMPLES && performance.now() - began < BUDGET_MS) {
      const [start, runsBefore] = [performance.now(), runs];
      do {
        while (statement.step());
        statement.reset();
        runs++;
      } while (performance.now() - start < SHORTEST_SAMPLE_MS);
      samples.push((performance.now() - start) / (runs - runsBefore));
    }
  } finally {
    statement.finalize();
  }
  return { milliseconds: Math.min(...samples), runs };
}
