import { create } from "zustand";
import type { Json } from "./json";

export const THEMES = ["system", "light", "dark"] as const;

export interface Settings {
  readonly theme: (typeof THEMES)[number];
  /** The panes' shares of each group of panes, in percent. */
  readonly layout: Readonly<Record<string, Readonly<Record<string, number>>>>;
}

/** The user's own, whichever workspace is open. */
export const useSettings = create<Settings>(() => ({ theme: "system", layout: {} }));

/** The course's record of each exercise. Entries are saved one by one, so that two browser tabs can both add some. */
export const useProgress = create<Readonly<Record<string, Json>>>(() => ({}));
