/** What a look at every byte tells about reading a file as UTF-8. */
interface Utf8Survey {
  /** Well-formed characters beyond ASCII. */
  readonly characters: number;
  /** Bytes that belong to no character. */
  readonly strays: number;
  /** Strays beside other non-ASCII bytes, as in Cyrillic or Chinese, which may look like UTF-8 here and there. */
  readonly crowdedStrays: number;
  readonly firstStray: number;
  /** Whether some accents or Hangul are stored in pieces, as macOS does. */
  readonly decomposed: boolean;
}

/** The length of the character that starts with the non-ASCII byte at `at`, or 0 if it is malformed. */
export function sequenceLength(bytes: Uint8Array, at: number): number {
  const lead = bytes[at];
  if (lead < 0xc2 || lead > 0xf4) return 0;
  const second = bytes[at + 1];
  const lowest = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
  const highest = lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf;
  if (!(second >= lowest && second <= highest)) return 0;
  const length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  for (let next = 2; next < length; next++) if ((bytes[at + next] & 0xc0) !== 0x80) return 0;
  return length;
}

function isCombining(lead: number, second: number, third: number): boolean {
  const accent = lead === 0xcc || (lead === 0xcd && second < 0xb0);
  const jamo = lead === 0xe1 && second >= 0x84 && second <= 0x87;
  const voicing = lead === 0xe3 && second === 0x82 && (third === 0x99 || third === 0x9a);
  return accent || jamo || voicing;
}

export function surveyUtf8(bytes: Uint8Array): Utf8Survey {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const { length } = bytes;
  let characters = 0;
  let strays = 0;
  let crowdedStrays = 0;
  let firstStray = -1;
  let decomposed = false;
  for (let at = 0; at < length; ) {
    if (at + 4 <= length && (view.getInt32(at, true) & 0x80808080) === 0) at += 4;
    else if (bytes[at] < 0x80) at++;
    else {
      const size = sequenceLength(bytes, at);
      if (size > 0) {
        characters++;
        decomposed ||= isCombining(bytes[at], bytes[at + 1], bytes[at + size - 1]);
      } else {
        if (strays++ === 0) firstStray = at;
        if (bytes[at - 1] > 127 || bytes[at + 1] > 127) crowdedStrays++;
      }
      at += size || 1;
    }
  }
  return { characters, strays, crowdedStrays, firstStray, decomposed };
}
