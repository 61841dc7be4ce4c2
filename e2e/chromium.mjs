import { existsSync } from "node:fs";
import path from "node:path";

/** The Chromium that CHROMIUM names or PATH holds. Without one, Playwright uses its own download. */
export function findChromium() {
  const folders = (process.env.PATH ?? "").split(path.delimiter);
  return process.env.CHROMIUM ?? folders.map((folder) => path.join(folder, "chromium")).find(existsSync);
}

export const launchOptions = {
  executablePath: findChromium(),
  args: [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
  ],
};
