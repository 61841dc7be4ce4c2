import { CR, FileError, LF } from "../file-error";
import { Row, textOf } from "../grid";
import { LineReader, type Punctuation } from "./line-reader";

/** One of the first rows of a file, as text. */
export interface Line {
  readonly cells: readonly string[];
  /** How many cells are not empty. */
  readonly filled: number;
  /** How it starts, as written. */
  readonly text: string;
  readonly start: number;
  readonly end: number;
  readonly afterBlank: boolean;
}

const SAMPLE_LINES = 120;
const SAMPLE_BYTES = 2 ** 18;

/** The first rows, up to any that is broken: reading the file in earnest reports that. */
export function sampleLines(bytes: Uint8Array, punctuation: Punctuation, start: number, end: number): Line[] {
  const row = new Row(bytes);
  const reader = new LineReader(row, punctuation, start, end);
  const lines: Line[] = [];
  try {
    while (
      lines.length < SAMPLE_LINES &&
      (reader.at - start < SAMPLE_BYTES || lines.length < 3) &&
      reader.skipBlankLines()
    ) {
      const afterBlank = reader.at > (lines.at(-1)?.end ?? reader.at);
      reader.read();
      const cells = row.texts();
      const text = lineText(bytes, row.offset);
      lines.push({ cells, filled: cells.filter(Boolean).length, text, start: row.offset, end: reader.at, afterBlank });
    }
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
  }
  return lines;
}

/** The start of the line after the one that holds `from`. */
export function nextLine(bytes: Uint8Array, from: number): number {
  let at = from;
  while (at < bytes.length && bytes[at] !== LF && bytes[at] !== CR) at++;
  return Math.min(bytes.length, at + (bytes[at] === CR && bytes[at + 1] === LF ? 2 : 1));
}

/** The start of the line that ends at `end`. */
export function previousLine(bytes: Uint8Array, end: number): number {
  let at = end;
  if (bytes[at - 1] === LF) at--;
  if (bytes[at - 1] === CR) at--;
  while (at > 0 && bytes[at - 1] !== LF && bytes[at - 1] !== CR) at--;
  return at;
}

/** The start of a line, trimmed, for matching and for messages. */
export function lineText(bytes: Uint8Array, start: number): string {
  return textOf(bytes, start, Math.min(nextLine(bytes, start), start + 2000)).trim();
}

/** The value that occurs most; the larger, if several do. */
export function commonest(values: readonly number[]): number {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0]?.[0] ?? 0;
}
