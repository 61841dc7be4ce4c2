import { contrast, hasOnlyLabels } from "../columns/header-row";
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
  let start = 0;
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

/** The index of the line that starts the table, below any titles and details of the export. */
export function tableTop(lines: readonly Line[]): number {
  const cellsFrom = (at: number): (readonly string[])[] => lines.slice(at, at + 20).map((line) => line.cells);
  const width = commonest(lines.slice(lines.length >> 1).map((line) => line.filled));
  const isComment = (at: number): boolean =>
    COMMENT.test(lines[at].cells[0]) &&
    at + 1 < lines.length &&
    (lines[at].cells.length !== lines[at + 1].cells.length ||
      (hasOnlyLabels(lines[at + 1].cells) && contrast(lines[at + 1].cells, cellsFrom(at + 2)).unlike > 0));
  const isTitle = (at: number): boolean => {
    const { cells, filled } = lines[at];
    // `,amount` is a header over row labels, and a lone name over `1,2` is a header over long rows.
    const namesIndex = cells.length === 2 && cells[0] === "";
    return filled === 1 && width > 1 && !namesIndex;
  };
  let top = 0;
  while (top + 1 < lines.length && (isTitle(top) || (isComment(top) && lines[top].cells.length + width > 2))) top++;
  if (top + 1 < lines.length && /^# /.test(lines[top].cells[0]) && lines[top].cells.length === 1) top++;

  let widestAbove = lines[top]?.filled ?? 0;
  for (let at = top + 1; at < Math.min(lines.length - 1, MOST_TITLE_LINES); at++) {
    const { cells, filled, afterBlank } = lines[at];
    if (filled >= Math.max(2, width - 1) && hasOnlyLabels(cells) && cells.join() !== lines[top].cells.join()) {
      const namesValues = contrast(cells, cellsFrom(at + 1)).unlike > 0;
      const wider = filled > widestAbove;
      const firstIsHeader =
        at > top + 1 && contrast(lines[top].cells, cellsFrom(top + 1).slice(0, at - top - 1)).unlike > 1;
      if (afterBlank ? wider || (namesValues && !firstIsHeader) : wider && namesValues) return at;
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
