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
  [/[\uff61-\uff9f]/u, 7.5],
  [/[\p{Script=Greek}\p{Script=Hebrew}\p{Script=Arabic}\p{Script=Thai}]/u, 6],
];
const RARE = 17;

/** What real words seldom hold. */
const ODD_PAIRS: readonly (readonly [RegExp, number])[] = [
  [/\p{Ll}(?=[^\P{Lu}A-Z])|[^\P{Ll}a-zß](?=\p{Lu})/gu, 7],
  [/[a-z](?=[^\P{L}\p{Script=Latin}])|[^\P{L}\p{Script=Latin}](?=[a-z])/giu, 7],
  [/[À-ɏ](?=[À-ɏ])/gu, 4],
  // Czech read as Western puts vowels where consonants were.
  [/[aeiouáéí][èòø]|[èòøÈ][aeiouáéí]|ì\p{L}/gu, 5],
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

/** Korean and Chinese share their bytes, so what tells them apart is how common the characters come out. */
const COMMONEST = new Set(
  "가각간감강개거건경계고공과관광교구국군권규그금기길김나날남내년노농능다단담당대더데도동드등디라래량러레력로록료류르름리림마만매" +
    "명모목무문물미민바박반발방배백번법별보복본부북분비사산상색생서석선설성세소속송수순스시식신실심아안액야약양어업에여역연영예오" +
    "온요용우운울원월위유윤은을음의이인일임입자작장재적전점정제조종주중지진짜차창천청체최추축출충치카코크타탁태터토통트파판평포표" +
    "품프피하학한할합항해행현형호홍화환황회" +
    "安八百办保报北本比编标别部不材采仓产长厂常车陈成城程出川存大代单道得的地等第点电店订定东动度额二发法方房费分份服福附该高格个" +
    "各工公供购古股关管广规国果海杭好号合和河黑很红后湖户花华化黄会货机基级计记技济家加价间件建江交角结金进京经九具据开科可客口库" +
    "款来蓝类理李里利力立联连量料林刘六龙路率绿马码买卖每美门米面民名明目南内能你年宁农女排牌品平苹七期其企气钱桥青清庆区全人日入",
);

function surprise(sample: Uint8Array, encoding: string): number {
  const text = decodeAll(sample, encoding);
  const everyday = everydayCharacters(encoding);
  let bits = 0;
  for (const character of text) {
    // ASCII counts too, or swallowing it as a second byte would cost nothing.
    if (character < "\x80") bits += /[\w\s]/.test(character) ? 4 : 7;
    else if (everyday.has(character)) bits += COMMONEST.has(character) ? 8 : encoding === "euc-kr" ? 13 : 11.5;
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
