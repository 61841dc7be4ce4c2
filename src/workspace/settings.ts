import { create } from "zustand";
import type { Json } from "./json";

export interface Settings {
  readonly theme: "system" | "light" | "dark";
  /** For each divider that the user has moved, the share of the pane before it, in percent. */
  readonly layout: Readonly<Record<string, number>>;
}

/** The user's own, whichever workspace is open. */
export const useSettings = create<Settings>(() => ({ theme: "system", layout: {} }));

/** The course's record of each exercise. Entries are saved one by one, so that two browser tabs can both add some. */
export const useProgress = create<Readonly<Record<string, Json>>>(() => ({}));
