import { create } from "zustand";
import type { Bench } from "../../workspace/bench";
import { type BenchState, shownResult } from "../../workspace/bench-state";

/** The pause after the first frame is known, in which it is drawn; and the wait for a frame that may never come. */
const DELAY_MS = { drawing: 250, longest: 8000 };

/** Whether the page has shown its first result and frame. Downloads that can wait, wait for this. */
export const useSettled = create<boolean>(() => false);

function settleIn(milliseconds: number): void {
  setTimeout(() => useSettled.setState(true), milliseconds);
}

function isAllShown(state: BenchState): boolean {
  return state.highlight !== undefined || (state.status === "idle" && !shownResult(state)?.rowCount);
}

export function settleAfter(bench: Bench | undefined): void {
  if (useSettled.getState()) return;
  const isShown = !bench || isAllShown(bench.get());
  settleIn(isShown ? DELAY_MS.drawing : DELAY_MS.longest);
  if (isShown) return;
  const unsubscribe = bench.state.subscribe((state) => {
    if (!isAllShown(state)) return;
    unsubscribe();
    settleIn(DELAY_MS.drawing);
  });
}
