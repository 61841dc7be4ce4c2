import { create } from "zustand";
import type { Bench } from "../../workspace/bench";
import { type BenchState, shownResult } from "../../workspace/bench-state";
import { useImports } from "../../workspace/import-state";
import { useWorkspace } from "../../workspace/workspace";

/** How long the page must be left in peace; and the wait for a frame that may never come. */
const DELAY_MS = { calm: 600, longest: 8000 };

/** Whether the page has shown its first result and frame, and then had a calm moment. Large downloads wait for this. */
export const useSettled = create<boolean>(() => false);

function isBusy(): boolean {
  const status = useWorkspace.getState().active?.get().status ?? "idle";
  return status !== "idle" || useImports.getState().imports.some(({ stage }) => stage.kind === "loading");
}

/** Starting Monaco and storing the site would take a core from a file or a query that the user is waiting for. */
function settleIn(milliseconds: number): void {
  const wasBusy = isBusy();
  setTimeout(() => (wasBusy || isBusy() ? settleIn(DELAY_MS.calm) : useSettled.setState(true)), milliseconds);
}

function isAllShown(state: BenchState): boolean {
  return state.highlight !== undefined || (state.status === "idle" && !shownResult(state)?.rowCount);
}

export function settleAfter(bench: Bench | undefined): void {
  if (useSettled.getState()) return;
  const isShown = !bench || isAllShown(bench.get());
  settleIn(isShown ? DELAY_MS.calm : DELAY_MS.longest);
  if (isShown) return;
  const unsubscribe = bench.state.subscribe((state) => {
    if (!isAllShown(state)) return;
    unsubscribe();
    settleIn(DELAY_MS.calm);
  });
}
