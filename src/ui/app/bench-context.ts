import { createContext, use } from "react";
import { useStore } from "zustand";
import type { TableInfo } from "../../worker/tables-service";
import type { Bench } from "../../workspace/bench";
import type { BenchState } from "../../workspace/bench-state";

export const BenchContext = createContext<Bench | undefined>(undefined);

/** The bench that this component is part of: a playground tab, a lesson's example, or an embed. */
export function useBench(): Bench {
  const bench = use(BenchContext);
  if (!bench) throw new Error("This component belongs inside a BenchContext.");
  return bench;
}

export function useBenchState<T>(select: (state: BenchState) => T): T {
  return useStore(useBench().state, select);
}

/** The tables of the bench's database. Undefined while it starts. */
export function useTables(): readonly TableInfo[] | undefined {
  return useStore(useBench().database.state, (state) => state.tables);
}
