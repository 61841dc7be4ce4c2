import { contrast, hasOnlyLabels, isHeader } from "../columns/header-row";
import { commonest, type Line, lineText, nextLine, previousLine } from "./lines";

// What people and programs put above and below a table.

const FENCE = /^(```|~~~)[\w-]*$/;
/** The line under the header of a Markdown table or a database prompt's output. */
export const RULE = /^[-+|=:,;\s]*(?:---|===)[-+|=:,;\s]*$/;
const COMMENT = /^(#|\/\/|--\s)/;
const FOOTNOTE =
  /^"?(\(\d+ rows?( affected)?\)|\d+ rows? (in set|selected)|(source|notes?):|(generated|exported|printed) (on|by|at)\b|©)/i;
const MOST_TITLE_LINES = 60;
const MOST_FOOTER_LINES = 12;

/** Skips a code fence, blank lines and the `sep=;` with which a file tells Excel its delimiter. */
export function skipPrologue(bytes: Uint8Array): { start: number; delimiter?: string } {
  let start = previousLine(bytes, 1 + bytes.findIndex((byte) => byte > 32));
  let delimiter: string | undefined;
  for (let lines = 0; start < bytes.length && lines < MOST_TITLE_LINES; lines++) {
    const text = lineText(bytes, start);
    const named = /^"?sep=([!#-~]?)"?[,;]*$/i.exec(text);
    // Trimming has taken a tab away.
    if (named) delimiter = named[1] || "\t";
    else if (text !== "" && !FENCE.test(text) && !RULE.test(text)) break;
    start = nextLine(bytes, start);
  }
  return { start, delimiter };
}

/** Past the comment lines at `from`, however many; the last may yet prove to be the header. */
export function lastComment(bytes: Uint8Array, from: number): number {
  let start = from;
  while (COMMENT.test(lineText(bytes, start)) && COMMENT.test(lineText(bytes, nextLine(bytes, start)))) {
    start = nextLine(bytes, start);
  }
  return start;
}

function cellsFrom(lines: readonly Line[], at: number): (readonly string[])[] {
  return lines.slice(at, at + 20).map((line) => line.cells);
}

/** Whether a line is all words, with numbers or dates under some of them. */
function namesValues(lines: readonly Line[], at: number): boolean {
  return hasOnlyLabels(lines[at].cells) && contrast(lines[at].cells, cellsFrom(lines, at + 1)).unlike > 0;
}

/** Whether a line, which is not the last, is a comment or a title above a table `width` cells wide. */
function isCaption(lines: readonly Line[], at: number, width: number): boolean {
  const { cells, filled, text } = lines[at];
  const next = lines[at + 1];
  if (width < 2) return text.startsWith("# ") || (next.afterBlank && namesValues(lines, at + 1));
  if (COMMENT.test(text) && (cells.length !== next.cells.length || namesValues(lines, at + 1))) return true;
  // `,amount` right above data is a header with a blank name.
  const overData = !next.afterBlank && next.filled > 1 && !isHeader(next.cells, cellsFrom(lines, at + 2));
  return filled === 1 && !(cells.length > 1 && overData);
}

/** The index of the line that starts the table, below any titles and details of the export. */
export function tableTop(lines: readonly Line[]): number {
  const width = commonest(lines.slice(lines.length >> 1).map((line) => line.filled));
  let top = 0;
  while (top + 1 < lines.length && isCaption(lines, top, width)) top++;

  // Details such as `Account,4471` have several cells. They give way to a line that is more of a header.
  let widestAbove = lines[top]?.filled ?? 0;
  for (let at = top + 1; at < Math.min(lines.length - 1, MOST_TITLE_LINES); at++) {
    const { cells, filled, afterBlank, text } = lines[at];
    if (filled >= Math.max(2, width - 1) && hasOnlyLabels(cells) && text !== lines[top].text) {
      if (contrast(lines[top].cells, cellsFrom(lines, top + 1).slice(0, at - top - 1)).unlike > 1) break;
      const signs = [
        afterBlank,
        filled > widestAbove,
        namesValues(lines, at),
        at === top + 1 && !hasOnlyLabels(lines[top].cells),
      ];
      if (signs.filter(Boolean).length > 1) return at;
    }
    widestAbove = Math.max(widestAbove, filled);
  }
  return top;
}

/** Where the table ends, above any footnotes, and the first of those. */
export function tableEnd(bytes: Uint8Array, start: number, delimiter: string): { end: number; footnote?: number } {
  let end = bytes.length;
  let footnote: number | undefined;
  let loneCell: number | undefined;
  let at = end;
  for (let lines = 0; lines < MOST_FOOTER_LINES; lines++) {
    at = previousLine(bytes, at);
    if (at <= start) break;
    const text = lineText(bytes, at);
    const [first, ...others] =
      delimiter === "" ? [text] : text.replace(/^"[^"]*"/, (cell) => cell.replaceAll(delimiter, " ")).split(delimiter);
    // An odd quote means that the line may be the end of a cell.
    if (text.split('"').length % 2 === 0) break;
    const decoration = FENCE.test(text) || RULE.test(text);
    if (!decoration && others.some((cell) => cell.trim() !== "")) break;
    const remark = FOOTNOTE.test(first) || (delimiter !== "" && others.length === 0 && COMMENT.test(first));
    if (first === "" && !decoration) {
      // Lone words count as footnotes when a blank line sets them off.
      if (loneCell !== undefined) [end, footnote, loneCell] = [at, loneCell, undefined];
    } else if (loneCell === undefined && (decoration || remark)) [end, footnote] = [at, decoration ? footnote : at];
    else if (delimiter === "" || !/\p{L}.*\s/u.test(first)) break;
    else loneCell = at;
  }
  return { end, footnote };
}
