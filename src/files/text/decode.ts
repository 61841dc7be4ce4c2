import { FileError, placeOf } from "../file-error";
import { type Finding, note, warning } from "../import-options";
import { counted, quoted } from "../wording";
import { ENCODINGS } from "./encodings";
import { composeAccents, mendStrays, toUtf8 } from "./transcode";
import { surveyUtf8 } from "./utf8";

interface DecodedText {
  /** Well-formed UTF-8 without a byte order mark. */
  readonly bytes: Uint8Array;
  readonly encoding: string;
  readonly findings: readonly Finding[];
}

const UTF8_MARK = [0xef, 0xbb, 0xbf];
const WIDE_MARKS: Readonly<Record<string, readonly number[]>> = {
  "utf-32le": [0xff, 0xfe, 0, 0],
  "utf-32be": [0, 0, 0xfe, 0xff],
  "utf-16le": [0xff, 0xfe],
  "utf-16be": [0xfe, 0xff],
};
const REPLACEMENT = [0xef, 0xbf, 0xbd];
const HEAD_BYTES = 8192;

function holdsAt(bytes: Uint8Array, at: number, wanted: readonly number[]): boolean {
  return wanted.every((byte, offset) => bytes[at + offset] === byte);
}

function withoutMarks(bytes: Uint8Array): Uint8Array {
  let at = 0;
  while (holdsAt(bytes, at, UTF8_MARK)) at += UTF8_MARK.length;
  return bytes.subarray(at);
}

/** By its mark, or by the zeros that fill every other byte of its digits and delimiters. */
function wideEncoding(bytes: Uint8Array): string | undefined {
  const marked = Object.keys(WIDE_MARKS).find((encoding) => holdsAt(bytes, 0, WIDE_MARKS[encoding]));
  if (marked) return marked;
  const head = bytes.subarray(0, HEAD_BYTES);
  const [even, odd] = [0, 1].map((side) => head.filter((byte, at) => byte === 0 && at % 2 === side).length);
  if (Math.max(even, odd) < head.length / 8 || Math.min(even, odd) > Math.max(even, odd) / 8) return undefined;
  return odd > even ? "utf-16le" : "utf-16be";
}

/** Text may hold NUL padding, colour codes and the odd separator, but few other control bytes. */
function refuseBinary(bytes: Uint8Array): void {
  const head = bytes.subarray(0, HEAD_BYTES);
  const controls = head.filter((byte) => (byte > 1 && byte < 8) || (byte > 13 && byte < 26)).length;
  const zeros = head.filter((byte) => byte === 0).length;
  const oneLine = !head.includes(10) && !head.includes(13);
  if ((controls > 1 && controls > head.length / 50) || zeros > head.length * (oneLine ? 0.05 : 0.6)) {
    throw new FileError("This is a binary file, not text. Export the data as CSV or JSON.");
  }
}

function lostCharacters(bytes: Uint8Array): Finding[] {
  for (let at = bytes.indexOf(0xef); at >= 0; at = bytes.indexOf(0xef, at + 1)) {
    if (!holdsAt(bytes, at, REPLACEMENT)) continue;
    const message = `Line ${placeOf(bytes, at).line} has a character that could not be decoded and shows as \ufffd. Choose another encoding, or export the file again as UTF-8.`;
    return [warning("replacement-character", message)];
  }
  return [];
}

/** Any text as UTF-8. A file that is that already is not copied. */
export async function decodeText(file: Uint8Array, chosen?: string): Promise<DecodedText> {
  const findings: Finding[] = [];
  const known = chosen ?? wideEncoding(file);
  let encoding = known ?? "utf-8";
  let bytes = withoutMarks(known ? toUtf8(file, known) : file);
  refuseBinary(bytes);
  const survey = surveyUtf8(bytes);
  const mostlyUtf8 = survey.characters >= Math.max(20 * survey.crowdedStrays, survey.strays / 20);
  const marked = bytes.length < file.length;
  if (survey.strays > 0 && (mostlyUtf8 || marked)) {
    const message = `The file's encoding is UTF-8 but for ${counted(survey.strays, "byte")}, first on line ${placeOf(bytes, survey.firstStray).line}, read as Windows-1252.`;
    findings.push(warning("mixed-encoding", message));
    bytes = mendStrays(bytes, survey.strays);
  } else if (survey.strays > 0) {
    const guess = (await import("./code-page")).guessCodePage(bytes);
    encoding = guess.encoding;
    const message = `The file is not UTF-8. Its encoding was taken to be ${ENCODINGS[encoding]}, which gives ${quoted(guess.example)}.`;
    findings.push(warning("guessed-encoding", message));
    bytes = toUtf8(bytes, encoding);
  } else if (survey.decomposed) {
    const size = bytes.length;
    bytes = toUtf8(bytes, "utf-8", composeAccents);
    if (bytes.length < size)
      findings.push(note("composed-accents", "Accents stored apart were joined to their letters."));
  }
  if (survey.characters + survey.strays > 0) findings.push(...lostCharacters(bytes));
  return { bytes, encoding, findings };
}
