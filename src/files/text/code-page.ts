import { analyse } from "chardet";
import { ENCODINGS } from "./encodings";
import { decodeAll } from "./transcode";

// A statistical detector needs sentences, and a table may hold three accented names. So each likely code page
// is tried, and the least surprising text wins. Surprise is in bits; the detector's opinion is worth a few.

/** The surprise of meeting each code page at all. */
const CANDIDATES: Readonly<Record<string, number>> = {
  "windows-1252": 0,
  "windows-1251": 2,
  gb18030: 2,
  shift_jis: 2,
  "euc-kr": 2,
  "windows-1250": 4,
  big5: 6,
  macintosh: 6,
};
const UNLISTED = 10;
const SAMPLE_BYTES = 8192;

/** The first pattern that a character matches gives its bits. */
const CHARACTER_BITS: readonly (readonly [RegExp, number])[] = [
  [/[\ufffd\p{Cc}\p{Co}]/u, 40],
  [/[éèàáâãäåæçêíñóôõöøúüßÉÄÖÜÅØ€£°’“”–—\u00a0]/u, 5],
  [/[łśżźćńęąčřšžěůőűŁŚŻČŠŽ]/u, 6],
  [/[ðþýÐÞÝ]/u, 9],
  [/\p{Script=Latin}|[«»‘…•©®™µ²³½±×§¥·¿¡№、。（）]/u, 7.5],
  [/[оеаинтсрвл]/u, 4],
  [/[а-яёіїє]/u, 5.5],
  [/[А-ЯЁІЇЄ]/u, 6],
  [/[\u3041-\u30fc]/u, 8],
  [/[\uff61-\uff9f]/u, 9],
  [/[\p{Script=Greek}\p{Script=Hebrew}\p{Script=Arabic}\p{Script=Thai}]/u, 6],
];
const RARE = 17;

/** What real words seldom hold. */
const ODD_PAIRS: readonly (readonly [RegExp, number])[] = [
  [/\p{Ll}(?=[^\P{Lu}A-Z])|[^\P{Ll}a-zß](?=\p{Lu})/gu, 7],
  [/[a-z](?=[^\P{L}\p{Script=Latin}])|[^\P{L}\p{Script=Latin}](?=[a-z])/giu, 7],
  [/[À-ɏ](?=[À-ɏ])/gu, 4],
  [/\p{L}[^\p{L}\p{M}\p{ASCII}’–—·\u00a0\u3000-\u303f\uff00-\uffef]+(?=\p{L})/gu, 8],
];

/** The two-byte code pages keep their everyday characters in one range of first bytes. */
const EVERYDAY: Readonly<Record<string, readonly [first: number, last: number, lowestSecond: number]>> = {
  gb18030: [0xb0, 0xd7, 0xa1],
  big5: [0xa4, 0xc6, 0x40],
  shift_jis: [0x88, 0x98, 0x40],
  "euc-jp": [0xb0, 0xcf, 0xa1],
  "euc-kr": [0xb0, 0xc8, 0xa1],
};

function everydayCharacters(encoding: string): Set<string> {
  if (!(encoding in EVERYDAY)) return new Set();
  const [first, last, lowestSecond] = EVERYDAY[encoding];
  const pairs: number[] = [];
  for (let lead = first; lead <= last; lead++) {
    for (let second = lowestSecond; second < 0xff; second++) pairs.push(lead, second, 0x20);
  }
  return new Set(decodeAll(Uint8Array.from(pairs), encoding).match(/[\p{Script=Han}\p{Script=Hangul}]/gu));
}

/** Korean and Chinese share their bytes, but Chinese read as Korean is full of unusual vowels and endings. */
function syllableBits(syllable: string): number {
  const [initial, vowel, final] = syllable.normalize("NFD");
  const unusual = [
    "\u1101\u1104\u1108\u110a\u110d".includes(initial),
    "\u1163\u1164\u1168\u116b\u116c\u116d\u1170\u1171\u1172".includes(vowel),
    final !== undefined && !"\u11a8\u11ab\u11af\u11b7\u11b8\u11bc".includes(final),
  ];
  return 9 + 2.5 * unusual.filter(Boolean).length;
}

function surprise(sample: Uint8Array, encoding: string): number {
  const text = decodeAll(sample, encoding);
  const everyday = everydayCharacters(encoding);
  let bits = 0;
  for (const character of text) {
    // ASCII counts too, or swallowing it as a second byte would cost nothing.
    if (character < "\x80") bits += /[\w\s]/.test(character) ? 4 : 7;
    else if (everyday.has(character)) bits += encoding === "euc-kr" ? syllableBits(character) : 11;
    else bits += CHARACTER_BITS.find(([pattern]) => pattern.test(character))?.[1] ?? RARE;
  }
  for (const [pattern, cost] of ODD_PAIRS) bits += cost * (text.match(pattern)?.length ?? 0);
  return bits;
}

/** The words that are not all ASCII. No code page uses a byte below "0" inside a character. */
function foreignWords(bytes: Uint8Array): Uint8Array {
  const words: number[] = [];
  let start = 0;
  let foreign = false;
  for (let at = 0; at <= bytes.length && words.length < SAMPLE_BYTES; at++) {
    if (bytes[at] >= 0x30 && bytes[at] !== 0x3b) foreign ||= bytes[at] > 127;
    else {
      if (foreign) words.push(...bytes.subarray(start, Math.min(at, start + SAMPLE_BYTES)), 0x20);
      start = at + 1;
      foreign = false;
    }
  }
  return Uint8Array.from(words);
}

/** The detector names the ISO twins of some Windows code pages. */
const WINDOWS_TWINS: Readonly<Record<string, string>> = {
  "iso-8859-2": "windows-1250",
  "iso-8859-6": "windows-1256",
  "iso-8859-7": "windows-1253",
  "iso-8859-8": "windows-1255",
  "iso-8859-9": "windows-1254",
};

/** The likeliest encoding of text that is not Unicode, and a word to check it by. */
export function guessCodePage(bytes: Uint8Array): { encoding: string; example: string } {
  const sample = foreignWords(bytes);
  const candidates = { ...CANDIDATES };
  const [opinion] = analyse(sample);
  const name = opinion?.name.toLowerCase() ?? "";
  const detected = WINDOWS_TWINS[name] ?? name;
  if (detected in ENCODINGS && !detected.startsWith("utf") && opinion.confidence > 15) {
    const foreignBytes = sample.filter((byte) => byte > 127).length;
    candidates[detected] = (candidates[detected] ?? UNLISTED) - (foreignBytes > 40 ? 1.5 * foreignBytes : 0);
  }
  const [{ encoding }] = Object.entries(candidates)
    .map(([encoding, bits]) => ({ encoding, bits: bits + surprise(sample, encoding) }))
    .sort((a, b) => a.bits - b.bits);
  return { encoding, example: decodeAll(sample, encoding).split(" ")[0] };
}
