import { create } from "zustand";
import type { Bench } from "../../workspace/bench";
import { shownResult } from "../../workspace/bench-state";

/** Time for the first frame to be drawn, once the result is up. */
const PICTURE_MS = 400;
const LONGEST_WAIT_MS = 8000;

/** Whether the page has shown its first result and frame. Downloads that can wait, wait for this. */
export const useSettled = create<boolean>(() => false);

export function settleAfter(bench: Bench | undefined): void {
  const settleIn = (milliseconds: number): unknown => setTimeout(() => useSettled.setState(true), milliseconds);
  if (!bench || bench.get().status === "idle") {
    settleIn(0);
    return;
  }
  settleIn(LONGEST_WAIT_MS);
  const unsubscribe = bench.state.subscribe((state) => {
    if (state.status !== "idle") return;
    unsubscribe();
    settleIn(shownResult(state) ? PICTURE_MS : 0);
  });
}
