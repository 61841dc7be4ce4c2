import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { outcome } from "./csharp.testing";

function expectOutcomes(table: string) {
  const lines = table
    .replace(/^\n|\n *$/g, "")
    .split("\n")
    .map((line) => line.trimStart());
  const sources = lines.map((line) => line.split(" ⇒ ")[0]);
  expect(sources.map((source) => `${source} ⇒ ${outcome(source)}`)).toEqual(lines);
}

// Each line of a fixture is an expression and what Mono 6.8 made of it, in en-US and UTC.
describe("gives Mono's type and value, exception or compile error", () => {
  test.each(["operators", "strings", "numbers", "dates", "sequences"])("%s", (topic) => {
    expectOutcomes(readFileSync(new URL(`fixtures/${topic}.txt`, import.meta.url), "utf8"));
  });
});

test("follows C# and .NET Framework where Mono departs from them", () => {
  expectOutcomes(String.raw`
    1_000 + 0b101 ⇒ int 1005
    Math.Round(2.5) ⇒ double 2
    (int.MinValue + zero) / (zero - 1) ⇒ OverflowException
    new int[-i] ⇒ OverflowException
    "ca\u00ADmel".IndexOf("\u00AD") ⇒ int 0
    "ca\u00ADmel".IndexOf("\u00ADm") ⇒ int 3
    "ca\u00ADmel".IndexOf("am") ⇒ int 1
    "ca\u00ADmel".LastIndexOf("\u00AD") ⇒ int 5
  `);
});

test("has U-SQL's arrays and maps", () => {
  expectOutcomes(`
    new SQL.ARRAY<long> { 1, i }[1] ⇒ long 7
    new SqlArray<string>(s.Split(' ')) ⇒ SQL.ARRAY<string> {Night|Ferry}
    SQL.ARRAY.Create(xs).Count ⇒ int 4
    new SQL.MAP<string, int?> { { "a", 1 }, { "b", null } } ⇒ SQL.MAP<string, int?> {[a, 1]|[b, ]}
    new SQL.MAP<string, int> { { "a", 1 } }["z"] ⇒ int 0
    new SQL.MAP<decimal, string> { { 1.0m, "x" } }[1.00m] ⇒ string x
    new SqlMap<string, int> { { "a", 1 }, { "b", 2 } }.Values.Sum() ⇒ int 3
    new SqlMap<int, int>(xs.Select((x, n) => new KeyValuePair<int, int>(n, x))).Keys ⇒ SQL.ARRAY<int> {0|1|2|3}
    new SQL.MAP<string, int> { { none, 1 } } ⇒ ArgumentNullException
    new SQL.MAP<string, int> { "a" } ⇒ error
  `);
});

test("tells a quoted name from an index", () => {
  expectOutcomes(`
    [xs][[zero]] + (int) [d] + (int?)[i] ⇒ int? 2881
    (xs)[1] + xs.ToArray() [2] + xs?[0] ⇒ int? 8
    i > 1 ? [i] : [zero] ⇒ int 7
  `);
});

test("refuses to exhaust memory", () => {
  expectOutcomes(`
    new int[2000000000] ⇒ OutOfMemoryException
    Enumerable.Range(0, int.MaxValue).Count() ⇒ OutOfMemoryException
    new string('x', int.MaxValue) ⇒ OutOfMemoryException
  `);
});
