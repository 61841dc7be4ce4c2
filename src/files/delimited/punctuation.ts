import { columnKind, isValue, kindOf } from "../columns/cell-kind";
import { textOf } from "../grid";
import { MAX_COLUMNS } from "../limits";
import type { Punctuation } from "./line-reader";
import { commonest, type Line, lineText, sampleLines } from "./lines";

const USUAL = [",", "\t", ";", "|"];
/** These also occur in ordinary text, so they count only if every line agrees. */
const UNUSUAL = ["\x1f", "\x01", "^", "~", ":", " "];

/** `\"` inside a cell, and none of the doubled quotes that would show the usual rule at work. */
function usesBackslashes(head: string): boolean {
  return (
    /\\"[^,;\t|\r\n"]|\\""(?:[,;\t|\r\n]|$)/.test(head) &&
    !/[^\\,;\t|\r\n"]""|(?:^|[,;\t|\r\n])""[^,;\t|\r\n]/.test(head)
  );
}

/** A lone heading over cells such as `1,5` or `Leeds, UK` is one column, not a title over two. */
function isOneColumn([first, ...rest]: readonly Line[]): boolean {
  if (first.cells.length > 1 || rest.length === 0 || rest.some((line) => line.afterBlank)) return false;
  if (rest.every((line) => kindOf(line.text) !== "label")) return true;
  const body = rest.map((line) => line.cells);
  const hasValues = body[0].slice(0, 50).some((_, at) => isValue(columnKind(body.slice(0, 20), at)));
  const prose = rest.every((line) => line.text.includes(", "));
  return !hasValues && (prose || body.some((cells) => cells.length === 1)) && !rest[0].text.includes("\t");
}

/** How well a delimiter explains the lines: 0 for not at all. */
function fitness(lines: readonly Line[], delimiter: string): number {
  const top = lines.findIndex((line) => line.cells.length > 1);
  if (top < 0 || isOneColumn(lines)) return 0;
  const table = lines.slice(top);
  const widths = table.map((line) => line.cells.length);
  const split = widths.filter((width) => width > 1).length;
  if (top > 0 && (split < 2 || 2 * split <= table.length || (top > split && !table[0].afterBlank))) return 0;
  const width = commonest(widths.filter((size) => size > 1));
  const even = widths.filter((size) => size === width).length / lines.length;
  // The wrong delimiter leaves the right one, or its quotes, inside the cells.
  const cells = table.slice(0, 20).flatMap((line) => line.cells.slice(0, 50));
  const clean = cells.filter((cell) => !/[,;\t|"]/.test(cell) || kindOf(cell) !== "label").length / cells.length;
  return even + split / lines.length + clean + (delimiter === "\t" ? 0.3 : 0);
}

function fitsStrictly(lines: readonly Line[], delimiter: string): boolean {
  const width = lines[0]?.filled ?? 0;
  if (lines.length < 2 || width < 2) return false;
  if (delimiter < " ") return true;
  const body = lines.slice(1).map((line) => line.cells);
  const hasHeader = lines[0].cells.every((cell) => !isValue(kindOf(cell)));
  const numeric = lines[0].cells.filter((_, at) => columnKind(body, at) === "number").length;
  if (lines.some((line) => line.filled !== width) || body.some((cells) => kindOf(cells.join(delimiter)) === "date"))
    return false;
  // "street name" over "12 High" is one column; a table of blanks is wider, or all numbers.
  if (delimiter === " ") return (hasHeader && numeric > 0 && width > 2) || (numeric === width && hasHeader);
  return hasHeader && numeric > 0;
}

export function detectPunctuation(bytes: Uint8Array, start: number, end: number, chosen?: string): Punctuation {
  const head = textOf(bytes, start, Math.min(end, start + 2 ** 16));
  const backslashes = usesBackslashes(head);
  if (chosen !== undefined) return { delimiter: chosen, backslashes };
  const linesFor = (delimiter: string): Line[] =>
    head.includes(delimiter) ? sampleLines(bytes, { delimiter, backslashes }, start, end) : [];
  const [best] = USUAL.map((delimiter) => ({ delimiter, score: fitness(linesFor(delimiter), delimiter) })).sort(
    (a, b) => b.score - a.score,
  );
  // A first line too wide or too broken to sample still has its delimiter, and reading it names the fault.
  const firstLine = lineText(bytes, start);
  const unreadable = (delimiter: string): boolean =>
    (firstLine.includes(delimiter) && linesFor(delimiter).length === 0 && !/^".*"$/.test(firstLine)) ||
    head.split(/[\r\n]/, 1)[0].split(delimiter).length > MAX_COLUMNS;
  const delimiter =
    best.score > 0
      ? best.delimiter
      : (USUAL.find(unreadable) ?? UNUSUAL.find((other) => fitsStrictly(linesFor(other), other)));
  return { delimiter: delimiter ?? "", backslashes };
}
