import { expect, test } from "vitest";
import { type TableWriter, type WrittenCell, writeCsv, writeJson, writeMarkdown } from "./write-table";

const written = (write: TableWriter, columns: string[], ...rows: WrittenCell[][]) => [...write(columns, rows)].join("");

test("text that a spreadsheet would run is guarded, and numbers are not", () => {
  const row = ["=1+1", " @A1", "-5", -5n, -0.5, { decimal: "-1.50" }];
  expect(written(writeCsv, ["+a"], row)).toBe("'+a\n'=1+1,' @A1,'-5,-5,-0.5,-1.50\n");
});

test("CSV quotes what any spreadsheet would split", () => {
  expect(written(writeCsv, ["a"], ["x;=1", 'y"', null, ""], [null])).toBe('a\n"x;=1","y""",,""\n""\n');
});

test("JSON keeps every digit and every column", () => {
  expect(
    written(writeJson, ["n", "n", "b", "t"], [2n ** 62n + 1n, { decimal: "1.50" }, Uint8Array.of(255), true]),
  ).toBe('[\n  {"n": 4611686018427387905, "n_2": 1.50, "b": "ff", "t": true}\n]\n');
  expect(written(writeJson, ["n"])).toBe("[]\n");
});

test("Markdown aligns numbers and keeps text from becoming markup", () => {
  expect(written(writeMarkdown, ["row_no", "note"], [null, "a|b\n<i>*c*"], [1n, null])).toBe(
    "| row_no | note |\n| ---: | --- |\n| *NULL* | a\\|b<br>\\<i\\>\\*c\\* |\n| 1 | *NULL* |\n",
  );
});
