import { FileError } from "../file-error";
import { CHUNK_BYTES, Chunks } from "./chunks";
import { sequenceLength } from "./utf8";

const encoder = new TextEncoder();

/** Always as a stream: without that, some Node versions read Windows-1252 as Latin-1. */
export function decodeAll(bytes: Uint8Array, encoding: string): string {
  const decoder = new TextDecoder(encoding);
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

function* utf32Pieces(bytes: Uint8Array, littleEndian: boolean): Iterable<string> {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  for (let at = 0; at + 4 <= bytes.length; ) {
    const points: number[] = [];
    for (; points.length < 4096 && at + 4 <= bytes.length; at += 4) points.push(view.getUint32(at, littleEndian));
    yield String.fromCodePoint(...points.map((point) => (point > 0x10ffff ? 0xfffd : point)));
  }
}

function* pieces(bytes: Uint8Array, encoding: string): Iterable<string> {
  if (encoding.startsWith("utf-32")) return yield* utf32Pieces(bytes, encoding.endsWith("le"));
  let decoder: TextDecoder;
  try {
    decoder = new TextDecoder(encoding);
  } catch {
    throw new FileError(`The encoding ${encoding} is not available here. Save the file as UTF-8.`);
  }
  for (let at = 0; at < bytes.length; at += CHUNK_BYTES) {
    yield decoder.decode(bytes.subarray(at, at + CHUNK_BYTES), { stream: true });
  }
  yield decoder.decode();
}

export function toUtf8(bytes: Uint8Array, encoding: string, change = (text: string): string => text): Uint8Array {
  const chunks = new Chunks();
  let held = "";
  for (const piece of pieces(bytes, encoding)) {
    // The unfinished line waits for the next piece, so that `change` never sees half of a letter.
    const cut = piece.lastIndexOf("\n") + 1 || piece.length;
    chunks.add(encoder.encode(change(held + piece.slice(0, cut))));
    held = piece.slice(cut);
  }
  chunks.add(encoder.encode(change(held)));
  return chunks.join();
}

/** Joins letters to their accents. Plain NFC would also swap some ideographs and signs for others. */
export function composeAccents(text: string): string {
  return text.replace(/\p{L}\p{M}+|[\u1100-\u11ff]+/gu, (letter) => letter.normalize());
}

/** Reads the bytes that are not UTF-8 as Windows-1252, and leaves the rest. */
export function mendStrays(bytes: Uint8Array, strays: number): Uint8Array {
  const upperHalf = Uint8Array.from({ length: 128 }, (_, at) => 128 + at);
  const letters = Array.from(decodeAll(upperHalf, "windows-1252"), (letter) => encoder.encode(letter));
  const mended = new Uint8Array(bytes.length + 2 * strays);
  let size = 0;
  for (let at = 0; at < bytes.length; ) {
    const end = at + (bytes[at] < 128 ? 1 : sequenceLength(bytes, at));
    if (end === at) for (const byte of letters[bytes[at++] - 128]) mended[size++] = byte;
    while (at < end) mended[size++] = bytes[at++];
  }
  return mended.subarray(0, size);
}
