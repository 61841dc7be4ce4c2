import { isHeader } from "../columns/header-row";
import { placeOf } from "../file-error";
import { type Grid, Row } from "../grid";
import { type Finding, type ImportOptions, note, warning } from "../import-options";
import { quoted } from "../wording";
import { LineReader, type Punctuation } from "./line-reader";
import { type Line, lineText, nextLine, sampleLines } from "./lines";
import { lastComment, RULE, skipPrologue, tableEnd, tableTop } from "./margins";
import { detectPunctuation } from "./punctuation";

interface Layout {
  readonly punctuation: Punctuation;
  readonly header?: Line;
  /** The bytes that hold the rows of data. */
  readonly start: number;
  readonly end: number;
  readonly findings: readonly Finding[];
}

const HASH = 35;

function startOfLine(bytes: Uint8Array, line: number): number {
  let at = 0;
  for (let passed = 1; passed < line && at < bytes.length; passed++) at = nextLine(bytes, at);
  return at;
}

/** R numbers its rows, in quotes, and gives the numbers no place in the header. */
function hasRowNumbers(header: Line, below: readonly Line[]): boolean {
  const numbered = (line: Line, at: number): boolean =>
    line.text.startsWith(`"${at + 1}"`) && line.filled === header.cells.length + 1;
  return below.length > 1 && below.every(numbered);
}

function layoutOf(bytes: Uint8Array, { delimiter, headerLine }: ImportOptions): Layout {
  const lineOf = (offset: number): number => placeOf(bytes, offset).line;
  const prologue = skipPrologue(bytes);
  const detect = headerLine === undefined;
  const from = headerLine
    ? startOfLine(bytes, headerLine)
    : detect
      ? lastComment(bytes, prologue.start)
      : prologue.start;
  const punctuation = detectPunctuation(bytes, from, bytes.length, delimiter ?? prologue.delimiter);
  const { end, footnote } = tableEnd(bytes, from, punctuation.delimiter);
  const lines = sampleLines(bytes, punctuation, from, end);
  const [first, ...below] = lines.slice(detect ? tableTop(lines) : 0);
  const findings: Finding[] = [];
  if (footnote !== undefined) {
    const message = `The text below the table was left out, from line ${lineOf(footnote)}: ${quoted(lineText(bytes, footnote))}.`;
    findings.push(warning("skipped-lines", message));
  }
  if (!first) return { punctuation, start: from, end, findings };

  if (detect && first.start > prologue.start) {
    const message = `The table starts on line ${lineOf(first.start)}. The title above it was left out: ${quoted(lineText(bytes, prologue.start))}.`;
    findings.unshift(warning("skipped-lines", message));
  }
  if (
    detect
      ? isHeader(
          first.cells,
          below.map((line) => line.cells),
        )
      : headerLine > 0
  ) {
    const start = RULE.test(lineText(bytes, first.end)) ? nextLine(bytes, first.end) : first.end;
    const header = hasRowNumbers(first, below) ? { ...first, cells: ["", ...first.cells] } : first;
    return { punctuation, header, start, end, findings };
  }
  if (detect) {
    const line = lineOf(first.start);
    const message = `Line ${line} looks like data, not a header, so the columns are named column_1, column_2 and so on.`;
    findings.push(warning("no-header", message, { title: "Use it as the header", options: { headerLine: line } }));
  }
  return { punctuation, start: first.start, end, findings };
}

/** Delimiters before the first name or after the last make no column, unless there is data under them. */
function headersOf(cells: readonly string[]): (string | undefined)[] {
  const [first, last] = [cells.findIndex(Boolean), cells.findLastIndex(Boolean)];
  return cells.map((cell, at) => (at < first || at > last ? undefined : cell));
}

export function delimitedGrid(bytes: Uint8Array, options: ImportOptions): Grid {
  const { punctuation, header, start, end, findings } = layoutOf(bytes, options);
  const row = new Row(bytes);
  const headers = headersOf(header?.cells ?? []);
  const headerBytes = header && headers.length > 1 ? bytes.subarray(header.start, header.end) : undefined;
  const named = headers.findLastIndex(Boolean) + 1;
  let firstRepeat: number | undefined;
  let firstComment: number | undefined;
  let firstShort: number | undefined;

  /** Files that were joined end to end repeat their header. */
  function isHeaderAt(at: number): boolean {
    if (!headerBytes) return false;
    const from = bytes[at] === 0xef && bytes[at + 1] === 0xbb ? at + 3 : at;
    for (let offset = 0; offset < headerBytes.length; offset++) {
      if (bytes[from + offset] !== headerBytes[offset]) return false;
    }
    return true;
  }

  /** "#fff" may be data, and so may a line with as many cells as a row. */
  function isCommentAt(at: number): boolean {
    if (bytes[at] !== HASH || headers.length < 2) return false;
    const text = lineText(bytes, at);
    return text.startsWith("# ") && !text.includes(punctuation.delimiter);
  }

  return {
    row,
    delimiter: punctuation.delimiter,
    headerLine: header ? placeOf(bytes, header.start).line : 0,
    headers: () => headers,
    open(): () => boolean {
      const reader = new LineReader(row, punctuation, start, end);
      return () => {
        while (reader.skipBlankLines()) {
          if (isHeaderAt(reader.at)) {
            firstRepeat ??= reader.at;
            reader.at = nextLine(bytes, reader.at + (headerBytes?.length ?? 0) - 1);
          } else if (isCommentAt(reader.at)) {
            firstComment ??= reader.at;
            reader.at = nextLine(bytes, reader.at);
          } else {
            reader.read();
            if (row.length < named) firstShort ??= row.offset;
            return true;
          }
        }
        return false;
      };
    },
    findings(): Finding[] {
      const seen = (offset: number | undefined, finding: (line: number) => Finding): Finding[] =>
        offset === undefined ? [] : [finding(placeOf(bytes, offset).line)];
      return [
        ...findings,
        ...seen(firstRepeat, (line) =>
          warning("repeated-header", `Repeats of the header were left out, first on line ${line}.`),
        ),
        ...seen(firstComment, (line) =>
          warning("skipped-lines", `Comments among the rows were left out, first on line ${line}.`),
        ),
        ...seen(firstShort, (line) =>
          note("short-rows", `Rows that end early, first on line ${line}, were filled with NULL.`),
        ),
      ];
    },
  };
}
