import { cell, editor, expect, expectRows, openScript, test } from "./page";

const SCRIPT = `CREATE TABLE #fare (id int, line varchar(9), price decimal(6,2))
INSERT #fare VALUES (1, 'Red', 0.10), (2, 'RED', 0.20), (3, 'Blue', 2.50), (4, 'red ', 1.00)
GO
SELECT id, total = SUM(price) OVER (PARTITION BY line ORDER BY id ROWS 1 PRECEDING)
FROM #fare ORDER BY id`;

test("a T-SQL window has its picture, and the frame editor rewrites the T-SQL", async ({ page }) => {
  await openScript(page, SCRIPT, "&dialect=tsql");
  await expectRows(page, ["1|0.10", "2|0.30", "3|2.50", "4|1.20"]);
  await cell(page, "1.20").click();
  const picture = page.getByRole("grid", { name: "Window rows" });
  await expect(picture.locator("[data-part~=frame]")).toHaveText([/0\.20/, /1\.00/]);

  await page.getByRole("combobox", { name: "First in the frame" }).selectOption({ label: "UNBOUNDED PRECEDING" });
  await expect(editor(page)).toHaveValue(/ORDER BY id ROWS (?:BETWEEN )?UNBOUNDED PRECEDING/);
  await expectRows(page, ["1|0.10", "2|0.30", "3|2.50", "4|1.30"]);
});
