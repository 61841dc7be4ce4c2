import { existsSync, readFileSync } from "node:fs";
import { chromium } from "@playwright/test";
import { launchOptions } from "../chromium.mjs";

/** Runs `measure` in a new browser, so that no cache or memory carries over. */
export async function inNewBrowser(measure) {
  const browser = await chromium.launch(launchOptions);
  try {
    const page = await browser.newPage({ viewport: { width: 1360, height: 860 } });
    page.setDefaultTimeout(60_000);
    // A new browser is busy with itself for a while, which would fall on whatever came first.
    await page.waitForTimeout(2000);
    const session = await browser.newBrowserCDPSession();
    return await measure(page, async () =>
      peakMegabytes((await session.send("SystemInfo.getProcessInfo")).processInfo),
    );
  } finally {
    await browser.close();
  }
}

/** The most memory that the page's process, workers included, has held so far. Only Linux tells. */
function peakMegabytes(processes) {
  const files = processes.filter(({ type }) => type === "renderer").map(({ id }) => `/proc/${id}/status`);
  const peaks = files
    .filter(existsSync)
    .map((file) => Number(/VmHWM:\s*(\d+)/.exec(readFileSync(file, "utf8"))[1]) / 1024);
  return peaks.length > 0 ? Math.max(...peaks) : Number.NaN;
}

export async function timed(action) {
  const start = performance.now();
  await action();
  return performance.now() - start;
}

export function median(numbers) {
  const sorted = numbers.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}
