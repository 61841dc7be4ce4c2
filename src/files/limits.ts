import { FileError, type Place } from "./file-error";

/** Of a file, and again of what it unpacks to. */
export const MAX_BYTES = 512 * 2 ** 20;
/** SQLite's own limit. */
export const MAX_COLUMNS = 2000;
/** Of JSON objects and arrays. */
export const MAX_DEPTH = 100;
/** Rows times columns may reach this or twice the file's bytes, so that a sparse file cannot fill memory with NULLs. */
export const MIN_CELL_LIMIT = 50_000_000;

export function checkSize(bytes: number, subject = "The file is"): void {
  if (bytes <= MAX_BYTES) return;
  throw new FileError(
    `${subject} larger than the limit of ${MAX_BYTES / 2 ** 20} MB. Split it, or export fewer rows or columns.`,
  );
}

export function tooManyColumns(place: Place): FileError {
  return new FileError(`The table has more than the limit of ${MAX_COLUMNS} columns. Export fewer columns.`, place);
}
