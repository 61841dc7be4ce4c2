import { readFileSync } from "node:fs";
import { button, expect, expectAccessible, openPlayground, test } from "./page";
import { computation, edgesOf } from "./picture";

test("the chart draws each partition, shades the frame, selects rows and saves", async ({ page }) => {
  await openPlayground(page);
  await page.getByRole("tab", { name: "Chart" }).click();
  const chart = page.getByRole("slider", { name: "Chart of sum(cups) along day" });
  await expect(chart).toHaveAttribute("aria-valuetext", "shop = Harbour, day: 2025-03-06, sum(cups): 110, cups: 30");
  await expect(chart.locator('[aria-label="text"] text')).toHaveText(["Harbour", "Market", "Station"]);
  const shade = (await chart.locator('[aria-label="frame"]').boundingBox())!;
  const dots = await chart
    .locator('[aria-label="dot"]')
    .first()
    .locator("circle")
    .evaluateAll((all) => all.map((dot) => dot.getBoundingClientRect().toJSON()));
  // The selected partition is drawn last.
  const harbour = dots.slice(-6);
  expect(harbour.map(({ x }) => x > shade.x && x < shade.x + shade.width)).toEqual([
    false,
    true,
    true,
    true,
    false,
    false,
  ]);
  await expectAccessible(page);

  await page.mouse.move(harbour[4].x, harbour[4].y);
  await expect(chart.locator('[aria-label="tip"]')).toContainText("140");
  await page.mouse.click(harbour[4].x, harbour[4].y);
  await expect(computation(page)).toHaveText("50 + 30 + 60 = 140");
  await expect(chart).toHaveAttribute("aria-valuetext", /140/);
  await chart.press("ArrowRight");
  await expect(computation(page)).toHaveText("30 + 60 + 40 = 130");

  await page.getByRole("radio", { name: "Bar" }).click();
  await expect(chart.locator('[aria-label="bar"] rect')).toHaveCount(15);
  await page.getByRole("radio", { name: "Scatter" }).click();
  await expect(chart).toContainText("▲ Station");

  const saved = async (format: string) => {
    await button(page, "Save chart").click();
    const download = page.waitForEvent("download");
    await page.getByRole("menuitem", { name: `Save as ${format}` }).click();
    return readFileSync(await (await download).path());
  };
  expect(String(await saved("SVG"))).toMatch(/^<svg [^>]*xmlns=.*Harbour/s);
  const png = await saved("PNG");
  const { top, bottom } = await edgesOf(page, ".chart-canvas");
  expect(png.toString("latin1", 1, 4)).toBe("PNG");
  expect(png.readUInt32BE(20) / (bottom - top)).toBeCloseTo(2, 1);
});
