import { inNewBrowser, timed } from "./browser.mjs";
import { QUERIES } from "./workload.mjs";

/** One round of `duckdb` or `sqlJs`. */
export function measureRival(name, url, csv, withChecksums) {
  const queries = QUERIES.filter(({ native }) => native || name === "duckdb");
  return inNewBrowser(async (page, peakMemory) => {
    const figures = {};
    figures.start = await timed(async () => {
      await page.goto(url);
      await page.evaluate(async (rival) => {
        globalThis.rival = await globalThis.rivals[rival]();
      }, name);
    });
    figures.load = await timed(async () => {
      await page.locator("input").setInputFiles(csv);
      await page.evaluate(() => globalThis.rival.load());
    });
    for (const query of queries) {
      figures[query.name] = await timed(() => page.evaluate((sql) => globalThis.rival.firstRows(sql), query.sql));
      figures.memory ??= await peakMemory();
    }
    figures.finalMemory = await peakMemory();
    const checksums = {};
    for (const query of withChecksums ? queries : []) {
      checksums[query.name] = await page.evaluate((sql) => globalThis.rival.value(sql), query.checksum);
    }
    return { figures, checksums };
  });
}
