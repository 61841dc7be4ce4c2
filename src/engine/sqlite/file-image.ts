import type { Sqlite } from "./module";

const PAGE_COUNT_OFFSET = 28;

/** sql.js copies a file in by slicing it. This one hands over itself, so SQLite's writes land in it. */
class FileImage extends Uint8Array<ArrayBuffer> {
  override slice(): this {
    return this;
  }
}

/** An empty database with room for `size` bytes, which a connection to it fills in place. */
export function emptyFile(sqlite: Sqlite, size: number): Uint8Array<ArrayBuffer> {
  const empty = new sqlite.api.Database();
  empty.run("PRAGMA user_version = 0");
  const header = empty.export();
  empty.close();
  const file = new FileImage(new ArrayBuffer(Math.max(size, header.length)));
  file.set(header);
  return file;
}

/** The file as plain bytes, if it was indeed filled in place: its header then has the new number of pages. */
export function filledFile({ buffer }: Uint8Array<ArrayBuffer>, pages: number): Uint8Array | undefined {
  return pages > 1 && new DataView(buffer).getUint32(PAGE_COUNT_OFFSET) === pages ? new Uint8Array(buffer) : undefined;
}
